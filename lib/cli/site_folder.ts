/** `--site`. */

import { GENERATOR_TAG } from "../../render/browser/document.tsx";
import type { OutputFile } from "../../render/output_file.ts";
import { MAP_PAGE } from "../../render/site/data.ts";
import { renderSite } from "../../render/site/site.ts";
import type { Command } from "./command.ts";
import { statIfThere } from "./destination.ts";
import { attempt, Failure } from "./failure.ts";
import type { Chip } from "./outputs.ts";
import { openAlbum } from "./photos.ts";

export function checkSiteFolder(folder: string, { photos }: Command): void {
  openAlbum(photos);
  const index = `${folder}/${MAP_PAGE}`;
  const page = attempt(
    `Cannot write "${index}"`,
    () => statIfThere(index) && Deno.readTextFileSync(index),
  );
  if (page !== undefined && !(page.includes(GENERATOR_TAG) && page.includes('<div id="map"'))) {
    throw new Failure(
      `"${index}" is not a map that nlconv wrote: move it away, or choose another folder`,
    );
  }
}

export async function* siteFiles(
  { netlist, warnings }: Chip,
  command: Command,
): AsyncGenerator<OutputFile> {
  const { photos, files } = openAlbum(command.photos);
  for (const [path, source] of files) {
    yield {
      path,
      bytes: attempt(`Cannot read the photograph "${source}"`, () => Deno.readFileSync(source)),
    };
  }
  yield* await renderSite(netlist, { photos, findings: command.lint ? warnings : undefined });
}

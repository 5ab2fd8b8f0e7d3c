/** `--site`. */

import { GENERATOR_TAG } from "../../../render/browser/document.tsx";
import type { OutputFile } from "../../../render/output_file.ts";
import { MAP_PAGE } from "../../../render/site/data.ts";
import { renderSite } from "../../../render/site/site.ts";
import { statIfThere } from "../io/destination.ts";
import { attempt, Failure } from "../io/failure.ts";
import type { CheckedNetlist, FolderSettings } from "./output.ts";
import { findPhotos } from "./photos.ts";

export function checkSiteFolder(folder: string, { photos }: FolderSettings): void {
  findPhotos(photos);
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
  { netlist, warnings }: CheckedNetlist,
  settings: FolderSettings,
): AsyncGenerator<OutputFile> {
  const { photos, files } = findPhotos(settings.photos);
  for (const [path, source] of files) {
    yield {
      path,
      bytes: attempt(`Cannot read the photograph "${source}"`, () => Deno.readFileSync(source)),
    };
  }
  yield* await renderSite(netlist, { photos, findings: settings.lint ? warnings : undefined });
}

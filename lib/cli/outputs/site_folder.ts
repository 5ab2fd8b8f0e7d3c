/** `--site`. */

import { GENERATOR_TAG } from "../../../render/browser/document.tsx";
import type { OutputFile } from "../../../render/output_file.ts";
import { loadElk } from "../../../render/schematic/load_elk.ts";
import { LAYOUT_SCRIPT, MAP_PAGE, REFERENCE_PAGE } from "../../../render/site/data.ts";
import { renderSite } from "../../../render/site/site.ts";
import { statIfThere } from "../../io/destination.ts";
import { attempt, Failure } from "../../io/failure.ts";
import { holds } from "./folder.ts";
import { identityOf } from "../../io/inputs.ts";
import { findPhotos, type PhotoFiles } from "../../workspace/photos.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { CheckedNetlist, FolderPlan, OutputRequest } from "./output.ts";
import { photoListener } from "./report.ts";

export async function planSite(request: OutputRequest, workspace: Workspace): Promise<FolderPlan> {
  const photoFiles = await findPhotos(workspace.projects, request.photos, photoListener(request));
  return {
    contents: [MAP_PAGE, REFERENCE_PAGE, LAYOUT_SCRIPT, ...photoFiles.files.keys()],
    checkFolder: (folder) => checkSiteFolder(folder, photoFiles),
    files: (checked) => siteFiles(checked, photoFiles, request),
  };
}

/** Refuses to replace any file that an earlier run did not write. */
function checkSiteFolder(folder: string, { files }: PhotoFiles): void {
  const map = readOwnPage(`${folder}/${MAP_PAGE}`, "a map", GENERATOR_TAG, '<div id="map"');
  readOwnPage(`${folder}/${REFERENCE_PAGE}`, "a page", GENERATOR_TAG);
  readOwnPage(`${folder}/${LAYOUT_SCRIPT}`, "a script", "/*! elkjs ");

  const sources = new Set(Array.from(files.values(), (source) => {
    const info = attempt(`Cannot read the photograph "${source}"`, () => Deno.statSync(source));
    return identityOf(source, info);
  }));
  // A copy carries no mark, but the old map names it, or the folder of its tiles.
  const copies = new Set(map?.match(/(?<="url":")photos\/\d+(\/|\.\w+)/g));
  for (const [path, source] of files) {
    const place = `${folder}/${path}`;
    attempt(`Cannot write "${place}"`, () => {
      const info = statIfThere(place);
      if (!info) return;
      const isSource = sources.has(identityOf(place, info));
      if (!isSource && copies.has(path.replace(/(?<=^photos\/\d+\/).*/, ""))) return;
      if (holds(place, Deno.readFileSync(source))) return;
      throw inTheWay(place, isSource ? "one of the photographs" : "not a part of the map there");
    });
  }
}

/** The text of a page, if there is one. Refuses one that lacks any of the marks. */
function readOwnPage(path: string, kind: string, ...marks: string[]): string | undefined {
  const page = attempt(
    `Cannot write "${path}"`,
    () => statIfThere(path) && Deno.readTextFileSync(path),
  );
  if (page === undefined || marks.every((mark) => page.includes(mark))) return page;
  throw inTheWay(path, `not ${kind} that nlconv wrote`);
}

function inTheWay(path: string, what: string): Failure {
  return new Failure(`"${path}" is ${what}: move it away, or choose another folder`);
}

async function* siteFiles(
  { netlist, warnings, differences }: CheckedNetlist,
  { photos, files }: PhotoFiles,
  request: OutputRequest,
): AsyncGenerator<OutputFile> {
  for (const [path, source] of files) {
    yield {
      path,
      bytes: attempt(`Cannot read the photograph "${source}"`, () => Deno.readFileSync(source)),
    };
  }
  const schematics = await loadElk().then(() => true, (error: Error) => {
    const reason = error.message.split("\n")[0];
    photoListener(request).onNotice(
      `The map has no schematics, since elkjs does not load: ${reason}`,
    );
    return false;
  });
  const findings = request.lint ? warnings : undefined;
  yield* await renderSite(netlist, { photos, findings, differences, schematics });
}

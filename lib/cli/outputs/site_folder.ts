/** `--site`. */

import { GENERATOR_TAG } from "../../../render/browser/document.tsx";
import type { OutputFile } from "../../../render/output_file.ts";
import { loadElk } from "../../../render/schematic/load_elk.ts";
import {
  LAYOUT_SCRIPT,
  MAP_PAGE,
  referencePageOf,
  RUN_SCRIPT,
  RUN_SCRIPT_MARK,
} from "../../../render/site/data.ts";
import { renderSiteWith } from "../../../render/site/site.ts";
import { netlistsOf } from "../../../render/site/site_netlists.ts";
import { attempt, Failure } from "../../io/failure.ts";
import { identityOf, statIfThere } from "../../io/paths.ts";
import { holds } from "./folder.ts";
import { notify } from "../../io/terminal.ts";
import { listed, quote } from "../../util/messages.ts";
import { planMapRun, type PlannedMapRun } from "../../workspace/map_run.ts";
import { workspacesById } from "../../workspace/modules.ts";
import { findPhotos, type PhotoFiles } from "../../workspace/photos.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { CheckedNetlist, FolderPlan, OutputRequest } from "./output.ts";
import { PHOTO_LISTENER } from "./report.ts";

export type SiteRequest = Pick<
  OutputRequest,
  "photos" | "lint" | "emptyMemories"
>;

export async function planSite(request: SiteRequest, workspace: Workspace): Promise<FolderPlan> {
  const found = new Map<string, PhotoFiles>();
  for (const [id, { projects }] of workspacesById(workspace)) {
    found.set(id, await findPhotos(projects, request.photos, PHOTO_LISTENER, id));
  }
  const references = [...found.keys()].map(referencePageOf);
  const files = new Map(found.values().flatMap((it) => it.files));
  return {
    contents: [MAP_PAGE, ...references, LAYOUT_SCRIPT, RUN_SCRIPT, ...files.keys()],
    checkFolder: (folder) => checkSiteFolder(folder, references, files),
    files: (checked) => siteFiles(checked, found, request, workspace),
  };
}

/** Refuses to replace any file that an earlier run did not write. */
function checkSiteFolder(
  folder: string,
  references: readonly string[],
  files: PhotoFiles["files"],
): void {
  const map = readOwnPage(`${folder}/${MAP_PAGE}`, "a map", GENERATOR_TAG, '<div id="map"');
  for (const page of references) readOwnPage(`${folder}/${page}`, "a page", GENERATOR_TAG);
  readOwnPage(`${folder}/${LAYOUT_SCRIPT}`, "a script", "/*! elkjs ");
  readOwnPage(`${folder}/${RUN_SCRIPT}`, "a script", RUN_SCRIPT_MARK);

  const sources = new Set(Array.from(files.values(), (source) => {
    const info = attempt(`Cannot read the photograph "${source}"`, () => Deno.statSync(source));
    return identityOf(source, info);
  }));
  // A copy carries no mark, but the old map names it, or the folder of its tiles.
  const copies = new Set(map?.match(/(?<="url":")photos[\w-]*\/\d+(\/|\.\w+)/g));
  for (const [path, source] of files) {
    const place = `${folder}/${path}`;
    attempt(`Cannot write "${place}"`, () => {
      const info = statIfThere(place);
      if (!info) return;
      const isSource = sources.has(identityOf(place, info));
      if (!isSource && copies.has(path.replace(/(?<=^photos[\w-]*\/\d+\/).*/, ""))) return;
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
  { chip, warnings, differencesByNetlist, comparison }: CheckedNetlist,
  photoFiles: ReadonlyMap<string, PhotoFiles>,
  request: SiteRequest,
  workspace: Workspace,
): AsyncGenerator<OutputFile> {
  for (const [path, source] of photoFiles.values().flatMap((it) => it.files)) {
    yield {
      path,
      bytes: attempt(`Cannot read the photograph "${source}"`, () => Deno.readFileSync(source)),
    };
  }
  const schematics = await loadElk().then(() => true, (error: Error) => {
    const reason = error.message.split("\n")[0];
    notify(`The map has no schematics, since elkjs does not load: ${reason}`);
    return false;
  });
  const modules = new Map(
    netlistsOf(chip).map(({ id, netlist }) => {
      const { photos } = photoFiles.get(id)!,
        findings = request.lint ? warnings.get(netlist) : undefined;
      return [netlist, { photos, findings, differences: differencesByNetlist?.get(netlist) }];
    }),
  );
  const run = planMapRun(workspace, chip, !request.emptyMemories);
  for (const notice of noticesOf(run)) notify(notice);
  const options = { ...modules.get(chip.top), modules, schematics, run };
  yield* await renderSiteWith(chip, options, comparison);
}

/** A ROM may not be the user's to publish, so nobody should find one in a site by surprise. */
function* noticesOf({ files, problem }: PlannedMapRun): Generator<string> {
  if (problem) yield `The map runs without some of the project's "simulation". ${problem}`;
  if (files.length === 0) return;
  yield `The site's ${RUN_SCRIPT} holds a copy of ${
    listed([...new Set(files)].map(quote), "and")
  }. ` +
    "If that is not yours to publish, give --empty-memories";
}

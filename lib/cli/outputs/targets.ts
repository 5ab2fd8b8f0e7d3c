/** Refuses outputs that would destroy something or cannot be written, before any work starts. */

import { isProjectFile } from "../../project/name.ts";
import { checkWritable } from "../../io/destination.ts";
import { attempt, Failure, UsageError } from "../../io/failure.ts";
import {
  exists,
  foldCase,
  folderOf,
  followLinks,
  identityOf,
  statIfThere,
} from "../../io/paths.ts";
import { shellWord, STANDARD_STREAM } from "../../io/terminal.ts";
import { workspacesById } from "../../workspace/modules.ts";
import { memoryFilesOf, photoFilesOf } from "../../workspace/named_files.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Paths } from "./collisions.ts";
import type { FolderPlan } from "./output.ts";
import type { AnyTarget } from "./target_flags.ts";

const NETLIST_FILE = /\.nl$/i;

/** The C# tool takes `--html in.nl` at its word, and destroys the netlist. */
export function refuseNetlistTargets(command: Paths): void {
  const target = command.targets.find(({ path }) => NETLIST_FILE.test(path));
  if (target) throw wouldOverwrite(target, command);
  for (const { output, path } of command.inputs.length === 0 ? command.targets : []) {
    if (output.kind === "folder" || path === STANDARD_STREAM) continue;
    if (!attempt(`Cannot write "${path}"`, () => statIfThere(path))?.isDirectory) continue;
    throw new Failure(
      `Cannot write "${path}": it is a folder. ` +
        `If it is the netlist, write --${output.flag} ${output.example} ${shellWord(path)}`,
    );
  }
}

/** `inputs` has the identities of the files that are read. */
export async function checkTargets(
  command: Paths,
  plans: ReadonlyMap<AnyTarget, FolderPlan>,
  inputs: ReadonlySet<string>,
): Promise<void> {
  const folders = plans.size > 0 ? await import("./collisions.ts") : undefined;
  folders?.refuseCollisions(command, plans);
  const claimed = new Map<string, AnyTarget>();
  for (const target of command.targets) {
    const { output, path } = target;
    if (output.kind === "folder") {
      (await import("./folder.ts")).checkFolder(path);
      plans.get(target)!.checkFolder?.(path);
    } else if (path === STANDARD_STREAM) {
      if (output.kind === "png" && Deno.stdout.isTerminal()) {
        throw new UsageError(
          `A PNG would garble the terminal: write --${output.flag} ${output.example}`,
        );
      }
    } else {
      const newPlace = folders?.isInNewFolder(path, command) ? folders.placeOf(path) : undefined;
      const identity = newPlace?.join("/") ??
        attempt(`Cannot write "${path}"`, () => fileIdentity(path));
      if (identity && (inputs.has(identity) || NETLIST_FILE.test(followLinks(path)))) {
        throw wouldOverwrite(target, command);
      }
      if (isProjectInUse(path)) {
        throw new UsageError(`--${output.flag} would overwrite the project file "${path}"`);
      }
      const rival = identity && claimed.get(identity);
      if (rival) {
        throw new UsageError(`--${rival.output.flag} and --${output.flag} both write "${path}"`);
      }
      if (identity) claimed.set(identity, target);
      if (!newPlace) checkWritable(path);
    }
  }
}

/** Refuses to write what the chip's projects name, whether or not this command reads it. */
export function refuseNamedTargets(targets: readonly AnyTarget[], top: Workspace): void {
  const all = [...workspacesById(top).values()];
  refusePhotoTargets(targets, all.flatMap(photoFilesOf));
  refuseLoadedTargets(targets, all.flatMap(memoryFilesOf));
}

export function refusePhotoTargets(targets: readonly AnyTarget[], photos: readonly string[]): void {
  refuseAmong(photos, targets, "is a photograph");
}

export function refuseLoadedTargets(targets: readonly AnyTarget[], files: readonly string[]): void {
  refuseAmong(files, targets, "fills a memory");
}

function refuseAmong(files: readonly string[], targets: readonly AnyTarget[], role: string): void {
  const identify = (path: string): string | undefined => {
    if (path === STANDARD_STREAM || !exists(path)) return undefined;
    const info = attempt(`Cannot read "${path}"`, () => statIfThere(path));
    return info?.isFile ? identityOf(path, info) : undefined;
  };
  for (const { output, path } of files.length > 0 ? targets : []) {
    const identity = identify(path);
    if (!identity || !files.some((file) => identify(file) === identity)) continue;
    throw new UsageError(`--${output.flag} would overwrite "${path}", which ${role}`);
  }
}

/** An earlier `--json` may have written a file of that name, and may replace it. */
function isProjectInUse(path: string): boolean {
  return isProjectFile(followLinks(path)) && statIfThere(path) !== undefined &&
    !/^\{\s*"creator": "nlconv"/.test(Deno.readTextFileSync(path));
}

/** Nothing for a device, which any number of outputs may share. */
function fileIdentity(path: string): string | undefined {
  const info = statIfThere(path);
  if (info) return info.isFile ? identityOf(path, info) : undefined;
  const place = followLinks(path), folder = folderOf(place);
  const name = foldCase(place.slice(folder.length));
  return `${identityOf(folder || ".", Deno.statSync(folder || "."))}/${name}`;
}

function wouldOverwrite(wrong: AnyTarget, { targets, inputs, name }: Paths): UsageError {
  const flags = targets.flatMap(({ output, path }) => [
    `--${output.flag}`,
    path === wrong.path ? output.example : path,
  ]);
  if (name) flags.unshift(name);
  const files = inputs.includes(wrong.path) ? inputs : [wrong.path, ...inputs];
  const shown = files.slice(0, 3).map(shellWord).join(" ") + (files.length > 3 ? " ..." : "");
  return new UsageError(
    `--${wrong.output.flag} would overwrite the netlist "${wrong.path}". ` +
      `Did you mean: nlconv ${flags.map(shellWord).join(" ")} -- ${shown}`,
  );
}

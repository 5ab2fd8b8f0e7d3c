/** Compares what the folder outputs will write with the other paths of a command. */

import { basename, dirname, join } from "node:path";
import { attempt, UsageError } from "../../io/failure.ts";
import { foldCase, followLinks, statIfThere } from "../../io/paths.ts";
import { STANDARD_STREAM } from "../../io/terminal.ts";
import type { FolderPlan } from "./output.ts";
import type { AnyTarget } from "./target_flags.ts";

/** The files that a command writes and reads. */
export interface Paths {
  readonly targets: readonly AnyTarget[];
  readonly inputs: readonly string[];
  /** The name of the command, for a suggestion. Converting has none. */
  readonly name?: string;
}

/** The names that lead from the root to a file or folder. */
type Place = readonly string[];

/** Refuses a command in which a folder output needs the place of another output, or of an input. */
export function refuseCollisions(command: Paths, plans: ReadonlyMap<AnyTarget, FolderPlan>): void {
  const targets = command.targets.filter(({ path }) => path !== STANDARD_STREAM);
  const inputs = command.inputs.filter((path) => path !== STANDARD_STREAM);
  for (const [owner, { contents }] of plans) {
    const { flag } = owner.output, folder = placeOf(owner.path);
    const files = contents.map((path) => path.split("/"));
    const needs = (path: string, asFolder: boolean): boolean => {
      const place = placeOf(path);
      if (!startsWith(place, folder)) return !asFolder && startsWith(folder, place);
      const inner = place.slice(folder.length);
      // Folders can be shared. A file can be neither shared nor a folder on the way to another.
      return files.some((file) => (!asFolder || inner.length >= file.length) && agree(file, inner));
    };
    const isTwin = ({ output, path }: AnyTarget): boolean =>
      output === owner.output && placeOf(path).join("/") === folder.join("/");

    const rival = targets.find((it) =>
      it !== owner && (isTwin(it) || needs(it.path, isFolder(it)))
    );
    if (rival) {
      throw new UsageError(`--${flag} and --${rival.output.flag} both write "${rival.path}"`);
    }
    const input = inputs.find((path) => statIfThere(path)?.isFile && needs(path, false));
    if (input) throw new UsageError(`--${flag} would overwrite the netlist "${input}"`);
  }
}

/** Whether a file's folder is missing now, and one of the folder outputs will make it. */
export function isInNewFolder(path: string, { targets }: Paths): boolean {
  const parent = dirname(followLinks(path));
  return !attempt(`Cannot write "${path}"`, () => statIfThere(parent)) &&
    targets.some((it) => isFolder(it) && startsWith(placeOf(it.path), placeOf(parent)));
}

/** The same for every spelling of a path, even if its last parts are not there yet. */
export function placeOf(path: string): Place {
  const real = attempt(`Cannot write "${path}"`, () => realPath(path));
  return foldCase(real).split(Deno.build.os === "windows" ? /[/\\]/ : "/").filter(Boolean);
}

function realPath(written: string): string {
  const path = followLinks(written), info = statIfThere(path);
  if (info?.isFile || info?.isDirectory) return Deno.realPathSync(path);
  const parent = dirname(path);
  return parent === path ? path : join(realPath(parent), basename(path));
}

function isFolder({ output }: AnyTarget): boolean {
  return output.kind === "folder";
}

function startsWith(place: Place, start: Place): boolean {
  return start.every((name, index) => name === place[index]);
}

/** Whether two paths are the same as far as the shorter one goes. */
function agree(pattern: Place, path: Place): boolean {
  return pattern.slice(0, path.length).every((name, index) =>
    name === path[index] || name === path[index].replace(/^\d+/, "#")
  );
}

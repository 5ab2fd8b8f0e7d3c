/** Adds the file of adopted names and logic to a netlist, without ever breaking that. */

import { attempt, Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import { exists, folderOf } from "../io/paths.ts";
import type { Both } from "../match/graph.ts";
import { readSoundChip } from "./sound_chip.ts";
import { openWorkspace, type Workspace, type WorkspaceRequest } from "./workspace.ts";

/** An alias must follow what it names, and a folder's files are read in the order of their paths. */
const DEFAULT_NAME = "zz-adopted.nl";

/** One of two netlists, and how it was opened. */
export interface OpenedSide {
  readonly request: WorkspaceRequest;
  readonly workspace: Workspace;
}

/** The file to write, which must be new. The default lies with the netlist. */
export function adoptionPath(given: string | undefined, { projects, paths }: Workspace): string {
  const path = given ?? (projects[0]?.folder ?? folderOf(paths[0])) + DEFAULT_NAME;
  if (exists(path)) throw new Failure(`"${path}" exists already. Give --adopt another file`);
  return path;
}

/** Returns true if the first side reads the new file from now on, without being told to. */
export async function writeAdoption(
  path: string,
  text: string,
  sides: Both<OpenedSide>,
): Promise<boolean> {
  const [{ workspace }] = sides, added = { name: path, content: text };
  await readSoundChip(
    workspace,
    `Cannot write "${path}", since A would have errors with it`,
    (it) => [...readInputs(it.paths), ...it === workspace ? [added] : []],
  );
  const failure = `Cannot write "${path}"`;
  attempt(failure, () => Deno.openSync(path, { write: true, createNew: true }).close());
  try {
    attempt(failure, () => Deno.writeTextFileSync(path, text));
    return await isTakenUp(path, sides);
  } catch (error) {
    Deno.removeSync(path);
    throw error;
  }
}

/** Patterns find only a file that is there. Throws if one finds it where it does harm. */
async function isTakenUp(path: string, sides: Both<OpenedSide>): Promise<boolean> {
  const [a, b] = [await openWorkspace(sides[0].request), await openWorkspace(sides[1].request)];
  const hasGrown = (now: Workspace, before: Workspace): boolean =>
    now.identities.size > before.identities.size;
  const [oldA, oldB] = sides.map(({ workspace }) => workspace);
  const isOwn = a.paths.length > oldA.paths.length;
  if (hasGrown(b, oldB) || hasGrown(a, oldA) && !isOwn) {
    const reader = hasGrown(b, oldB) ? "B" : "a module of A";
    throw new Failure(
      `Cannot write "${path}": ${reader} would read it. Give --adopt another place`,
    );
  }
  if (!isOwn) return false;
  try {
    await readSoundChip(a, "");
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new Failure(
      `Cannot write "${path}": A would read it before the cells and wires that it names. ` +
        `Choose a name that comes later, such as ${DEFAULT_NAME}`,
    );
  }
  return true;
}

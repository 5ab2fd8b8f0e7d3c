/** Reads a workspace's files as git has them at a revision. It never touches the work tree. */

import { dirname, extname, join, relative, resolve, sep } from "node:path";
import { isProjectFile } from "../project/name.ts";
import type { Input } from "../source/decode.ts";
import { attempt, Failure } from "../io/failure.ts";
import { expandPattern } from "../io/glob.ts";
import { readInputs } from "../io/inputs.ts";
import { exists, statIfThere } from "../io/paths.ts";
import { copyTree, GitRefusal, isWithin, revParse } from "./git.ts";
import { workspacesById } from "./modules.ts";
import { openWorkspace, type Workspace, type WorkspaceRequest } from "./workspace.ts";

/** An input that the revision lacks is left out. */
export async function readRevision(
  revision: string,
  request: WorkspaceRequest,
): Promise<{ workspace: Workspace; inputs: ReadonlyMap<Workspace, Input[]> }> {
  const all = [...workspacesById(await openWorkspace(request)).values()];
  const today = {
    paths: all.flatMap((it) => it.paths),
    projects: all.flatMap((it) => it.projects),
  };
  // Folders, patterns and project files work on a copy just as they do on the work tree.
  const copy = attempt("Cannot make a temporary folder", () => Deno.makeTempDirSync());
  try {
    const root = await rootOf(request.inputs);
    for (const path of [...request.inputs, ...today.paths]) refuseIfOutside(root, path);
    const extensions = new Set([".nl", ...today.paths.map((path) => extname(path))]);
    const isWanted = (name: string): boolean =>
      extensions.has(extname(name)) || isProjectFile(name);
    const missing = await copyTree(root, await treeOf(root, revision), copy, isWanted);
    for (const submodule of missing) refuseIfNeeded(root, submodule, today);

    const copied = request.inputs.flatMap((input) => pathsInCopy(input, root, copy));
    if (copied.length === 0) throw new Failure(`git:${revision} has none of these inputs`);
    const old = await openWorkspace({ ...request, inputs: copied });
    const read = ({ paths }: Workspace): Input[] =>
      readInputs(paths).map(({ name, content }) => ({
        name: `${revision}:${relative(copy, name).replaceAll(sep, "/")}`,
        content,
      }));
    return {
      workspace: old,
      inputs: new Map(workspacesById(old).values().map((it) => [it, read(it)])),
    };
  } catch (error) {
    if (error instanceof GitRefusal) {
      throw new Failure(`Cannot read git:${revision}: ${error.message}`);
    }
    if (error instanceof Failure) {
      error.message = error.message.replaceAll(copy + sep, `${revision}:`);
    }
    throw error;
  } finally {
    Deno.removeSync(copy, { recursive: true });
  }
}

/** The top of the first input's repository, or of one around it if other inputs need that. */
async function rootOf(inputs: readonly string[]): Promise<string> {
  const folders = inputs.map((input) => Deno.realPathSync(nearestFolder(resolve(input))));
  let root = Deno.realPathSync(await revParse(folders[0], "--show-toplevel"));
  while (!folders.every((folder) => isWithin(root, folder))) {
    const outer = await revParse(root, "--show-superproject-working-tree");
    if (!outer) break;
    root = Deno.realPathSync(outer);
  }
  return root;
}

async function treeOf(root: string, revision: string): Promise<string> {
  try {
    return await revParse(root, "--verify", "--end-of-options", `${revision}^{tree}`);
  } catch (error) {
    if (!(error instanceof GitRefusal)) throw error;
    throw new GitRefusal("there is no such revision. A shallow clone may have to fetch it first");
  }
}

function refuseIfOutside(root: string, path: string): void {
  const real = Deno.realPathSync(exists(path) ? path : nearestFolder(resolve(path)));
  if (isWithin(root, real)) return;
  const link = isWithin(root, resolve(path)) ? ` leads by a link to "${real}", which` : "";
  throw new GitRefusal(`"${path}"${link} is outside "${root}"`);
}

/** A submodule matters if it has files of today's netlist, or has left a project's folder. */
function refuseIfNeeded(
  root: string,
  submodule: string,
  { paths, projects }: Pick<Workspace, "paths" | "projects">,
): void {
  const folder = join(root, submodule);
  const isNeeded = exists(folder)
    ? paths.some((path) => isWithin(folder, Deno.realPathSync(path)))
    : projects.some((project) => isWithin(Deno.realPathSync(project.folder || "."), folder));
  if (!isNeeded) return;
  throw new GitRefusal(
    `the submodule "${submodule}" was then at a commit that this clone lacks. Fetch it first`,
  );
}

/**
 * What an input stands for in the copy. A link in its path is followed as it was then, or else as
 * it is now. Only the part below its folder can be a pattern, whatever the folders are called.
 */
function pathsInCopy(input: string, root: string, copy: string): string[] {
  const path = resolve(input), folder = nearestFolder(path), rest = relative(folder, path);
  for (const start of [folder, Deno.realPathSync(folder)].filter((it) => isWithin(root, it))) {
    const copied = join(copy, relative(root, start)), literal = join(copied, rest);
    const paths = exists(literal) ? [literal] : rest ? expandPattern(rest, copied) : [];
    if (paths.length > 0) return paths;
  }
  return [];
}

function nearestFolder(path: string): string {
  const isFolder = exists(path) && statIfThere(path)?.isDirectory;
  return isFolder || dirname(path) === path ? path : nearestFolder(dirname(path));
}

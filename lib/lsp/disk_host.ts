/** The file system, as the language server sees it. */

import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Host, Snapshot } from "./host.ts";
import { PROJECT_FILE } from "../project/name.ts";
import { localMapUrl } from "../names/local_server.ts";
import { Failure } from "../io/failure.ts";
import { expandPattern } from "../io/glob.ts";
import { readInputs } from "../io/inputs.ts";
import { Watcher } from "../io/watcher.ts";
import { withProject, type WorkspaceSettings } from "../workspace/workspace.ts";
import { openProject } from "../workspace/project.ts";

export function diskHost(given: WorkspaceSettings): Host {
  /** For each real path, the path by which a project lists it. */
  const listedAs = new Map<string, string>();
  const nameOf = (path: string): string => {
    const real = realPathOf(path);
    listedAs.set(real, path);
    return real;
  };
  return {
    servedMap: localMapUrl(),
    pathOf,
    realPathOf,
    uriOf: (path) => isAbsolute(path) ? pathToFileURL(listedAs.get(path) ?? path).href : path,
    rootOf,
    projectsAbove,
    projectsIn: projectFinder(),
    read: (root) => read(root, given, nameOf),
  };
}

/** A file that is not saved yet has the path that it will get. */
function realPathOf(path: string): string {
  if (!isAbsolute(path) || dirname(path) === path) return path;
  try {
    return Deno.realPathSync(path);
  } catch {
    return join(realPathOf(dirname(path)), basename(path));
  }
}

/** It searches a folder again only after a change in it. */
function projectFinder(): Host["projectsIn"] {
  const searches = new Map<string, { watcher: Watcher; paths: readonly string[] }>();
  return (folder) => {
    const last = searches.get(folder);
    if (last && !last.watcher.hasChanged()) return last.paths;
    const watcher = new Watcher(), paths = findProjects(folder, watcher);
    searches.set(folder, { watcher, paths });
    return paths;
  };
}

function findProjects(folder: string, watcher: Watcher): string[] {
  try {
    return expandPattern(`**/${PROJECT_FILE}`, folder + sep, { willRead: (it) => watcher.add(it) })
      .map((path) => resolve(path));
  } catch (error) {
    // Reading the folder as a netlist reports the cause.
    if (error instanceof Failure) return [];
    throw error;
  }
}

function pathOf(uri: string): string {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return String(uri);
  }
}

function rootOf(path: string, workspaces: readonly string[]): string | undefined {
  if (!isAbsolute(path)) return undefined;
  return projectsAbove(path)[0] ?? workspaces.filter((folder) => path.startsWith(folder + sep))
    .sort((a, b) => b.length - a.length)[0];
}

function projectsAbove(path: string): string[] {
  const folder = dirname(path), file = join(folder, PROJECT_FILE);
  if (!isAbsolute(path) || folder === path) return [];
  return [...isThere(file) ? [file] : [], ...projectsAbove(folder)];
}

/** A folder above the project may well be closed to us. */
function isThere(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

function read(
  root: string | undefined,
  given: WorkspaceSettings,
  nameOf: (path: string) => string,
): Snapshot {
  const watcher = new Watcher(), isStale = (): boolean => watcher.hasChanged();
  const nothing = { inputs: [], modules: [], options: given, allowed: given.allowed, isStale };
  if (root === undefined) return nothing;
  try {
    const project = openProject(root, watcher), { file, settings, diagnostics } = project;
    const options = withProject(given, project);
    return {
      inputs: readInputs(project.paths.map((path) => resolve(path)))
        .map(({ name, content }) => ({ name: nameOf(name), content })),
      options,
      allowed: options.allowed,
      modules: project.modules.map(({ type, project }) => ({ type, root: resolve(project.path) })),
      projectFile: file && { input: file, settings, diagnostics },
      isStale,
    };
  } catch (error) {
    // No state of the files may end the server, not even one that meets a bug.
    return { ...nothing, failure: error instanceof Failure ? error.message : String(error) };
  }
}

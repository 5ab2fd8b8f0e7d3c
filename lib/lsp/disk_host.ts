/** The file system, as the language server sees it. */

import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Host, Snapshot } from "./host.ts";
import { PROJECT_FILE } from "../project/name.ts";
import { localMapUrl } from "../names/local_server.ts";
import { Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import { Watcher } from "../io/watcher.ts";
import { withProject, type WorkspaceSettings } from "../workspace/workspace.ts";
import { openProject } from "../workspace/project.ts";

export function diskHost(given: WorkspaceSettings): Host {
  return {
    servedMap: localMapUrl(),
    pathOf,
    uriOf: (path) => isAbsolute(path) ? pathToFileURL(path).href : path,
    rootOf,
    read: (root) => read(root, given),
  };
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
  for (let inner = path, folder; (folder = dirname(inner)) !== inner; inner = folder) {
    if (isThere(join(folder, PROJECT_FILE))) return join(folder, PROJECT_FILE);
  }
  return workspaces.filter((folder) => path.startsWith(folder + sep))
    .sort((a, b) => b.length - a.length)[0];
}

/** A folder above the project may well be closed to us. */
function isThere(path: string): boolean {
  try {
    return Deno.statSync(path).isFile;
  } catch {
    return false;
  }
}

function read(root: string | undefined, given: WorkspaceSettings): Snapshot {
  const watcher = new Watcher(), isStale = (): boolean => watcher.hasChanged();
  const nothing = { inputs: [], options: given, allowed: given.allowed, isStale };
  if (root === undefined) return nothing;
  try {
    const project = openProject(root, watcher), { file, settings, diagnostics } = project;
    const options = withProject(given, project);
    return {
      inputs: readInputs(project.paths.map((path) => resolve(path))),
      options,
      allowed: options.allowed,
      projectFile: file && { input: file, settings, diagnostics },
      isStale,
    };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { ...nothing, failure: error.message };
  }
}

/** Finds the files and settings that a folder or a project file stands for. */

import { type Diagnostic, makeDiagnostic, sortByPlace } from "../diagnostics/log.ts";
import { isProjectFile, PROJECT_FILE } from "../project/name.ts";
import { postorder } from "../util/graph.ts";
import { NO_SETTINGS, parseProjectFile, type ProjectSettings } from "../project/project_file.ts";
import type { Input } from "../source/decode.ts";
import type { Located } from "../syntax/ast.ts";
import { attempt } from "../io/failure.ts";
import { expandPattern, isPattern, type Search } from "../io/glob.ts";
import { readInputs } from "../io/inputs.ts";
import { exists, folderOf, isFile, pathFrom, statIfThere } from "../io/paths.ts";
import type { Watcher } from "../io/watcher.ts";

export interface Project {
  /** What opens it again: its project file, or else its folder or its one netlist file. */
  readonly path: string;
  /** With its final separator, or empty for the current folder. */
  readonly folder: string;
  /** The project file as it was read. A plain folder has none. */
  readonly file?: Input;
  readonly settings: ProjectSettings;
  /** The netlist's files, in order. */
  readonly paths: readonly string[];
  /** The netlists inside its types. One that is named twice, at any depth, is one object. */
  readonly modules: readonly { readonly type: Located<string>; readonly project: Project }[];
  /** What is wrong with the project file, and with those of its modules. */
  readonly diagnostics: readonly Diagnostic[];
}

const EVERY_FILE = "**/*.nl";
const PATH_HINT = "Paths start in the folder of the project file";

/** `path` is a folder, a project file or a module's file. The watcher is told of all that matters. */
export function openProject(path: string, watcher?: Watcher): Project {
  return readProject(path, { watcher, opened: new Map() });
}

interface Opening {
  readonly watcher?: Watcher;
  /** Each project by its real path. It is undefined while its modules are being opened. */
  readonly opened: Map<string, Project | undefined>;
}

function readProject(path: string, opening: Opening): Project {
  const { watcher, opened } = opening;
  const isFolder = attempt(`Cannot read "${path}"`, () => statIfThere(path)?.isDirectory);
  if (!isFolder && !isProjectFile(path)) {
    watcher?.add(path);
    const empty = { settings: NO_SETTINGS, modules: [], diagnostics: [] };
    return { path, folder: folderOf(path), paths: [path], ...empty };
  }
  const folder = (isFolder ? path.replace(/[/\\]?$/, "/") : folderOf(path)).replace(/^\.\/+/, "");
  const filePath = isFolder ? folder + PROJECT_FILE : path;
  const search: Search = {
    willRead: (path) => watcher?.add(path),
    avoids(inner): boolean {
      watcher?.add(inner);
      return isFile(`${inner}/${PROJECT_FILE}`);
    },
  };
  watcher?.add(filePath);
  const file = isFolder && !isFile(filePath) ? undefined : readInputs([filePath])[0];
  const { settings = NO_SETTINGS, diagnostics = [] } = file ? parseProjectFile(file) : {};

  const identity = identityOfModule(path);
  opened.set(identity, undefined);
  const modules = settings.modules.flatMap(({ type, path }) => {
    const project = openModule(folder, path, opening, diagnostics);
    return project ? { type, project } : [];
  });
  // A pattern does not take what belongs to a module.
  const isOwn = isOutside(modules.map(({ project }) => project));

  const expand = (entry: Located<string>): string[] => {
    const literal = folder + entry.value;
    const paths = isPattern(entry.value) && exists(literal) && isFile(literal)
      ? [literal]
      : expandPattern(entry.value.replace(/^\.\/+/, ""), folder, search);
    if (paths.length === 0) diagnostics.push(noMatch(entry, literal));
    return isPattern(entry.value) ? paths.filter(isOwn) : paths;
  };
  const paths = settings.files?.flatMap(expand) ??
    expandPattern(EVERY_FILE, folder, search).filter(isOwn);
  const inner = modules.flatMap(({ project }) => project.diagnostics);
  const project = {
    path: file ? filePath : path,
    folder,
    file,
    settings,
    paths: [...new Set(paths)],
    modules,
    diagnostics: [...sortByPlace(diagnostics), ...new Set(inner)],
  };
  opened.set(identity, project);
  return project;
}

function openModule(
  folder: string,
  entry: Located<string>,
  opening: Opening,
  diagnostics: Diagnostic[],
): Project | undefined {
  const refuse = (message: string, hint?: string): undefined =>
    void diagnostics.push(makeDiagnostic("invalid-module", entry, message, [hint]));
  const { opened, watcher } = opening,
    path = pathFrom(folder, entry.value.replace(/^\.\/+(?=.)/, ""));
  watcher?.add(path);
  const stat = attempt(`Cannot read "${path}"`, () => statIfThere(path));
  if (!stat) return refuse(`There is no file or folder "${entry.value}"`, PATH_HINT);
  const identity = identityOfModule(path);
  if (opened.has(identity)) {
    return opened.get(identity) ?? refuse(`The module "${entry.value}" holds itself`);
  }
  const project = readProject(path, opening);
  opened.set(identity, project);
  const isEmpty = project.paths.length === 0 && project.diagnostics.length === 0;
  return isEmpty ? refuse(`The module "${entry.value}" has no .nl files`) : project;
}

/** A folder and the project file in it are the same module. */
function identityOfModule(path: string): string {
  const projectFile = `${path}/${PROJECT_FILE}`;
  const isFolder = statIfThere(path)?.isDirectory && isFile(projectFile);
  return attempt(`Cannot read "${path}"`, () => Deno.realPathSync(isFolder ? projectFile : path));
}

/** Tells whether a file belongs to none of these modules, at any depth. */
function isOutside(modules: readonly Project[]): (path: string) => boolean {
  const all = postorder(modules, (it) => it.modules.map(({ project }) => project));
  const taken = new Set(all.flatMap(({ paths }) => paths.map(identityOfModule)));
  return (path) => taken.size === 0 || !taken.has(identityOfModule(path));
}

function noMatch(entry: Located<string>, path: string): Diagnostic {
  const { value } = entry, isFolder = !isPattern(value) && statIfThere(path)?.isDirectory;
  return makeDiagnostic("invalid-project", entry, `No file matches "${value}"`, [
    isFolder
      ? `It is a folder. For its files, write "${value.replace(/\/$/, "")}/${EVERY_FILE}"`
      : PATH_HINT,
  ]);
}

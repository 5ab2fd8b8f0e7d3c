/** Finds the files and settings that a folder or a project file stands for. */

import { type Diagnostic, makeDiagnostic, sortByPlace } from "../diagnostics/log.ts";
import { PROJECT_FILE } from "../project/name.ts";
import { NO_SETTINGS, parseProjectFile, type ProjectSettings } from "../project/project_file.ts";
import type { Input } from "../source/decode.ts";
import type { Located } from "../syntax/ast.ts";
import { folderOf, statIfThere } from "../io/destination.ts";
import { attempt } from "../io/failure.ts";
import { expandPattern, isFile, isPattern, type Search } from "../io/glob.ts";
import { exists, readInputs } from "../io/inputs.ts";
import type { Watcher } from "../io/watcher.ts";

export interface Project {
  /** With its final separator, or empty for the current folder. */
  readonly folder: string;
  /** The project file as it was read. A plain folder has none. */
  readonly file?: Input;
  readonly settings: ProjectSettings;
  /** The netlist's files, in order. */
  readonly paths: readonly string[];
  /** What is wrong with the project file. */
  readonly diagnostics: readonly Diagnostic[];
}

const EVERY_FILE = "**/*.nl";

/** `path` is a folder or a project file. The watcher is told of all that the result depends on. */
export function openProject(path: string, watcher?: Watcher): Project {
  const isFolder = attempt(`Cannot read "${path}"`, () => statIfThere(path)?.isDirectory);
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

  const expand = (entry: Located<string>): string[] => {
    const literal = folder + entry.value;
    const paths = isPattern(entry.value) && exists(literal) && isFile(literal)
      ? [literal]
      : expandPattern(entry.value.replace(/^\.\/+/, ""), folder, search);
    if (paths.length === 0) diagnostics.push(noMatch(entry, literal));
    return paths;
  };
  const paths = settings.files?.flatMap(expand) ?? expandPattern(EVERY_FILE, folder, search);
  return {
    folder,
    file,
    settings,
    paths: [...new Set(paths)],
    diagnostics: sortByPlace(diagnostics),
  };
}

function noMatch(entry: Located<string>, path: string): Diagnostic {
  const { value } = entry, isFolder = !isPattern(value) && statIfThere(path)?.isDirectory;
  return makeDiagnostic("invalid-project", entry, `No file matches "${value}"`, [
    isFolder
      ? `It is a folder. For its files, write "${value.replace(/\/$/, "")}/${EVERY_FILE}"`
      : "Paths start in the folder of the project file",
  ]);
}

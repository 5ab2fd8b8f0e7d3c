/** What the language server needs from the file system. */

import type { Diagnostic } from "../diagnostics/log.ts";
import type { ProjectSettings } from "../project/project_file.ts";
import type { ReadOptions } from "../read.ts";
import type { Input } from "../source/decode.ts";
import type { Located } from "../syntax/ast.ts";

export interface Host {
  /** A path for a file's URI. Any other URI stays as it is. */
  pathOf(uri: string): string;
  /** The one name that a file has, whichever links lead to it. */
  realPathOf(path: string): string;
  /** The URI of a real path, by way of the links through which a project has read it. */
  uriOf(path: string): string;
  /** The nearest project file, or else the workspace folder that holds the file. */
  rootOf(path: string, workspaces: readonly string[]): string | undefined;
  /** The project files in the folders above a path, the nearest first. */
  projectsAbove(path: string): readonly string[];
  /** The project files in a workspace folder, at any depth. */
  projectsIn(folder: string): readonly string[];
  /** Reads what a root names. Without one there are no files, only the command line's settings. */
  read(root: string | undefined): Snapshot;
  /** The address that `--serve` has by default. */
  readonly servedMap: string;
}

/** A project as it was on the disk. */
export interface Snapshot {
  /** Each is named by its real path. */
  readonly inputs: readonly Input[];
  readonly options: ReadOptions;
  readonly allowed: ReadonlySet<string>;
  readonly projectFile?: {
    readonly input: Input;
    readonly settings: ProjectSettings;
    readonly diagnostics: readonly Diagnostic[];
  };
  /** The root of each module. */
  readonly modules: readonly { readonly type: Located<string>; readonly root: string }[];
  /** Why some files could not be read. */
  readonly failure?: string;
  isStale(): boolean;
}

import type { Rename } from "../../edit/rename_table.ts";
import type { Box } from "../../geometry/plane.ts";
import type { Output, PhotoFiles } from "../outputs/output.ts";
import type { Project } from "../project/project.ts";
import type { SubjectName, ThingName } from "./subject.ts";

export const GIT_PREFIX = "git:";

export interface Target<T extends Output = Output> {
  readonly output: T;
  readonly path: string;
}

/** `--region`, before the netlist is there to look a name up in. */
export type Region = Box | ThingName;

/** What the command line asks for. */
export interface Command {
  readonly inputs: string[];
  readonly targets: Target[];
  readonly conditions: string[];
  readonly defines: Record<string, string>;
  readonly allowed: Set<string>;
  /** Each name, and its path or URL template. */
  readonly photos: Map<string, string>;
  readonly renames: Rename[];
  /** The old netlist's inputs, or one `git:REV`. */
  readonly against: string[];
  /** What `--explain` names. */
  readonly explained: ThingName[];
  /** Those among the inputs, once the command has been expanded. */
  readonly projects?: readonly Project[];
  /** The photographs, once they have been found for a site. */
  readonly photoFiles?: PhotoFiles;
  /** The folder of `--init`. */
  init?: string;
  layer?: string;
  edit?: boolean;
  lint?: boolean;
  fix?: boolean;
  keepAlias?: boolean;
  dryRun?: boolean;
  lsp?: boolean;
  strict?: boolean;
  allWarnings?: boolean;
  jsonDiagnostics?: boolean;
  around?: SubjectName;
  depth?: number;
  size?: number;
  region?: Region;
  background?: string;
  jobs?: number;
  serve?: boolean;
  port?: number;
  svPortable?: boolean;
  help?: boolean;
  version?: boolean;
}

/** Whether an input of `--init` is one of Deroute's files. */
export function isTracing(path: string): boolean {
  return /\.xmlz?$/i.test(path);
}

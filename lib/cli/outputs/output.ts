/** The kinds of output: what a row of the table must say. */

import type { Export } from "../../../render/hdl/exports.ts";
import type { OutputFile } from "../../../render/output_file.ts";
import type { PictureOptions } from "../../../render/scene/frame.ts";
import type { Layer } from "../../../render/scene/shapes.ts";
import type { Photo } from "../../../render/site/data.ts";
import type { Diagnostic } from "../../diagnostics/log.ts";
import type { Difference } from "../../diff/difference.ts";
import type { Netlist } from "../../model.ts";
import type { SubjectName } from "../flags/subject.ts";

/** What an output is made from. */
export interface CheckedNetlist {
  readonly netlist: Netlist;
  /** The warnings that are left after `--allow`. */
  readonly warnings: readonly Diagnostic[];
  /** From the netlist of `--against`. */
  readonly differences?: readonly Difference[];
}

export interface OutputBase {
  readonly flag: string;
  /** Without one, the row before it speaks for both. */
  readonly help?: string;
  /** A name for the file, in a suggested command. */
  readonly example: string;
}

/** The part of a command that a text depends on. */
export interface TextSettings {
  readonly picture: PictureOptions;
  readonly differences?: readonly Difference[];
  readonly around?: SubjectName;
  readonly depth?: number;
}

export interface TextOutput extends OutputBase {
  readonly kind: "text";
  /** Whether `--size`, `--region` and `--background` apply. */
  readonly isPicture?: boolean;
  /** The text, whole or in parts. */
  readonly render: (
    netlist: Netlist,
    settings: TextSettings,
  ) => Promise<string | Iterable<string>>;
}

/** The part of a command that an export depends on. */
export interface ExportSettings {
  readonly svPortable?: boolean;
}

/** Text whose making may find mistakes. It is made with the checks, before anything is written. */
export interface ExportOutput extends OutputBase {
  readonly kind: "export";
  readonly render: (netlist: Netlist, settings: ExportSettings) => Promise<Export>;
}

/** All of these are drawn in one pass, which shares their layers. */
export interface PngOutput extends OutputBase {
  readonly kind: "png";
  readonly layers: readonly Layer[];
}

export interface PhotoFiles {
  readonly photos: Photo[];
  /** From a path in the site to the file on the disk. Nothing else is ever copied or served. */
  readonly files: Map<string, string>;
}

/** The part of a command that a folder's content depends on. */
export interface FolderSettings {
  readonly photoFiles?: PhotoFiles;
  readonly lint?: boolean;
  readonly jsonDiagnostics?: boolean;
  readonly jobs?: number;
}

export interface FolderOutput extends OutputBase {
  readonly kind: "folder";
  /** Refuses what would go wrong, before the netlist is read. */
  readonly prepare?: (folder: string, settings: FolderSettings) => Promise<void>;
  readonly files: (
    checked: CheckedNetlist,
    settings: FolderSettings,
    onProgress: (share: number) => void,
  ) => Promise<AsyncIterable<OutputFile>>;
}

export type Output = TextOutput | ExportOutput | PngOutput | FolderOutput;

export function isPicture(output: Output): boolean {
  return output.kind === "png" || output.kind === "text" && output.isPicture === true;
}

/** The kinds of output: what a row of the table must say. */

import type { Export } from "../../../render/hdl/exports.ts";
import type { OutputFile } from "../../../render/output_file.ts";
import type { PictureOptions } from "../../../render/scene/frame.ts";
import type { Layer } from "../../../render/scene/shapes.ts";
import type { PackedComparison } from "../../../render/site/packed_comparison.ts";
import type { Diagnostic } from "../../diagnostics/log.ts";
import type { Difference } from "../../diff/difference.ts";
import type { Netlist } from "../../model.ts";
import type { Ref } from "../../names/ref.ts";
import type { Chip } from "../../query/chip.ts";
import type { ThingOfKind } from "../../query/lookup.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { Region } from "../flags/region.ts";

/** What an output is made from. */
export interface CheckedNetlist {
  readonly netlist: Netlist;
  /** That netlist with its modules. */
  readonly chip: Chip;
  /** The warnings of each netlist in the chip that are left after `--allow`. */
  readonly warnings: ReadonlyMap<Netlist, readonly Diagnostic[]>;
  /** The chip of `--against`. */
  readonly oldChip?: Chip;
  /** What has changed since then in each netlist. */
  readonly differencesByNetlist?: ReadonlyMap<Netlist, readonly Difference[]>;
  /** How the chip compares with another tracing. */
  readonly comparison?: PackedComparison;
}

/** An output that is asked for, and where it goes. */
export interface Target<T extends OutputBase = Output> {
  readonly output: T;
  readonly path: string;
}

/** The part of a request that outputs depend on. */
export interface OutputRequest {
  readonly targets: readonly Target[];
  readonly region?: Region;
  readonly size?: number;
  readonly background?: string;
  readonly jobs?: number;
  readonly around?: Ref<keyof ThingOfKind>;
  readonly depth?: number;
  readonly listsAll: boolean;
  readonly svPortable: boolean;
  readonly svFlat: boolean;
  readonly emptyMemories: boolean;
  /** Each name, and its path or URL. */
  readonly photos: ReadonlyMap<string, string>;
  readonly lint: boolean;
}

export interface OutputBase {
  readonly flag: string;
  /** Without one, the row before it speaks for both. */
  readonly help?: string;
  /** A name for the file, in a suggested command. */
  readonly example: string;
  /** The output is refused unless one of these flags is given too. */
  readonly needs?: readonly string[];
}

export interface TextOutput extends OutputBase {
  readonly kind: "text";
  /** Whether `--size`, `--region` and `--background` apply. */
  readonly isPicture?: boolean;
  /** Whether it needs an earlier netlist. */
  readonly comparesRevisions?: boolean;
  /** The text, whole or in parts. */
  readonly render: (
    checked: CheckedNetlist,
    request: OutputRequest & { readonly picture: PictureOptions },
  ) => Promise<string | Iterable<string>>;
}

/** Text whose making may find mistakes. It is made with the checks, before anything is written. */
export interface ExportOutput extends OutputBase {
  readonly kind: "export";
  readonly render: (chip: Chip, request: OutputRequest, workspace: Workspace) => Promise<Export>;
}

/** All of these are drawn in one pass, which shares their layers. */
export interface PngOutput extends OutputBase {
  readonly kind: "png";
  readonly layers: readonly Layer[];
}

export interface FolderOutput extends OutputBase {
  readonly kind: "folder";
  /** This runs before the netlist is read. */
  readonly plan: (request: OutputRequest, workspace: Workspace) => Promise<FolderPlan>;
}

export interface FolderPlan {
  /** The paths of the files that it will write. A `#` stands for any number. */
  readonly contents: readonly string[];
  /** Refuses a folder in which it would replace someone's file. */
  readonly checkFolder?: (folder: string) => void;
  readonly files: (
    checked: CheckedNetlist,
    onProgress: (share: number) => void,
  ) => AsyncIterable<OutputFile>;
}

export type Output = TextOutput | ExportOutput | PngOutput | FolderOutput;

export function isPicture(output: Output): boolean {
  return output.kind === "png" || output.kind === "text" && output.isPicture === true;
}

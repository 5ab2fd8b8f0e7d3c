/**
 * The table of outputs, which gives the flags, the help and the dispatch. Each is loaded when it is
 * asked for, so that a plain check pays for neither Preact nor WASM.
 */

import type { Export } from "../../render/hdl/exports.ts";
import type { OutputFile } from "../../render/output_file.ts";
import type { PictureOptions } from "../../render/scene/frame.ts";
import { type Layer, LAYERS } from "../../render/scene/shapes.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Netlist } from "../model.ts";
import type { Command } from "./command.ts";

/** What an output is made from. */
export interface Chip {
  readonly netlist: Netlist;
  /** The warnings that are left after `--allow`. */
  readonly warnings: readonly Diagnostic[];
}

interface Row {
  readonly flag: string;
  /** Without one, the row before it speaks for both. */
  readonly help?: string;
  /** A name for the file, in a suggested command. */
  readonly example: string;
}

export interface TextOutput extends Row {
  readonly kind: "text";
  /** Whether `--size`, `--region` and `--background` apply. */
  readonly isPicture?: boolean;
  /** The text, whole or in parts. */
  readonly render: (
    netlist: Netlist,
    picture: PictureOptions,
  ) => Promise<string | Iterable<string>>;
}

/** Text whose making may find mistakes. It is made with the checks, before anything is written. */
export interface ExportOutput extends Row {
  readonly kind: "export";
  readonly render: (netlist: Netlist) => Promise<Export>;
}

/** All of these are drawn in one pass, which shares their layers. */
export interface PngOutput extends Row {
  readonly kind: "png";
  readonly layers: readonly Layer[];
}

export interface FolderOutput extends Row {
  readonly kind: "folder";
  /** Refuses what would go wrong, before the netlist is read. */
  readonly prepare?: (folder: string, command: Command) => Promise<void>;
  readonly files: (
    chip: Chip,
    command: Command,
    onProgress: (share: number) => void,
  ) => Promise<AsyncIterable<OutputFile>>;
}

export type Output = TextOutput | ExportOutput | PngOutput | FolderOutput;

export const OUTPUTS: readonly Output[] = [
  {
    kind: "text",
    flag: "html",
    help: "The cross-linked reference page",
    example: "netlist.html",
    render: async (netlist) => (await import("../../render/html/page.tsx")).htmlParts(netlist),
  },
  {
    kind: "text",
    flag: "js",
    help: "Data for the existing Leaflet map",
    example: "coords.js",
    render: async (netlist) => (await import("../../render/coords/script.ts")).renderJs(netlist),
  },
  ...forEachLayer("png", "A picture", (row, layers) => ({ ...row, kind: "png", layers })),
  ...forEachLayer("svg", "The same as SVG", (row, layers) => ({
    ...row,
    kind: "text",
    isPicture: true,
    render: async (netlist, picture) =>
      (await import("../../render/scene/svg_file.ts")).renderSvg(netlist, { ...picture, layers }),
  })),
  {
    kind: "folder",
    flag: "tiles",
    help: "Tile pyramids for the existing map",
    example: "map",
    files: async ({ netlist }, { jobs }, onProgress) =>
      (await import("../../render/raster/tiles.ts")).renderTiles(netlist, { jobs, onProgress }),
  },
  {
    kind: "folder",
    flag: "site",
    help: "A browsable map and the reference page, as static files",
    example: "site",
    prepare: async (folder, command) =>
      (await import("./site_folder.ts")).checkSiteFolder(folder, command),
    files: async (chip, command) => (await import("./site_folder.ts")).siteFiles(chip, command),
  },
  {
    kind: "export",
    flag: "sv",
    help: "A SystemVerilog module",
    example: "netlist.sv",
    render: async (netlist) => (await import("../../render/hdl/exports.ts")).renderSv(netlist),
  },
  {
    kind: "export",
    flag: "sv-cells",
    help: "An empty module for each cell type, to fill in",
    example: "cells.sv",
    render: async (netlist) => (await import("../../render/hdl/exports.ts")).renderSvCells(netlist),
  },
  {
    kind: "export",
    flag: "json",
    help: "A Yosys JSON netlist",
    example: "netlist.json",
    render: async (netlist) =>
      (await import("../../render/hdl/exports.ts")).renderYosysJson(netlist),
  },
];

export function isPicture(output: Output): boolean {
  return output.kind === "png" || output.kind === "text" && output.isPicture === true;
}

function forEachLayer(
  format: string,
  help: string,
  complete: (row: Row, layers: readonly Layer[]) => Output,
): Output[] {
  const alone = `one layer with --${format}-${LAYERS.join(", -")}`;
  return [
    complete({ flag: format, help: `${help}; ${alone}`, example: `all.${format}` }, LAYERS),
    ...LAYERS.map((layer) =>
      complete({ flag: `${format}-${layer}`, example: `${layer}.${format}` }, [layer])
    ),
  ];
}

/**
 * The table of outputs, which gives the flags, the help and the dispatch. Each is loaded when it is
 * asked for, so that a plain check pays for neither Preact nor WASM.
 */

import { type Layer, LAYERS } from "../../../render/scene/shapes.ts";
import type { Netlist } from "../../model.ts";
import { absoluteUrl } from "../../names/links.ts";
import { SERVED_MAP } from "../flags/options.ts";
import { findSubject } from "../flags/subject.ts";
import { loadJob } from "../on_demand.ts";
import type { Output, OutputBase } from "./output.ts";

export const OUTPUTS: readonly Output[] = [
  {
    kind: "text",
    flag: "html",
    help: "The cross-linked reference page",
    example: "netlist.html",
    render: async (netlist) => (await import("../../../render/html/page.tsx")).htmlParts(netlist),
  },
  {
    kind: "text",
    flag: "js",
    help: "A script of coordinates, for a separate Leaflet map",
    example: "coords.js",
    render: async (netlist) => (await import("../../../render/coords/script.ts")).renderJs(netlist),
  },
  ...forEachLayer("png", "A PNG picture", (row, layers) => ({ ...row, kind: "png", layers })),
  ...forEachLayer("svg", "An SVG picture", (row, layers) => ({
    ...row,
    kind: "text",
    isPicture: true,
    render: async (netlist, { picture }) =>
      (await import("../../../render/scene/svg_file.ts")).renderSvg(netlist, {
        ...picture,
        layers,
      }),
  })),
  {
    kind: "text",
    flag: "schematic",
    help: "An SVG schematic of what --around names",
    example: "schematic.svg",
    render: async (netlist, { around, depth }) =>
      (await loadJob("schematic")).renderSchematic(findSubject("--around", around!, netlist), {
        depth,
      }),
  },
  {
    kind: "text",
    flag: "diff",
    help: "What has changed since the netlist of --against, for people",
    example: "changes.md",
    render: async (netlist, { differences }) =>
      (await loadJob("against")).formatDiff(differences!, { mapUrl: mapUrlOf(netlist) }),
  },
  {
    kind: "text",
    flag: "diff-json",
    help: "The same as JSON Lines",
    example: "changes.jsonl",
    async render(netlist, { differences }): Promise<string> {
      const { differenceRecord } = await loadJob("against"), mapUrl = mapUrlOf(netlist);
      return differences!.map((it) => `${JSON.stringify(differenceRecord(it, { mapUrl }))}\n`).join(
        "",
      );
    },
  },
  {
    kind: "folder",
    flag: "tiles",
    help: "Tiles of each layer, for a separate Leaflet map",
    example: "map",
    files: async ({ netlist }, { jobs }, onProgress) =>
      (await import("../../../render/raster/tiles.ts")).renderTiles(netlist, { jobs, onProgress }),
  },
  {
    kind: "folder",
    flag: "site",
    help: "A browsable map and the reference page, as static files",
    example: "site",
    prepare: async (folder, settings) =>
      (await import("./site_folder.ts")).checkSiteFolder(folder, settings),
    files: async (checked, settings) =>
      (await import("./site_folder.ts")).siteFiles(checked, settings),
  },
  {
    kind: "export",
    flag: "sv",
    help: "A SystemVerilog module",
    example: "netlist.sv",
    render: async (netlist, { svPortable: portable }) =>
      (await import("../../../render/hdl/exports.ts")).renderSv(netlist, { portable }),
  },
  {
    kind: "export",
    flag: "sv-cells",
    help: "A module for each cell type, which works if the type has LOGIC",
    example: "cells.sv",
    render: async (netlist, { svPortable: portable }) =>
      (await import("../../../render/hdl/exports.ts")).renderSvCells(netlist, { portable }),
  },
  {
    kind: "export",
    flag: "json",
    help: "A Yosys JSON netlist",
    example: "netlist.json",
    render: async (netlist) =>
      (await import("../../../render/hdl/exports.ts")).renderYosysJson(netlist),
  },
];

function mapUrlOf({ defines }: Netlist): string {
  return absoluteUrl(defines["map-url"]?.value) ?? SERVED_MAP;
}

function forEachLayer(
  format: string,
  help: string,
  complete: (row: OutputBase, layers: readonly Layer[]) => Output,
): Output[] {
  const alone = `one layer with --${format}-${LAYERS.join(", -")}`;
  return [
    complete({ flag: format, help: `${help}; ${alone}`, example: `all.${format}` }, LAYERS),
    ...LAYERS.map((layer) =>
      complete({ flag: `${format}-${layer}`, example: `${layer}.${format}` }, [layer])
    ),
  ];
}

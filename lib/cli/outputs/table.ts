/**
 * The table of outputs, which gives the flags, the help and the dispatch. Each is loaded when it is
 * asked for. A written `import()` keeps an output usable without leave to read nlconv's own files.
 * `importOnDemand` spares a plain check from reading the output's code at all.
 */

import { type Layer, LAYERS } from "../../../render/scene/shapes.ts";
import { importOnDemand } from "../../on_demand.ts";
import type { ExportOutput, Output, OutputBase } from "./output.ts";

export const OUTPUTS: readonly Output[] = [
  {
    kind: "text",
    flag: "html",
    help: "The cross-linked reference page",
    example: "netlist.html",
    render: async ({ netlist }) =>
      (await import("../../../render/html/page.tsx")).htmlParts(netlist),
  },
  {
    kind: "text",
    flag: "js",
    help: "A script of coordinates, for a separate Leaflet map",
    example: "coords.js",
    render: async ({ netlist }) =>
      (await import("../../../render/coords/script.ts")).renderJs(netlist),
  },
  ...forEachLayer("png", "A PNG picture", (row, layers) => ({ ...row, kind: "png", layers })),
  ...forEachLayer("svg", "An SVG picture", (row, layers) => ({
    ...row,
    kind: "text",
    isPicture: true,
    render: async ({ netlist }, { picture }) =>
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
    needs: ["around"],
    render: async (checked, request) =>
      (await importOnDemand<typeof import("./schematic.ts")>("lib/cli/outputs/schematic.ts"))
        .schematicText(checked, request),
  },
  {
    kind: "text",
    flag: "diff",
    help: "What has changed since the netlist of --against, for people",
    example: "changes.md",
    comparesRevisions: true,
    render: async (checked, { listsAll }) =>
      (await loadDifferences()).differencesAsText(checked, listsAll),
  },
  {
    kind: "text",
    flag: "diff-json",
    help: "The same as JSON Lines",
    example: "changes.jsonl",
    comparesRevisions: true,
    render: async (checked) => (await loadDifferences()).differencesAsJson(checked),
  },
  {
    kind: "folder",
    flag: "tiles",
    help: "Tiles of each layer, for a separate Leaflet map",
    example: "map",
    plan: async (request) =>
      (await importOnDemand<typeof import("./tiles.ts")>("lib/cli/outputs/tiles.ts"))
        .planTiles(request),
  },
  {
    kind: "folder",
    flag: "site",
    help: "A map and the reference page, as static files, with any ROM that the project loads",
    example: "site",
    plan: async (request, workspace) =>
      (await importOnDemand<typeof import("./site_folder.ts")>("lib/cli/outputs/site_folder.ts"))
        .planSite(request, workspace),
  },
  {
    kind: "export",
    flag: "sv",
    help: "A SystemVerilog module",
    example: "netlist.sv",
    render: systemVerilog("renderSv"),
  },
  {
    kind: "export",
    flag: "sv-cells",
    help: "A module for each cell type, which works if the type has LOGIC",
    example: "cells.sv",
    render: systemVerilog("renderSvCells"),
  },
  {
    kind: "export",
    flag: "json",
    help: "A Yosys JSON netlist",
    example: "netlist.json",
    render: async (chip) => (await import("../../../render/hdl/exports.ts")).renderYosysJson(chip),
  },
];

function systemVerilog(render: "renderSv" | "renderSvCells"): ExportOutput["render"] {
  return async (chip, request, workspace) => {
    const mayLoad = chip.modules.size > 0 || chip.top.types.some((type) => type.memory);
    const load = mayLoad
      ? (await importOnDemand<typeof import("./loads.ts")>("lib/cli/outputs/loads.ts"))
        .readLoads(chip, workspace)
      : {};
    const options = { portable: request.svPortable, flat: request.svFlat, load };
    return (await import("../../../render/hdl/exports.ts"))[render](chip, options);
  };
}

function loadDifferences(): Promise<typeof import("./differences.ts")> {
  return importOnDemand("lib/cli/outputs/differences.ts");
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

/**
 * Turns a `Netlist` into each output. Nothing here prints, exits or writes a file. Pictures and the
 * site read their font and libraries from npm packages, and so need the permission to read.
 *
 * ```ts
 * import { ok } from "node:assert/strict";
 * import { readNetlist } from "../lib/mod.ts";
 * import { renderHtml } from "./mod.ts";
 *
 * const { netlist } = readNetlist('define html-title "My chip";');
 * ok(renderHtml(netlist!).includes("<title>My chip</title>"));
 * ```
 *
 * @module
 */

export { renderJs } from "./coords/script.ts";
export {
  type Export,
  renderSv,
  renderSvCells,
  renderYosysJson,
  type SvOptions,
} from "./hdl/exports.ts";
export { type HtmlOptions, renderHtml } from "./html/page.tsx";
export type { OutputFile } from "./output_file.ts";
export { renderPng, renderPngs } from "./raster/pictures.ts";
export type { DrawOptions } from "./raster/pool.ts";
export { renderTiles } from "./raster/tiles.ts";
export type { PictureOptions } from "./scene/frame.ts";
export type { Layer } from "./scene/shapes.ts";
export { renderSvg } from "./scene/svg_file.ts";
export { renderSchematic, type SchematicOptions } from "./schematic/schematic.ts";
export type { PhotoPlace } from "../lib/geometry/photo_place.ts";
export type { Photo, PhotoFrame } from "./site/data.ts";
export type { MapRun } from "./site/run_script.ts";
export type { InputSetting, MemorySetting, RunPlan, WireSetting } from "../lib/simulate/plan.ts";
export { type MapOptions, renderSite, type SiteOptions } from "./site/site.ts";

import type { Netlist } from "../../lib/model.ts";
import { buildLayer } from "./build.ts";
import { frameOf, MAP_RECT, type PictureOptions, visibleRect } from "./frame.ts";
import { boundsOf, FULL_SIZE, intersects, LAYERS } from "./shapes.ts";
import { IN_PLACE, rectAttributes, ROOT_ATTRIBUTES, shapeSvg } from "./svg.ts";

/**
 * The picture as an SVG file, with a group for each layer. Throws a `RangeError` for impossible
 * options.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const { netlist } = readNetlist("wire w @-1,1,-1,9;");
 * match(renderSvg(netlist!, { layers: ["wires"], size: 512 }), /<g id="wires".*\n<polyline/);
 * ```
 */
export function renderSvg(netlist: Netlist, options: PictureOptions = {}): string {
  const frame = frameOf(options), visible = visibleRect(frame);
  const { left, top, right, bottom } = visible;
  const parts = [
    `<svg ${ROOT_ATTRIBUTES} xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" ` +
    `width="${frame.width}" height="${frame.height}" ` +
    `viewBox="${left} ${top} ${right - left} ${bottom - top}">`,
  ];
  if (frame.background !== undefined) {
    const fill = `#${frame.background.toString(16).padStart(6, "0")}`;
    parts.push(`<rect id="background" ${rectAttributes(visible, IN_PLACE)} fill="${fill}"/>`);
  }
  const leavesMap = Math.min(left, top) < 0 || Math.max(right, bottom) > FULL_SIZE;
  if (leavesMap) {
    parts.push(`<clipPath id="map"><rect ${rectAttributes(MAP_RECT, IN_PLACE)}/></clipPath>`);
  }

  for (const layer of LAYERS.filter((layer) => options.layers?.includes(layer) ?? true)) {
    const clip = leavesMap ? ' clip-path="url(#map)"' : "";
    parts.push(`<g id="${layer}" inkscape:groupmode="layer" inkscape:label="${layer}"${clip}>`);
    for (const shape of buildLayer(netlist, layer)) {
      if (intersects(boundsOf(shape), visible)) parts.push(shapeSvg(shape, IN_PLACE));
    }
    parts.push("</g>");
  }
  return `${parts.join("\n")}\n</svg>\n`;
}

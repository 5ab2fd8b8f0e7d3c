/** The script that the existing Leaflet map loads. */

import { flatten } from "../../lib/geometry/plane.ts";
import type { Cell, Named, Netlist, Wire } from "../../lib/model.ts";
import { anchor, type AnchorPrefix, safeUrl } from "../../lib/names/links.ts";
import { capitals, parseBars, searchKey } from "../../lib/names/overbars.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { escapeMarkup, scriptSafe } from "../escape.ts";
import { buildQuadtree } from "./quadtree.ts";

type Entry = readonly [key: string, value: unknown];

/**
 * A classic script that declares `cells_cn`, `wires_cn`, `qtree` and the map's other globals.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * match(renderJs(readNetlist("define js-wire-scale 2;").netlist!), /^var wire_width=2;/);
 * ```
 */
export function renderJs(netlist: Netlist): string {
  const cells = netlist.cells.filter((cell) => cell.box);
  const wires = netlist.wires.filter((wire) => wire.polylines.length > 0);
  const { wireScale } = netlist.settings;
  const typeEntries = netlist.types.map((type): Entry => {
    // The map puts the URL into markup as it is.
    const u = safeUrl(type.docUrl)?.replace(/["<>]/g, encodeURIComponent);
    return [type.name, { ...entry("t_", type), u }];
  });
  return scriptSafe([
    `var wire_width=${wireScale};`,
    table("cell_types", typeEntries),
    table(
      "cell_cats",
      netlist.categories.map((category) => [category.name, entry("f_", category)]),
    ),
    table("cells_cn", withAliases(cells, cellEntry)),
    table("wires_cn", withAliases(wires, wireEntry)),
    table("cells_grp", searchGroups(cells)),
    table("wires_grp", searchGroups(wires)),
    `var qtree=${JSON.stringify(buildQuadtree(cells, wires, wireScale))};\n`,
  ].join("\n"));
}

function table(global: string, entries: readonly Entry[]): string {
  const lines = entries.map(([key, value]) => {
    // In a literal, a plain `__proto__` would set the prototype instead of a key.
    const property = key === "__proto__" ? `["${key}"]` : `"${key}"`;
    return `${property}:${JSON.stringify(value)},\n`;
  });
  return `var ${global}={\n${lines.join("")}};`;
}

function entry(
  prefix: AnchorPrefix,
  { name, description }: Named,
): { h: string; a: string; d?: string } {
  return {
    h: markup(capitals(name)),
    a: anchor(prefix, name),
    d: markup(description) || undefined,
  };
}

function cellEntry(cell: Cell): object {
  const { h, a, d } = entry("c_", cell);
  return { h, a, t: cell.type.name, f: cell.category?.name, d, l: flatten(cell.corners) };
}

function wireEntry(wire: Wire): object {
  const { h, a, d } = entry("w_", wire);
  return { h, a, d, l: wire.polylines.map(flatten) };
}

function withAliases<T extends Cell | Wire>(
  things: readonly T[],
  entryOf: (thing: T) => object,
): Entry[] {
  const entries: Entry[] = [];
  for (const thing of things) {
    entries.push([thing.name, entryOf(thing)]);
    for (const alias of thing.aliases) entries.push([alias, { p: thing.name }]);
  }
  return entries;
}

function searchGroups(things: readonly (Cell | Wire)[]): Entry[] {
  const groups = new Map<string, string[]>();
  for (const { name, aliases } of things) {
    for (const spelling of [name, ...aliases]) {
      const group = getOrCreate(groups, searchKey(spelling), () => []);
      if (group.at(-1) !== name) group.push(name);
    }
  }
  return [...groups];
}

function markup(written: string): string {
  if (!/[~&<>\n]/.test(written)) return written;
  return parseBars(written).map(({ text, barred }) => {
    const html = escapeMarkup(text).replaceAll("\n", "<br>");
    return barred ? `<span style="text-decoration:overline">${html}</span>` : html;
  }).join("");
}

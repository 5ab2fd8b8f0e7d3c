/**
 * Freezing by kind of record is faster than a walk that knows nothing of them.
 * A test does the blind walk, so nothing can be missed.
 */

import type { Polyline } from "../geometry/plane.ts";
import type { Cell, Netlist, Wire } from "../model.ts";
import { NONE } from "../util/collections.ts";

/** Nearly every cell and wire has the one empty list, which is frozen already. */
function freeze<T>(value: T): T {
  return value === NONE ? value : Object.freeze(value);
}

export function freezePolylines(lines: readonly Polyline[]): readonly Polyline[] {
  for (let i = 0; i < lines.length; i++) freezeEach(lines[i]);
  return freeze(lines);
}

function freezeEach<T>(items: readonly T[]): readonly T[] {
  for (let i = 0; i < items.length; i++) freeze(items[i]);
  return freeze(items);
}

export function freezeNetlist(netlist: Netlist): Netlist {
  const { cells, wires, types, signals, categories, labels, defines, allowances } = netlist;
  cells.forEach(freezeCell);
  wires.forEach(freezeWire);
  for (const { ports, box, cells, logic, memory } of types) {
    freezeTree(logic);
    freezeTree(memory);
    for (const port of freezeWithSpans(ports)) freezePolylines(port.polylines);
    freeze(box);
    freeze(cells);
  }
  for (const list of [cells, wires, types, signals, categories, labels, allowances]) {
    freezeWithSpans<{ span: unknown }>(list);
  }
  freezeWithSpans(Object.values(freeze(defines)).map((define) => define!));
  for (const label of labels) freeze(label.position);
  freeze(netlist.settings);
  Object.values(freeze(netlist.conditions)).forEach(freeze);
  return freeze(netlist);
}

function freezeTree(tree: unknown): void {
  if (typeof tree === "object") Object.values(freeze(tree!)).forEach(freezeTree);
}

function freezeCell({ aliases, box, corners, flags, attributes, pins }: Cell): void {
  freeze(aliases);
  freeze(box);
  freezeEach(corners);
  freeze(flags);
  freezeWithSpans(attributes);
  freezeWithSpans(pins);
}

function freezeWire({ aliases, sources, drains }: Wire): void {
  freeze(aliases);
  freeze(sources);
  freeze(drains);
}

function freezeWithSpans<T extends { readonly span: unknown }>(items: readonly T[]): readonly T[] {
  for (let i = 0; i < items.length; i++) freeze(items[i].span);
  return freezeEach(items);
}

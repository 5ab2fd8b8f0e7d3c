/** Steps along the way that signals flow, or against it. */

import { type DirectedPin, drives, readersOf, reads, type WireOf } from "./pins.ts";

/** `in` leads to what drives a thing, and `out` to what it drives. */
export type Flow = "in" | "out";

/** Whether a cell's pin leads that way. */
export function leads({ port }: DirectedPin, flow: Flow): boolean {
  return (flow === "in" ? reads : drives)(port.direction);
}

export function wiresOf<Wire>(
  cells: readonly { readonly pins: readonly (DirectedPin & { readonly wire?: Wire })[] }[],
  flow: Flow,
): Wire[] {
  const pins = cells.flatMap((cell) => cell.pins.filter((pin) => leads(pin, flow)));
  return [...new Set(pins.flatMap(({ wire }) => wire === undefined ? [] : [wire]))];
}

export function pinsBeyond<Pin extends DirectedPin>(wire: WireOf<Pin>, flow: Flow): readonly Pin[] {
  return flow === "in" ? wire.sources : readersOf(wire);
}

export function cellsBeyond<Cell>(
  wire: WireOf<DirectedPin & { readonly cell: Cell }>,
  flow: Flow,
): Cell[] {
  return pinsBeyond(wire, flow).map((pin) => pin.cell);
}

/** Follows connections away from a cell or wire, one level of cells at a time. */

import type { Cell, Wire } from "../../../lib/model.ts";
import { drives, readersOf, reads } from "../../../lib/query/pins.ts";
import { isCell, type Thing } from "./chip.ts";

export type TraceDirection = "in" | "out";

export interface TraceLevel {
  readonly wires: readonly Wire[];
  readonly cells: readonly Cell[];
  /** The wires with too many ends to follow unasked, and how many each has. */
  readonly crowded: ReadonlyMap<Wire, number>;
}

/** A clock or bus with more far ends than this would swamp the trace. */
export const MOST_ENDS_FOLLOWED = 24;

/** Up to `depth` levels; fewer if the trace runs out. Each thing is in the first level that reaches it. */
export function trace(
  start: Thing,
  direction: TraceDirection,
  depth: number,
  followedAnyway: ReadonlySet<string>,
): TraceLevel[] {
  const seen = new Set<Thing>();
  const isNew = (thing: Thing): boolean => seen.size < seen.add(thing).size;
  const leadsOn = direction === "out" ? drives : reads;
  const wiresOf = (cells: readonly Cell[]): Wire[] =>
    cells.flatMap((cell) =>
      cell.pins.flatMap((pin) => leadsOn(pin.port.direction) && pin.wire || [])
    );

  const levels: TraceLevel[] = [];
  if (isCell(start)) seen.add(start);
  let wires = (isCell(start) ? wiresOf([start]) : [start]).filter(isNew);
  while (levels.length < depth && wires.length > 0) {
    const crowded = new Map<Wire, number>();
    const cells = wires.flatMap((wire) => {
      const ends = direction === "out" ? readersOf(wire) : wire.sources;
      if (ends.length <= MOST_ENDS_FOLLOWED || wire === start || followedAnyway.has(wire.name)) {
        return ends.map((pin) => pin.cell);
      }
      crowded.set(wire, ends.length);
      return [];
    }).filter(isNew);
    levels.push({ wires, cells, crowded });
    wires = wiresOf(cells).filter(isNew);
  }
  return levels;
}

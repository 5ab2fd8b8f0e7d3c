/** The fan-in or fan-out cone of a cell or wire, one level of cells at a time. */

import { drives, readersOf, reads } from "../../../../lib/query/pins.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";
import { isCell, type Thing } from "./things.ts";

export type ConeDirection = "in" | "out";

export interface ConeQuery {
  readonly direction: ConeDirection;
  readonly depth: number;
  /** The crowded wires to follow all the same. They go by name, so that they outlast a save. */
  readonly followed: readonly string[];
}

export interface ConeLevel {
  readonly wires: readonly MapWire[];
  readonly cells: readonly MapCell[];
  /** The wires with too many ends to follow unasked, and how many each has. */
  readonly crowded: ReadonlyMap<MapWire, number>;
}

/** A clock or bus with more far ends than this would swamp the cone. */
const MOST_ENDS_FOLLOWED = 24;

/** Up to `depth` levels. Each thing is in the first level that reaches it. */
export function coneLevels(start: Thing, { direction, depth, followed }: ConeQuery): ConeLevel[] {
  const seen = new Set<Thing>();
  const isNew = (thing: Thing): boolean => seen.size < seen.add(thing).size;
  const leadsOn = direction === "out" ? drives : reads;
  const wiresOf = (cells: readonly MapCell[]): MapWire[] =>
    cells.flatMap((cell) =>
      cell.pins.flatMap((pin) => leadsOn(pin.port.direction) && pin.wire || [])
    );

  const levels: ConeLevel[] = [];
  if (isCell(start)) seen.add(start);
  let wires = (isCell(start) ? wiresOf([start]) : [start]).filter(isNew);
  while (levels.length < depth && wires.length > 0) {
    const crowded = new Map<MapWire, number>();
    const cells = wires.flatMap((wire) => {
      const ends = direction === "out" ? readersOf(wire) : wire.sources;
      if (ends.length <= MOST_ENDS_FOLLOWED || wire === start || followed.includes(wire.name)) {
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

/** What to light up. A power rail or a clock would cover the chip, so it waits to be followed. */
export function highlightedInCone(start: Thing, query: ConeQuery): Thing[] {
  const isLit = ({ name, sources, drains }: MapWire): boolean =>
    sources.length + drains.length <= MOST_ENDS_FOLLOWED || query.followed.includes(name);
  return coneLevels(start, query).flatMap(({ wires, cells }) => [...wires.filter(isLit), ...cells]);
}

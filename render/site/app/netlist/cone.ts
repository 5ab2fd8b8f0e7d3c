/** The fan-in or fan-out cone of a cell or wire, as a tree. */

import { type Flow, leads, pinsBeyond } from "../../../../lib/query/flow.ts";
import type { MapCell, MapPin, MapWire } from "../../map_netlist.ts";
import { isCell, type Thing } from "./things.ts";

export interface ConeQuery {
  readonly root: Thing;
  readonly flow: Flow;
  /** In levels of cells. */
  readonly depth: number;
  /** The crowded wires to follow all the same. They go by name, so that they outlast a save. */
  readonly followed: readonly string[];
}

/** Each thing has its children at the first level that reaches it, and is a repeat elsewhere. */
export interface Cone {
  readonly branches: readonly Branch[];
  readonly cells: readonly MapCell[];
  readonly wires: readonly MapWire[];
  /** Whether one more level would add something. */
  readonly hasMore: boolean;
}

export interface Branch {
  /** Where it leaves its cell. A wire at the root has none. */
  readonly pin: MapPin | undefined;
  readonly wire: MapWire;
  readonly ends: readonly End[] | "crowded" | "repeat";
}

export interface End {
  readonly pin: MapPin;
  readonly isRepeat: boolean;
  readonly branches: Branch[];
}

/** A clock or bus with more far ends than this would swamp the cone. */
const MAX_ENDS_FOLLOWED = 24;

export function coneOf({ root, flow, depth, followed }: ConeQuery): Cone {
  const cells = new Set<MapCell>(), wires = new Set<MapWire>();
  const exitsOf = ({ pins }: MapCell): MapPin[] => pins.filter((it) => it.wire && leads(it, flow));
  let front: End[] = [];
  const endAt = (pin: MapPin): End => {
    const isRepeat = pin.cell === root || cells.has(pin.cell),
      end = { pin, isRepeat, branches: [] };
    if (isRepeat) return end;
    cells.add(pin.cell);
    front.push(end);
    return end;
  };
  const branchAt = (pin: MapPin | undefined, wire = pin!.wire!): Branch => {
    if (wires.has(wire)) return { pin, wire, ends: "repeat" };
    wires.add(wire);
    const far = pinsBeyond(wire, flow).filter((it) => it !== pin);
    const isFollowed = far.length <= MAX_ENDS_FOLLOWED || wire === root ||
      followed.includes(wire.name);
    return { pin, wire, ends: isFollowed ? far.map(endAt) : "crowded" };
  };

  const branches = isCell(root)
    ? exitsOf(root).map((pin) => branchAt(pin))
    : [branchAt(undefined, root)];
  for (let level = 1; level < depth && front.length > 0; level++) {
    const ends = front;
    front = [];
    for (const end of ends) end.branches.push(...exitsOf(end.pin.cell).map((pin) => branchAt(pin)));
  }
  const hasMore = front.some(({ pin }) => exitsOf(pin.cell).some(({ wire }) => !wires.has(wire!)));
  return { branches, cells: [...cells], wires: [...wires], hasMore };
}

export function isInCone(thing: unknown, query: ConeQuery): boolean {
  const { cells, wires } = coneOf(query);
  return [query.root, ...cells, ...wires].some((it) => it === thing);
}

/** What to light up. A power rail or a clock would cover the chip, so it waits to be followed. */
export function highlightedInCone(query: ConeQuery): Thing[] {
  const isLit = ({ name, sources, drains }: MapWire): boolean =>
    sources.length + drains.length <= MAX_ENDS_FOLLOWED || query.followed.includes(name);
  const { wires, cells } = coneOf(query);
  return [...new Set([query.root, ...wires.filter(isLit), ...cells])];
}

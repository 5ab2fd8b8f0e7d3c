/** Questions about pins. Each takes only the fields that it reads, so the map can ask them too. */

import { placePort, type Polyline } from "../geometry/plane.ts";
import type { Cell, CellType, Port } from "../model.ts";
import { shortName } from "../names/overbars.ts";
import type { Direction } from "../names/vocabulary.ts";

export interface DirectedPin {
  readonly port: Pick<Port, "direction">;
}

export interface NamedPin {
  readonly cell: Pick<Cell, "name">;
  readonly port: Pick<Port, "name">;
}

/** A wire whose pins are of type `P`. */
export interface WireOf<P> {
  readonly sources: readonly P[];
  readonly drains: readonly P[];
}

interface PlacedCell extends Pick<Cell, "box" | "orientation"> {
  readonly type: Pick<CellType, "box">;
}

export function drives(direction: Direction): boolean {
  return direction !== "in" && direction !== "nc";
}

export function reads(direction: Direction): boolean {
  return direction === "in" || direction === "inout";
}

/** Whether two pins stand on the same side of a wire's arrow. */
export function isAlike(a: DirectedPin, b: DirectedPin): boolean {
  return drives(a.port.direction) === drives(b.port.direction);
}

/** A port's points on a cell that gives none of its own. That needs both boxes and an orientation. */
export function inheritedPoints(
  { type, box, orientation }: PlacedCell,
  port: Pick<Port, "polylines">,
): Polyline[] {
  return type.box && box && orientation
    ? placePort(port.polylines, type.box, box, orientation)
    : [];
}

/** Lists the sources, and then the drains. */
export function pinsOf<P>(wire: WireOf<P>): P[] {
  return wire.sources.concat(wire.drains);
}

/** The drains, and the `inout` sources, which count as both. */
export function readersOf<P extends DirectedPin>(wire: WireOf<P>): P[] {
  return wire.sources.filter((pin) => reads(pin.port.direction)).concat(wire.drains);
}

export function isVirtual(cell: Pick<Cell, "flags">): boolean {
  return cell.flags.includes("virtual");
}

/** `"bara.~q"`, for a message. */
export function quotePin({ cell, port }: NamedPin): string {
  return `"${shortName(cell.name)}.${shortName(port.name)}"`;
}

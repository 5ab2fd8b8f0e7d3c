import { placePort, type Polyline } from "../geometry/plane.ts";
import type { Cell, Pin, Port, Wire } from "../model.ts";
import { shortName } from "../names/overbars.ts";
import type { Direction } from "../names/vocabulary.ts";

export function drives(direction: Direction): boolean {
  return direction !== "in" && direction !== "nc";
}

export function reads(direction: Direction): boolean {
  return direction === "in" || direction === "inout";
}

/** A port's points on a cell that gives none of its own. That needs both boxes and an orientation. */
export function inheritedPoints({ type, box, orientation }: Cell, port: Port): Polyline[] {
  return type.box && box && orientation
    ? placePort(port.polylines, type.box, box, orientation)
    : [];
}

/** Sources, then drains. */
export function pinsOf(wire: Wire): Pin[] {
  return wire.sources.concat(wire.drains);
}

/** The drains, and the `inout` sources, which count as both. */
export function readersOf(wire: Wire): Pin[] {
  return wire.sources.filter((pin) => reads(pin.port.direction)).concat(wire.drains);
}

export function isVirtual(cell: Cell): boolean {
  return cell.flags.includes("virtual");
}

/** `"bara.~q"`, for a message. */
export function quotePin({ cell, port }: Pin): string {
  return `"${shortName(cell.name)}.${shortName(port.name)}"`;
}

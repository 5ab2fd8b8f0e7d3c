/** Finds which other text would agree with the drawing of a cell. */

import {
  type Box,
  boxAround,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  placePort,
  widthOf,
} from "../geometry/plane.ts";
import type { Cell, CellType, Pin, Port } from "../model.ts";
import { drives, isAlike } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";
import type { LintContext } from "./context.ts";

/** Comparing each miss with each port is quadratic, so larger cells are not tried. */
const MAX_PORTS_TRIED = 256;

/** The orientations in which the cell would fit both its box and all of its drawn wires. */
export function fittingOrientations(cell: Cell, context: LintContext): Orientation[] {
  if (!cell.box || !cell.type.box) return [];
  return ORIENTATIONS.filter((orientation) =>
    hasSize(cell, cell.type, orientation, context) &&
    meetsWires(cell, cell.type, orientation, context)
  );
}

/** It returns false if the box is not the size of the cell's type, as the cell is turned. */
export function hasOwnSize(cell: Cell, context: LintContext): boolean {
  const { box, type, orientation } = cell;
  return !box || !type.box || !orientation || hasSize(cell, type, orientation, context);
}

export function hasSize(
  cell: Cell,
  type: CellType,
  orientation: Orientation,
  { tolerance }: LintContext,
): boolean {
  const { y, x } = turnedSize(type.box!, orientation);
  return Math.abs(heightOf(cell.box!) - y) <= tolerance &&
    Math.abs(widthOf(cell.box!) - x) <= tolerance;
}

const portsByName = new WeakMap<CellType, Map<string, Port>>();

/** Whether every wire of the cell would meet its port, were the cell of this type and orientation. */
export function meetsWires(
  cell: Cell,
  type: CellType,
  orientation: Orientation,
  context: LintContext,
): boolean {
  const ports = getOrCreate(
    portsByName,
    type,
    () => new Map(type.ports.map((port) => [port.name, port])),
  );
  return cell.pins.every((pin: Pin) => {
    if (!pin.wire) return true;
    const port = ports.get(pin.port.name);
    if (!port || drives(port.direction) !== drives(pin.port.direction)) return false;
    const hasPoints = pin.hasOwnPoints || pin.port.polylines.length > 0;
    if (!hasPoints || pin.wire.polylines.length === 0) return true;
    const points = pin.hasOwnPoints
      ? pin.polylines
      : placePort(port.polylines, type.box!, cell.box!, orientation);
    return context.touches(pin.wire, points);
  });
}

export function turnedSize(box: Box, { rotation }: Orientation): { y: number; x: number } {
  const y = heightOf(box), x = widthOf(box);
  return rotation % 180 === 0 ? { y, x } : { y: x, x: y };
}

/**
 * Maps each missed pin to another pin of the cell that its wire touches. It returns undefined
 * unless each gets a different one.
 */
export function fittingPorts(
  cell: Cell,
  misses: readonly Pin[],
  context: LintContext,
): Map<Pin, Pin> | undefined {
  if (cell.pins.length > MAX_PORTS_TRIED || !hasOwnSize(cell, context)) return undefined;
  const available = new Set(cell.pins.filter((pin) => !pin.wire || misses.includes(pin)));
  const drawnTo = new Map<Pin, Pin>();
  for (const pin of misses) {
    const touched = [...available].filter((it) =>
      isAlike(it, pin) && context.touches(pin.wire!, it.polylines)
    );
    const other = touched.find((it) => context.endsOn(pin.wire!, it)) ?? touched[0];
    if (!other) return undefined;
    available.delete(other);
    drawnTo.set(pin, other);
  }
  return drawnTo;
}

/**
 * The orientation to write, if all that fit put the ports in the same places. They often do, where
 * ports run across the whole cell. Of those, it is the one that the nearest cells have.
 */
export function onlyOrientation(
  cell: Cell,
  fitting: readonly Orientation[],
  context: LintContext,
): Orientation | undefined {
  const placed = fitting.map((orientation) =>
    cell.pins.flatMap(({ port, hasOwnPoints }) =>
      hasOwnPoints
        ? []
        : placePort(port.polylines, cell.type.box!, cell.box!, orientation).map(boxAround)
    )
  );
  const isSame = (a: Box, b: Box): boolean =>
    (["minY", "minX", "maxY", "maxX"] as const).every((side) =>
      Math.abs(a[side] - b[side]) <= context.tolerance
    );
  if (!placed.every((boxes) => boxes.every((box, i) => isSame(box, placed[0][i])))) {
    return undefined;
  }
  if (fitting.length < 2) return fitting[0];
  return context.neighboursOf(cell).map((it) => it.orientation!).find((it) =>
    fitting.includes(it)
  ) ??
    fitting[0];
}

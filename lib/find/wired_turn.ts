/** What another orientation would do to the ports that a cell gets from its type. */

import {
  distance,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  placePort,
  type Point,
  widthOf,
} from "../geometry/plane.ts";
import type { Cell, Pin } from "../model.ts";

/** A port stays in its part of a cell if it moves by less than this share of each side. */
const SHORT_MOVE = 0.25;

export function orientationOf(cell: Cell): Orientation {
  return cell.orientation ?? ORIENTATIONS[0];
}

/** This is so for a mirror image, if all ports lie near the mirror. */
export function portsBarelyMove(cell: Cell, orientation: Orientation): boolean {
  const [before, after] = [orientationOf(cell), orientation]
    .map((it) => cell.pins.flatMap((pin) => placed(pin, it)));
  return before.length > 0 &&
    before.every(({ y, x }, i) =>
      Math.abs(y - after[i].y) < SHORT_MOVE * heightOf(cell.box!) &&
      Math.abs(x - after[i].x) < SHORT_MOVE * widthOf(cell.box!)
    );
}

/** Whether the ports would then lie nearer to the ends and corners of their wires. */
export function wiresPrefer(cell: Cell, orientation: Orientation): boolean {
  const [before, after] = [orientationOf(cell), orientation]
    .map((it) => cell.pins.reduce((sum, pin) => sum + gapToWire(pin, it), 0));
  return after < before;
}

/** It leaves aside the points that a cell has of its own, which no orientation moves. */
function placed({ cell: { type, box }, port }: Pin, orientation: Orientation): Point[] {
  return type.box ? placePort(port.polylines, type.box, box!, orientation).flat() : [];
}

function gapToWire(pin: Pin, orientation: Orientation): number {
  const corners = pin.wire?.polylines.flat() ?? [];
  const gaps = placed(pin, orientation).flatMap((it) => corners.map((to) => distance(it, to)));
  return gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : 0;
}

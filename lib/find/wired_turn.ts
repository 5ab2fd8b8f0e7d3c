/** What another orientation would do to a cell's connections. */

import {
  distance,
  heightOf,
  type Orientation,
  placePort,
  type Polyline,
  widthOf,
} from "../geometry/plane.ts";
import type { Cell, Pin } from "../model.ts";

/** A port stays in its part of a cell if it moves by less than this share of each side. */
const SHORT_MOVE = 0.25;

/** This is so for a mirror image, if all ports lie near the mirror or have points of their own. */
export function portsBarelyMove(cell: Cell, orientation: Orientation): boolean {
  const pins = cell.pins.filter(({ polylines }) => polylines.length > 0), box = cell.box!;
  return pins.length > 0 && pins.every((pin) => {
    const turned = turnedLines(pin, orientation).flat();
    return pin.polylines.flat().every(({ y, x }, i) =>
      Math.abs(y - turned[i].y) < SHORT_MOVE * heightOf(box) &&
      Math.abs(x - turned[i].x) < SHORT_MOVE * widthOf(box)
    );
  });
}

/** Whether the ports would then lie nearer to the ends and corners of their wires. */
export function wiresPrefer(cell: Cell, orientation: Orientation): boolean {
  const wired = cell.pins.filter((pin) => pin.polylines.length && pin.wire?.polylines.length);
  const gain = (pin: Pin): number =>
    gapToWire(pin, pin.polylines) - gapToWire(pin, turnedLines(pin, orientation));
  return wired.reduce((sum, pin) => sum + gain(pin), 0) > 0;
}

function turnedLines(pin: Pin, orientation: Orientation): readonly Polyline[] {
  const { cell: { type, box }, port } = pin;
  return pin.hasOwnPoints ? pin.polylines : placePort(port.polylines, type.box!, box!, orientation);
}

function gapToWire({ wire }: Pin, port: readonly Polyline[]): number {
  return wire!.polylines.flat().flatMap((corner) => port.flat().map((it) => distance(it, corner)))
    .reduce((least, gap) => Math.min(least, gap));
}

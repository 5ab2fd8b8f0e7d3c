/** Joining two points at right angles, by an L. */

import type { Point } from "../../../../lib/geometry/plane.ts";

/** A leg runs along one of these. */
export type Axis = keyof Point;

/** The axis along which two points lie further apart. */
export function axisBetween(a: Point, b: Point): Axis {
  return Math.abs(b.x - a.x) >= Math.abs(b.y - a.y) ? "x" : "y";
}

export function across(axis: Axis): Axis {
  return axis === "x" ? "y" : "x";
}

/** The corner of the L whose first leg runs along this axis. */
export function elbowOf(from: Point, to: Point, firstLeg: Axis): Point {
  return { ...from, [firstLeg]: to[firstLeg] };
}

/** How one shape follows a change to another. */

import {
  type Box,
  boxAround,
  distance,
  type Point,
  type Polyline,
  shifted,
  tidy,
} from "./plane.ts";
import { distanceToSegment, nearestPoint, segmentsOf } from "./segments.ts";

/** Placing a port rounds its points, by less than this. */
const SLACK = 1e-5;

/** The corners of a box, with each edge moved as far as that edge of `from` must to reach `to`. */
export function refitted(corners: Polyline, from: Box, to: Box): Polyline {
  const { minY, minX } = boxAround(corners);
  return corners.map(({ y, x }) => ({
    y: tidy(y + (y === minY ? to.minY - from.minY : to.maxY - from.maxY)),
    x: tidy(x + (x === minX ? to.minX - from.minX : to.maxX - from.maxX)),
  }));
}

/** This is {@linkcode lineMove} for several lines. A point goes with the first that it lies on. */
export function linesMove(
  from: readonly Polyline[],
  to: readonly Polyline[],
): (point: Point) => Point {
  const moves = from.map((line, i) => lineMove(line, to[i]));
  return (point) => moves.map((move) => move(point)).find((it) => it !== point) ?? point;
}

/**
 * Where each point of a line goes when its corners move: along with a line that is shifted whole,
 * and otherwise to the nearest place on the new one. A point that is not on the line stays.
 */
export function lineMove(from: Polyline, to: Polyline): (point: Point) => Point {
  const by = { y: to[0].y - from[0].y, x: to[0].x - from[0].x };
  const isShifted = from.every((it, i) => distance(shifted(it, by), to[i]) <= SLACK);
  return (point) => {
    const index = segmentsOf([from]).findIndex((it) => distanceToSegment(point, it) <= SLACK);
    if (index < 0) return point;
    if (isShifted) return shifted(point, by);
    const { a, b } = segmentsOf([to])[index];
    return nearestPoint(point, a, b);
  };
}

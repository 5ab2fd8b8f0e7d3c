/** Straight stretches of wires and ports, and how near they come to each other. */

import { distance, type Point, type Polyline } from "./plane.ts";

/** Distances are differences of decimals, so one that equals the tolerance may come out a hair over. */
export const ROUNDING = 1e-9;

export interface Ends {
  readonly a: Point;
  readonly b: Point;
}

export interface Segment extends Ends {
  /** The index of its polyline. */
  readonly line: number;
}

/** A point, as a segment of no length. */
export function spot(point: Point, line = 0): Segment {
  return { a: point, b: point, line };
}

export function segmentsOf(polylines: readonly Polyline[]): Segment[] {
  const count = polylines.reduce((sum, points) => sum + Math.max(1, points.length - 1), 0);
  const segments = new Array<Segment>(count);
  for (let line = 0, next = 0; line < polylines.length; line++) {
    const points = polylines[line];
    if (points.length === 1) segments[next++] = spot(points[0], line);
    for (let i = 1; i < points.length; i++) {
      segments[next++] = { a: points[i - 1], b: points[i], line };
    }
  }
  return segments;
}

export function areWithin(one: Segment, other: Segment, reach: number): boolean {
  return distanceToSegment(one.a, other) <= reach || distanceToSegment(one.b, other) <= reach ||
    distanceToSegment(other.a, one) <= reach || distanceToSegment(other.b, one) <= reach ||
    crosses(one, other);
}

/** Whether each passes through the other, rather than ends on it. */
export function crosses(one: Segment, other: Segment): boolean {
  return straddles(one, other) && straddles(other, one);
}

/** Where the lines through two segments meet, and what share of the way along the first that is. */
export function meetingOf({ a, b }: Ends, other: Ends): { point: Point; share: number } {
  const side = ({ y, x }: Point): number =>
    (other.b.x - other.a.x) * (y - other.a.y) - (other.b.y - other.a.y) * (x - other.a.x);
  const share = side(a) / (side(a) - side(b));
  return { point: { y: a.y + share * (b.y - a.y), x: a.x + share * (b.x - a.x) }, share };
}

/** The shortest link from one segment to another that does not cross it. */
export function gapBetween(one: Segment, other: Segment): readonly [Point, Point] {
  const links = [
    ...[one.a, one.b].map((end) => [end, nearestPoint(end, other.a, other.b)] as const),
    ...[other.a, other.b].map((end) => [nearestPoint(end, one.a, one.b), end] as const),
  ];
  return links.reduce((best, link) => distance(...link) < distance(...best) ? link : best);
}

/** The point between `a` and `b` that is nearest to `point`. */
export function nearestPoint(point: Point, a: Point, b: Point): Point {
  const share = shareAlong(point, a, b);
  return { y: a.y + share * (b.y - a.y), x: a.x + share * (b.x - a.x) };
}

export function distanceToSegment(point: Point, { a, b }: Ends): number {
  const share = shareAlong(point, a, b);
  const dy = a.y + share * (b.y - a.y) - point.y, dx = a.x + share * (b.x - a.x) - point.x;
  return Math.sqrt(dy * dy + dx * dx);
}

function shareAlong(point: Point, a: Point, b: Point): number {
  const dy = b.y - a.y, dx = b.x - a.x;
  const along = (point.y - a.y) * dy + (point.x - a.x) * dx;
  return along <= 0 ? 0 : Math.min(1, along / (dy * dy + dx * dx));
}

/** Whether `other` has an end on each side of the line through `a` and `b`. */
function straddles({ a, b }: Segment, other: Segment): boolean {
  const dy = b.y - a.y, dx = b.x - a.x;
  return (dx * (other.a.y - a.y) - dy * (other.a.x - a.x)) *
      (dx * (other.b.y - a.y) - dy * (other.b.x - a.x)) < 0;
}

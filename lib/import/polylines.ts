import { distance, type Point, type Polyline } from "../geometry/plane.ts";
import { distanceToSegment, type Ends } from "../geometry/segments.ts";
import { getOrCreate } from "../util/collections.ts";

interface Corner {
  readonly point: Point;
  readonly next: Set<Corner>;
}

/** Joins segments into few polylines. One starts at `source` if it can, and each goes straight on at a branch. */
export function joinSegments(segments: readonly Ends[], source: Point | undefined): Polyline[] {
  const corners = new Map<string, Corner>();
  const cornerAt = (point: Point): Corner =>
    getOrCreate(corners, `${point.y} ${point.x}`, () => ({ point, next: new Set() }));
  for (const segment of segments) {
    const a = cornerAt(segment.a), b = cornerAt(segment.b);
    if (a === b) continue;
    a.next.add(b);
    b.next.add(a);
  }

  const all = [...corners.values()], lines: Polyline[] = [];
  if (source) all.sort((a, b) => distance(a.point, source) - distance(b.point, source));
  // Lines between ends come first. What is then left is loops.
  for (const start of all) if (start.next.size % 2 === 1) lines.push(walkFrom(start));
  for (const start of all) while (start.next.size > 0) lines.push(walkFrom(start));
  // A net may be a mere dot, which joins two ports.
  return lines.length > 0 ? lines : [[segments[0].a, segments[0].a]];
}

function walkFrom(start: Corner): Polyline {
  const line = [start.point];
  for (let here = start; here.next.size > 0;) {
    const before = line.at(-2) ?? here.point, at = here.point;
    const straightness = ({ point }: Corner): number =>
      ((at.x - before.x) * (point.x - at.x) + (at.y - before.y) * (point.y - at.y)) /
      distance(at, point);
    const next = here.next.values().reduce((a, b) => straightness(b) > straightness(a) ? b : a);
    here.next.delete(next);
    next.next.delete(here);
    if (line.length > 1 && distanceToSegment(at, { a: before, b: next.point }) < 1e-9) line.pop();
    line.push(next.point);
    here = next;
  }
  return line;
}

/** Finds the part of a wire's drawing that runs between some of its ports. */

import { getOrCreate } from "../util/collections.ts";
import { distance, formatPoints, type Point, type Polyline, tidy } from "./plane.ts";
import { areWithin, crosses, gapBetween, meetingOf, type Segment, segmentsOf } from "./segments.ts";

/** A place where something meets a segment, or a whole port. */
interface Node {
  readonly neighbours: Node[];
  /** The next node on the way to the port that the search began at. */
  parent?: Node;
  /** Whether the way from some port leads through it. */
  isUsed?: boolean;
}

type Stop = Node & { readonly point: Point };

/** Each port is given by its own lines. Things within `reach` of each other touch. */
export function joiningPart(
  lines: readonly Polyline[],
  ports: readonly (readonly Polyline[])[],
  reach: number,
): Polyline[] {
  const segments = segmentsOf(lines), stops = segments.map(() => new Map<string, Stop>());
  const stopAt = (i: number, { y, x }: Point): Stop => {
    const point = { y: tidy(y), x: tidy(x) };
    return getOrCreate(stops[i], formatPoints([point]), () => ({ point, neighbours: [] }));
  };
  const terminals = ports.map((): Node => ({ neighbours: [] }));
  const portSegments = ports.map(segmentsOf);
  segments.forEach((segment, i) => {
    for (let j = 0; j < i; j++) {
      const contact = contactOf(segment, segments[j], reach);
      if (contact) link(stopAt(i, contact[0]), stopAt(j, contact[1]));
    }
    terminals.forEach((terminal, port) => {
      for (const other of portSegments[port]) {
        const contact = contactOf(segment, other, reach);
        if (contact) link(stopAt(i, contact[0]), terminal);
      }
    });
  });
  const rows = segments.map(({ a }, i) =>
    [...stops[i].values()].sort((p, q) => distance(a, p.point) - distance(a, q.point))
  );
  for (const row of rows) row.slice(1).forEach((stop, i) => link(row[i], stop));
  markWays(terminals);
  return usedLines(rows);
}

/** Where two segments touch, as a point on each. */
function contactOf(one: Segment, other: Segment, reach: number): Polyline | undefined {
  if (!areWithin(one, other, reach)) return undefined;
  if (!crosses(one, other)) return gapBetween(one, other);
  const { point } = meetingOf(one, other);
  return [point, point];
}

function link(a: Node, b: Node): void {
  a.neighbours.push(b);
  b.neighbours.push(a);
}

/** Searches breadth first from a port in each piece of the drawing, and walks back from the rest. */
function markWays(terminals: readonly Node[]): void {
  for (const terminal of terminals) {
    const queue = terminal.parent ? [] : [terminal.parent = terminal];
    for (const node of queue) {
      for (const next of node.neighbours) {
        if (next.parent) continue;
        next.parent = node;
        queue.push(next);
      }
    }
    for (let node = terminal; !node.isUsed; node = node.parent!) node.isUsed = true;
  }
}

/** Each row holds the stops of one segment, in order. */
function usedLines(rows: readonly (readonly Stop[])[]): Polyline[] {
  const lines: Point[][] = [];
  for (const row of rows) {
    let isStraightOn = false;
    row.slice(1).forEach((to, i) => {
      const from = row[i], last = lines.at(-1);
      const isUsed = from.parent === to && from.isUsed || to.parent === from && to.isUsed;
      if (isUsed) {
        if (isStraightOn) last!.pop();
        if (isStraightOn || last && distance(last.at(-1)!, from.point) === 0) last!.push(to.point);
        else lines.push([from.point, to.point]);
      }
      isStraightOn = !!isUsed;
    });
  }
  return lines;
}

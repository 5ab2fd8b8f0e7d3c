/** Redraws a wire so that it follows ports that move, and keeps its right angles. */

import { getOrCreate } from "../util/collections.ts";
import { UnionFind } from "../util/graph.ts";
import { distance, type Point, type Polyline, shifted, tidy } from "./plane.ts";
import { distanceToSegment, ROUNDING } from "./segments.ts";
import { type Joints, jointsOf, type Place } from "./wire_joints.ts";

/** A port that the wire lists, where it lies before the move. */
export interface FollowedPort {
  readonly polylines: readonly Polyline[];
  /** Gives the new place of a point of the port. It is missing if the port stays. */
  readonly move?: (point: Point) => Point;
}

/** A corner of a line, or a joint between two corners. */
interface Stop {
  readonly at: number;
  readonly point: Point;
  /** The stops of a junction share a node, and so they move alike. */
  node: number;
  isJoint: boolean;
}

/** A point of the new line. */
interface Moved {
  readonly point: Point;
  /** It is a corner that the line can do without, but that somebody drew. */
  readonly wasIdle?: boolean;
  readonly isJoint?: boolean;
}

type Axis = keyof Point;

/** A segment that was traced by hand counts as level or upright up to this slope. */
const MAX_SLOPE = 0.1;

/**
 * The wire's lines after its ports have moved. What touched within `tolerance` still does. A level
 * or upright segment slides sideways with a port, and gets a step where its other end is held.
 * Corners that the move straightens out are dropped, so a move back takes the steps away again.
 */
export function followPorts(
  lines: readonly Polyline[],
  ports: readonly FollowedPort[],
  tolerance: number,
): Polyline[] {
  const joints = jointsOf(lines, ports.map((it) => it.polylines), tolerance + ROUNDING);
  // New corners get one decimal more than the tolerance has.
  const precision = 10 ** Math.min(6, Math.max(2, Math.ceil(1 - Math.log10(tolerance))));
  const round = (value: number): number => Math.round(value * precision) / precision;
  const { stops, held } = stopsOf(lines, joints, ports);
  holdOvershoots(stops, held);
  const dy = spread(stops, held, "y"), dx = spread(stops, held, "x");
  const shiftOf = ({ node }: Stop): Point => ({ y: dy.get(node) ?? 0, x: dx.get(node) ?? 0 });
  return lines.map((line, i) => {
    if (stops[i].map(shiftOf).every(({ y, x }) => y === 0 && x === 0)) return line;
    return withoutIdleCorners(
      moveLine(line, stops[i], shiftOf, round, 1 / precision),
      1 / precision,
    );
  });
}

/** The stops of each line in order, and the shift of each node that a port holds. */
function stopsOf(
  lines: readonly Polyline[],
  { junctions, contacts }: Joints,
  ports: readonly FollowedPort[],
): { stops: Stop[][]; held: Map<number, Point> } {
  let count = 0;
  const newStop = (at: number, point: Point): Stop => ({
    at,
    point,
    node: count++,
    isJoint: false,
  });
  const stops = lines.map((line) => line.map((point, at) => newStop(at, point)));
  const add = ({ line, at, point }: Place): Stop => {
    const stop = newStop(at, point);
    // A second stop at the line's start becomes its start.
    stops[line][at === 0 ? "unshift" : "push"](stop);
    return stop;
  };
  const jointAt = (place: Place): Stop =>
    Object.assign(stops[place.line].find(({ at }) => at === place.at) ?? add(place), {
      isJoint: true,
    });

  const pairs = junctions.map((places) => places.map(jointAt)), nodes = new UnionFind(count);
  for (const [one, other] of pairs) nodes.union(one.node, other.node);
  for (const stop of stops.flat()) stop.node = nodes.find(stop.node);

  const held = new Map<number, Point>();
  for (const { place, port, onPort } of contacts) {
    const to = ports[port].move?.(onPort) ?? onPort;
    const shift = { y: difference(to.y, onPort.y), x: difference(to.x, onPort.x) };
    const stop = jointAt(place), taken = held.get(stop.node);
    // Two ports in one place may part, and then each needs a stop.
    const own = taken && distance(taken, shift) > 0 ? add(place) : stop;
    own.isJoint = true;
    held.set(own.node, shift);
  }
  return { stops: stops.map((line) => line.sort((a, b) => a.at - b.at)), held };
}

/** A loose end that runs straight on past a port goes with it. Left behind, it might meet another. */
function holdOvershoots(stops: readonly Stop[][], held: Map<number, Point>): void {
  for (const [end, next] of stops.flatMap((line) => [line, line.slice(-2).reverse()])) {
    if (!next || end.isJoint || Number.isInteger(next.at)) continue;
    const shift = held.get(next.node);
    if (shift && sharedAxis(end.point, next.point)) held.set(end.node, shift);
  }
}

/** A point between corners has endless decimals, so its shift is rid of what rounding adds. */
function difference(to: number, from: number): number {
  return tidy(Math.round((to - from) * 2e5) / 2e5);
}

/** Hands each port's shift along the segments that lie across this axis. The nearest port wins. */
function spread(
  stops: readonly Stop[][],
  held: ReadonlyMap<number, Point>,
  axis: Axis,
): Map<number, number> {
  const neighbours = new Map<number, number[]>();
  for (const line of stops) {
    for (let i = 1; i < line.length; i++) {
      const a = line[i - 1], b = line[i];
      if (sharedAxis(a.point, b.point) !== axis) continue;
      getOrCreate(neighbours, a.node, () => []).push(b.node);
      getOrCreate(neighbours, b.node, () => []).push(a.node);
    }
  }
  // Ports that stay come first, so that a tie leaves the wire where it was traced.
  const shifts = new Map(
    Array.from(held, ([node, shift]) => [node, shift[axis]] as const)
      .sort((a, b) => Math.abs(a[1]) - Math.abs(b[1])),
  );
  // The loop also visits what it adds, which makes it a breadth-first search.
  for (const [node, shift] of shifts) {
    for (const next of neighbours.get(node) ?? []) if (!shifts.has(next)) shifts.set(next, shift);
  }
  return shifts;
}

/** It is Y for a level segment, X for an upright one, and nothing for one that slants. */
export function sharedAxis(a: Point, b: Point): Axis | undefined {
  const dy = Math.abs(a.y - b.y), dx = Math.abs(a.x - b.x);
  return dy <= MAX_SLOPE * dx ? "y" : dx <= MAX_SLOPE * dy ? "x" : undefined;
}

function moveLine(
  line: Polyline,
  stops: readonly Stop[],
  shiftOf: (stop: Stop) => Point,
  round: (value: number) => number,
  slack: number,
): Moved[] {
  const placeOf = (stop: Stop): Point => {
    const { y, x } = stop.point, shift = shiftOf(stop);
    const isCorner = Number.isInteger(stop.at), stays = shift.y === 0 && shift.x === 0;
    if (isCorner && stays) return stop.point;
    return shifted(isCorner ? stop.point : { y: round(y), x: round(x) }, shift);
  };
  return stops.flatMap((stop, i): Moved[] => {
    const { at, isJoint } = stop, last = stops[i - 1], point = placeOf(stop);
    const [a, b] = [line[at - 1], line[at + 1]];
    const wasIdle = a && b &&
      (isOnTheWay(a, stop.point, b, slack) || !isJoint && turnsBack(a, stop.point, b, slack));
    const moved = { point, isJoint, wasIdle }, axis = last && sharedAxis(last.point, stop.point);
    if (!axis || shiftOf(last)[axis] === shiftOf(stop)[axis]) return [moved];
    const from = placeOf(last), along = axis === "y" ? "x" : "y";
    const middle = { [along]: round((from[along] + point[along]) / 2) };
    return [{ point: { ...from, ...middle } }, { point: { ...point, ...middle } }, moved];
  });
}

/** Joints go last, so that they keep the line from being cut back past them. */
function withoutIdleCorners(points: readonly Moved[], slack: number): Polyline {
  const direct = without(
    points,
    (a, { point, isJoint }, b) =>
      !isJoint && (isOnTheWay(a, point, b, slack) || turnsBack(a, point, b, slack)),
  );
  return without(direct, (a, { point }, b) => isOnTheWay(a, point, b, slack)).map((it) => it.point);
}

function without(
  points: readonly Moved[],
  isIdle: (before: Point, corner: Moved, after: Point) => boolean,
): Moved[] {
  const kept: Moved[] = [];
  for (const next of points) {
    while (kept.length > 1) {
      const [before, corner] = kept.slice(-2);
      if (corner.wasIdle || !isIdle(before.point, corner, next.point)) break;
      kept.pop();
    }
    kept.push(next);
  }
  return kept;
}

function isOnTheWay(a: Point, corner: Point, b: Point, slack: number): boolean {
  return distanceToSegment(corner, { a, b }) <= slack;
}

function turnsBack(a: Point, corner: Point, b: Point, slack: number): boolean {
  return isOnTheWay(corner, a, b, slack) || isOnTheWay(a, b, corner, slack);
}

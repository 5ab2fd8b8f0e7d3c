/** What the corrections of a wire make of its lines and pins. */

import { followPorts } from "../../../../lib/geometry/follow_ports.ts";
import { distance, type Point, type Polyline, shifted } from "../../../../lib/geometry/plane.ts";
import {
  distanceToSegment,
  gapBetween,
  nearestPoint,
  ROUNDING,
  segmentsOf,
} from "../../../../lib/geometry/segments.ts";
import { type Joints, jointsOf, type Place } from "../../../../lib/geometry/wire_joints.ts";
import { pinsOf } from "../../../../lib/query/pins.ts";
import { UnionFind } from "../../../../lib/util/graph.ts";
import type { MapPin, MapWire } from "../../map_netlist.ts";
import type { NetlistIndex } from "./netlist_index.ts";
import { nearestWithin, rounded } from "./tracing.ts";

/** Some lines, and the pins that they reach. */
export interface Piece {
  readonly lines: readonly Polyline[];
  readonly pins: readonly MapPin[];
}

/** The place on the wire that is nearest to a point. A corner within reach comes first. */
export function placeNear(wire: MapWire, point: Point, reach: number): Place | undefined {
  return nearestWithin(cornerPlacesOf(wire), reach, (it) => distance(it.point, point)) ??
    placeAlong(wire, point, reach);
}

/** This is like {@linkcode placeNear}, but prefers no corner, which may be another branch's. */
export function placeAlong(wire: MapWire, point: Point, reach: number): Place | undefined {
  const feet = cornerPlacesOf(wire).flatMap(({ line, at, point: a }) => {
    const b = wire.polylines[line][at + 1], foot = b && nearestPoint(point, a, b);
    if (!foot || distance(a, b) === 0) return [];
    return { line, at: at + distance(a, foot) / distance(a, b), point: foot };
  });
  return nearestWithin(feet, reach, (it) => distance(it.point, point));
}

function cornerPlacesOf({ polylines }: MapWire): Place[] {
  return polylines.flatMap((points, line) => points.map((point, at) => ({ line, at, point })));
}

export function isCorner({ at }: Place): boolean {
  return Number.isInteger(at);
}

export function isEnd({ line, at }: Place, { polylines }: MapWire): boolean {
  return at === 0 || at === polylines[line].length - 1;
}

/** The wire's pins that these lines touch. */
function pinsReached(
  wire: MapWire,
  lines: readonly Polyline[],
  index: NetlistIndex,
): MapPin[] {
  const { contacts } = joints(wire, index, lines.filter((line) => line.length > 0));
  return pinsOf(wire).filter((_, i) => contacts.some(({ port }) => port === i));
}

/** The wire's pins that it touches now, but would not with these lines. */
export function pinsLost(wire: MapWire, lines: readonly Polyline[], index: NetlistIndex): MapPin[] {
  const kept = pinsReached(wire, lines, index);
  return pinsReached(wire, wire.polylines, index).filter((pin) => !kept.includes(pin));
}

/** Into how many pieces these lines of a wire fall. Lines that share a pin are one piece. */
export function pieceCount(wire: MapWire, lines: readonly Polyline[], index: NetlistIndex): number {
  const drawn = lines.filter((line) => line.length > 0);
  const { junctions, contacts } = joints(wire, index, drawn);
  const pieces = new UnionFind(drawn.length + pinsOf(wire).length);
  for (const [one, other] of junctions) pieces.union(one.line, other.line);
  for (const { place, port } of contacts) pieces.union(place.line, drawn.length + port);
  return new Set(drawn.map((_, line) => pieces.find(line))).size;
}

/**
 * The branch around a place, which runs to the next junction, pin or end on each side, and the
 * lines without it. They keep their numbers, so one that goes is left empty.
 */
export function branchAt(
  wire: MapWire,
  { line, at }: Place,
  index: NetlistIndex,
): { branch: Polyline; rest: Polyline[] } {
  const { junctions, contacts } = joints(wire, index), points = wire.polylines[line];
  const [start, end] = endsOf(points, line);
  const stops = [start, ...junctions.flat(), ...contacts.map(({ place }) => place), end]
    .filter((it) => it.line === line).sort((a, b) => a.at - b.at)
    .map((it) => isCorner(it) ? it : { ...it, point: rounded(it.point, index) });
  const from = stops.findLast((it) => it.at <= at && it.at < end.at) ?? start;
  const to = stops.find((it) => it.at > from.at) ?? end;
  const [first = [], ...others] = [between(points, start, from), between(points, to, end)]
    .filter((part) => part.length > 0);
  return {
    branch: between(points, from, to),
    rest: [...wire.polylines.with(line, first), ...others],
  };
}

/**
 * What lies on each side of a cut, or nothing if the sides are also joined elsewhere. The lines keep
 * their numbers, so those that a side lacks are empty.
 */
export function halvesAt(wire: MapWire, cut: Place, index: NetlistIndex): Piece[] | undefined {
  const { polylines } = wire, pins = pinsOf(wire), { junctions, contacts } = joints(wire, index);
  const tail = polylines.length, pieces = new UnionFind(tail + 1 + pins.length);
  const partOf = ({ line, at }: Place): number => line === cut.line && at > cut.at ? tail : line;
  for (const [one, other] of junctions) pieces.union(partOf(one), partOf(other));
  for (const { place, port } of contacts) pieces.union(partOf(place), tail + 1 + port);
  if (pieces.find(cut.line) === pieces.find(tail)) return undefined;

  const points = polylines[cut.line], [start, end] = endsOf(points, cut.line);
  const gap = isCorner(cut) ? cut : { ...cut, point: rounded(cut.point, index) };
  const half = (part: number, own: Polyline): Piece => {
    const has = (other: number): boolean => pieces.find(other) === pieces.find(part);
    return {
      lines: polylines.map((line, i) => i === cut.line ? own : has(i) ? line : []),
      pins: pins.filter((_, i) => has(tail + 1 + i)),
    };
  };
  return [half(cut.line, between(points, start, gap)), half(tail, between(points, gap, end))];
}

/** The lines after one place on them is pushed. Its segment goes along, and the ports hold. */
export function pushed(wire: MapWire, from: Point, by: Point, index: NetlistIndex): Polyline[] {
  const hand = { polylines: [[from]], move: (point: Point): Point => shifted(point, by) };
  const ports = pinsOf(wire).map(({ polylines }) => ({ polylines }));
  return followPorts(wire.polylines, [...ports, hand], index.netlist.settings.lintTolerance);
}

/** The lines when they lead to `pin` in place of `old`. */
export function ledTo(
  wire: MapWire,
  old: MapPin,
  pin: MapPin,
  index: NetlistIndex,
): readonly Polyline[] {
  const { polylines } = wire, { lintTolerance } = index.netlist.settings;
  const endsOnOld = joints(wire, index).contacts
    .some(({ place, port }) => pinsOf(wire)[port] === old && isEnd(place, wire));
  const passesPin = jointsOf(polylines, [pin.polylines], reachOf(index)).contacts.length > 0;
  if (pin.polylines.length === 0 || passesPin && !endsOnOld) return polylines;
  const move = (point: Point): Point => {
    const { a, b } = segmentsOf(pin.polylines)
      .reduce((a, b) => distanceToSegment(point, b) < distanceToSegment(point, a) ? b : a);
    return rounded(nearestPoint(point, a, b), index);
  };
  const ports = pinsOf(wire).map((it) => ({
    polylines: it.polylines,
    move: it === old ? move : undefined,
  }));
  return followPorts(polylines, ports, lintTolerance);
}

/** A line across the narrowest gap between two wires, unless they meet or one is not drawn. */
export function bridgeBetween(
  wire: MapWire,
  other: MapWire,
  index: NetlistIndex,
): Polyline | undefined {
  const others = segmentsOf(other.polylines);
  // The wires meet if either touches the other, or a port of the other.
  const meets = (one: MapWire, two: MapWire): boolean =>
    jointsOf(
      one.polylines,
      [two.polylines, ...pinsOf(two).map((pin) => pin.polylines)],
      reachOf(index),
    ).contacts.length > 0;
  const gaps = segmentsOf(wire.polylines).flatMap((own) => others.map((it) => gapBetween(own, it)));
  if (gaps.length === 0 || meets(wire, other) || meets(other, wire)) return undefined;
  const [from, to] = gaps.reduce((a, b) => distance(...b) < distance(...a) ? b : a)
    .map((point) => rounded(point, index));
  const elbow = { y: from.y, x: to.x };
  const isInLine = [from, to].some((end) => distance(end, elbow) <= reachOf(index));
  return isInLine ? [from, to] : [from, elbow, to];
}

function joints(wire: MapWire, index: NetlistIndex, lines = wire.polylines): Joints {
  return jointsOf(lines, pinsOf(wire).map((pin) => pin.polylines), reachOf(index));
}

function reachOf({ netlist }: NetlistIndex): number {
  return netlist.settings.lintTolerance + ROUNDING;
}

function endsOf(points: Polyline, line: number): Place[] {
  return [0, points.length - 1].map((at) => ({ line, at, point: points[at] }));
}

/** The part of a line between two places. It is empty if they are the same. */
function between(points: Polyline, from: Place, to: Place): Polyline {
  if (from.at >= to.at) return [];
  return [from.point, ...points.filter((_, at) => from.at < at && at < to.at), to.point];
}

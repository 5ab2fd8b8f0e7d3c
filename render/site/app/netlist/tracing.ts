/** The geometry that the tools share, and the netlist text that a sketch makes. */

import { precisionOf, roundedPoint } from "../../../../lib/edit/new_cells.ts";
import {
  type Box,
  boxAround,
  contains,
  cornersOf,
  distance,
  formatPoints,
  grow,
  heightOf,
  type Orientation,
  outlineOf,
  placePort,
  type Point,
  type Polyline,
  shifted,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { distanceToSegment, nearestPoint } from "../../../../lib/geometry/segments.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { drives } from "../../../../lib/query/pins.ts";
import type { PlainConnection } from "../../../../lib/syntax/plain.ts";
import type { MapCell, MapPin } from "../../map_netlist.ts";
import { across, type Axis, axisBetween, elbowOf } from "./elbows.ts";
import type { NetlistIndex } from "./netlist_index.ts";

/**
 * A cell snaps by at most this share of its size. Otherwise narrow cells with gaps between them
 * would creep along their row, until each port lay on its neighbour's wire.
 */
const MAX_SNAP_SHARE = 0.1;

export interface Aids {
  readonly rightAngles: boolean;
  /** How far a port attracts the pointer, in map units. 0 for no snapping. */
  readonly snapReach: number;
  /** With this, a click that is out of line by more than `snapReach` is reached by an L. */
  readonly firstLeg?: Axis;
}

/** The points that a click at `pointer` adds after `last`: two where it needs an elbow. */
export function pointsForClick(
  pointer: Point,
  last: Point | undefined,
  aids: Aids,
  index: NetlistIndex,
): Point[] {
  const precision = precisionOf(index.netlist.settings);
  const port = aids.snapReach > 0 ? index.portAt(pointer, aids.snapReach) : undefined;
  const target = rounded(port ? nearestPoint(pointer, port.a, port.b) : pointer, index);
  if (!last || !aids.rightAngles) return [target];

  const axis = axisBetween(last, target), inLine = elbowOf(last, target, axis);
  const offset = Math.abs(target[across(axis)] - last[across(axis)]);
  const meetsPort = port &&
    distanceToSegment(inLine, port) <= 1 / precision &&
    distance(inLine, target) <= 2 * aids.snapReach;
  if (meetsPort) return [inLine];
  if (aids.firstLeg && offset > aids.snapReach) {
    return [elbowOf(last, target, aids.firstLeg), target];
  }
  return port ? [inLine, target] : [inLine];
}

/** To as many decimals as a tracing of this scale needs. */
export function rounded(point: Point, index: NetlistIndex): Point {
  return roundedPoint(point, index.netlist.settings);
}

/** The least shift, up to `reach`, that puts one of some values on one of the guides. */
export function snapShift(
  values: readonly number[],
  guides: readonly number[],
  reach: number,
): number {
  const shifts = guides.flatMap((guide) => values.map((value) => guide - value));
  return nearestWithin(shifts, reach, Math.abs) ?? 0;
}

/** The shift that lines a box's edges up with those of the boxes around it. */
export function snapToNeighbours(
  box: Box,
  reach: number,
  { index, outbox }: {
    index: NetlistIndex | undefined;
    outbox: readonly { outline?: readonly Polyline[] }[];
  },
  except: readonly MapCell[] = [],
): Point {
  const around = grow(box, Math.max(widthOf(box), heightOf(box)));
  const near = index!.cellsIn(around).flatMap((cell) => except.includes(cell) ? [] : cell.corners)
    // A cell that was just stamped is not in the netlist yet.
    .concat(
      outbox.flatMap(({ outline = [] }) => outline.flat()).filter((it) => contains(around, it)),
    );
  const shift = (axis: Axis, size: number): number =>
    snapShift(
      cornersOf(box).map((it) => it[axis]),
      near.map((it) => it[axis]),
      Math.min(reach, size * MAX_SNAP_SHARE),
    );
  return { y: shift("y", heightOf(box)), x: shift("x", widthOf(box)) };
}

/** The ports that were clicked on. One that the line merely crosses is no connection. */
export function pinsAt(clicked: readonly Point[], index: NetlistIndex): MapPin[] {
  const pins = clicked.flatMap((point) =>
    index.portAt(point, index.netlist.settings.lintTolerance)?.owner ?? []
  );
  return [...new Set(pins)].filter((pin) => pin.port.direction !== "nc");
}

export function connectionOf({ cell, port }: MapPin): PlainConnection {
  return { cell: cell.name, port: port.name };
}

export function pointsText(lines: readonly Polyline[], separator: string): string {
  return lines.map((line) => `@${formatPoints(line)}`).join(separator);
}

export function wireStatement(
  name: string,
  pins: readonly MapPin[],
  lines: readonly Polyline[],
): string {
  const side = (isSource: boolean): string[] =>
    pins.filter((pin) => drives(pin.port.direction) === isSource)
      .map(({ cell, port }) => `${shortName(cell.name)}.${shortName(port.name)}`);
  const drains = side(false);
  const connections = [...side(true), ...drains.length > 0 ? ["->", ...drains] : []].join(" ");
  return `wire ${name}\n\t${connections}\n\t${pointsText(lines, "\n\t")};`;
}

/** The outline of the box that some points span, back to its start. */
export function closed(corners: Polyline): Polyline {
  const outline = outlineOf(boxAround(corners));
  return [...outline, outline[0]];
}

/** Without a last step shorter than `reach`: the corner before it gives way instead. */
export function withoutJog(line: Polyline, reach: number): Polyline {
  const [a, b, c, end] = line.slice(-4);
  if (!end || distance(c, end) > reach) return line;
  const axis = (["y", "x"] as const).find((it) => b[it] === c[it] && a[it] !== b[it]);
  return axis ? [...line.slice(0, -3), { ...b, [axis]: end[axis] }, end] : line;
}

/** Turns a box, and moves it to the middle of another. */
export function turnedInto(box: Box, by: Orientation, place: Box): Box {
  return boxAround(placePort([cornersOf(box)], box, place, by)[0]);
}

export function shiftedBox(box: Box, by: Point): Box {
  return boxAround(cornersOf(box).map((corner) => shifted(corner, by)));
}

/** The corners of a box after any one of its four is dragged. */
export function withCornerMoved(corners: Polyline, from: Point, to: Point): Polyline {
  return corners.map(({ y, x }) => ({ y: y === from.y ? to.y : y, x: x === from.x ? to.x : x }));
}

/** The shift that leads from one point to another. */
export function shiftBetween(from: Point, to: Point): Point {
  return shifted(to, { y: -from.y, x: -from.x });
}

/** The nearest of some things, unless all lie beyond `reach`. */
export function nearestWithin<T>(
  things: readonly T[],
  reach: number,
  distanceOf: (thing: T) => number,
): T | undefined {
  return things.filter((it) => distanceOf(it) <= reach).sort((a, b) =>
    distanceOf(a) - distanceOf(b)
  )[0];
}

/** Dragging a corner or a segment of a wire. */

import { sharedAxis } from "../../../../lib/geometry/follow_ports.ts";
import { distance, type Point, type Polyline, shifted } from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import type { Place } from "../../../../lib/geometry/wire_joints.ts";
import { refTo } from "../../../../lib/names/ref.ts";
import type { MapWire } from "../../map_netlist.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { connectionOf, pinsAt, rounded, shiftBetween, snapShift } from "../netlist/tracing.ts";
import { isCorner, isEnd, pinsLost, placeNear, pushed } from "../netlist/wire_shape.ts";
import { whenSaved } from "../state/editing.ts";
import type { State } from "../state/state.ts";
import { disconnectedText, redrawing, submitSaying } from "./wire_corrections.ts";

/** What the pointer holds of a wire. `to` and `lines` are missing until it has moved. */
export interface WireDrag {
  readonly wire: MapWire;
  readonly place: Place;
  readonly to?: Point;
  readonly lines?: readonly Polyline[];
}

export function wireHandles(wire: MapWire): Point[] {
  return wire.polylines.flat();
}

/** What a press at `point` would take hold of. */
export function wireDragAt(wire: MapWire, point: Point, reach: number): WireDrag | undefined {
  const place = placeNear(wire, point, reach);
  return place && { wire, place };
}

/** The same drag on a later version of its wire, if that still runs through the place held. */
export function regraspedWire(state: State, drag: WireDrag, wire: MapWire): WireDrag | undefined {
  const place = wire === drag.wire ? drag.place : placeNear(wire, drag.place.point, 1e-6);
  if (!place) return undefined;
  const { to } = drag;
  return { wire, place, to, lines: to && draggedLines({ wire, place }, to, state.index!) };
}

export function dragWireTo(state: State, drag: WireDrag, pointer: Point, reach: number): WireDrag {
  const index = state.index!, snap = isCorner(drag.place) ? snappedCorner : snappedSegment;
  const to = snap(drag, pointer, reach, index);
  return { ...drag, to, lines: draggedLines(drag, to, index) };
}

function snappedCorner(drag: WireDrag, pointer: Point, reach: number, index: NetlistIndex): Point {
  const port = reach > 0 && index.portAt(pointer, reach), { line, at } = drag.place;
  if (port) return rounded(nearestPoint(pointer, port.a, port.b), index);
  const points = drag.wire.polylines[line];
  return inLineWith([points[at - 1], points[at + 1]], rounded(pointer, index), reach);
}

/** A level or upright segment moves only sideways. It snaps back, and to the corners around it. */
function snappedSegment(drag: WireDrag, pointer: Point, reach: number, index: NetlistIndex): Point {
  const { line, at, point } = drag.place, points = drag.wire.polylines[line], i = Math.floor(at);
  const axis = sharedAxis(points[i], points[i + 1]), from = rounded(point, index);
  const to = inLineWith([from, points[i - 1], points[i + 2]], rounded(pointer, index), reach);
  return axis ? { ...from, [axis]: to[axis] } : to;
}

function inLineWith(guides: readonly (Point | undefined)[], point: Point, reach: number): Point {
  const shift = (axis: keyof Point): number =>
    snapShift([point[axis]], guides.flatMap((it) => it?.[axis] ?? []), reach);
  return shifted(point, { y: shift("y"), x: shift("x") });
}

function draggedLines({ wire, place }: WireDrag, to: Point, index: NetlistIndex): Polyline[] {
  const { line, at, point } = place;
  if (isCorner(place)) return wire.polylines.with(line, wire.polylines[line].with(at, to));
  return pushed(wire, point, shiftBetween(rounded(point, index), to), index);
}

/** The lines that the drag changes, as it has them now. */
export function wireGhosts({ wire, lines = [] }: WireDrag): Polyline[] {
  return lines.filter((line, i) => line !== wire.polylines[i]);
}

export function dropWire(state: State, drag: WireDrag): State {
  const { wire: held, place: from, to } = drag;
  if (!to || distance(to, rounded(from.point, state.index!)) === 0) return state;
  return withSavedWires(state, [held], (later, [wire]) => {
    // An edit that was saved meanwhile may have renumbered the corners.
    const now = regraspedWire(later, drag, wire);
    if (!now) return { ...later, message: "That part of the wire has just moved. Try again." };
    const index = later.index!, { place } = now, lines = now.lines!;
    // An end leaves the port that it is pulled off, and joins the one that it is put on.
    const [lost, reached] = isEnd(place, wire)
      ? [pinsLost(wire, lines, index), pinsAt([to], index).filter((pin) => pin.wire !== wire)]
      : [[], []];
    const pins = { disconnect: lost.map(connectionOf), connect: reached.map(connectionOf) };
    const message = reached.length > 0 ? "" : disconnectedText(lost);
    return submitSaying(later, { ...redrawing(wire, lines), ...pins }, message, wireGhosts(now));
  });
}

/** Acts on some wires as they are once the earlier edits have been answered. */
export function withSavedWires(
  state: State,
  wires: readonly MapWire[],
  action: (state: State, wires: readonly MapWire[]) => State,
): State {
  return whenSaved(state, (later) => {
    const saved = new Set(later.index!.resolveAll(wires.map(({ name }) => refTo("wire", name))));
    return saved.size === wires.length
      ? action(later, [...saved] as MapWire[])
      : { ...later, message: "The wire has just been renamed, joined or deleted. Try again." };
  });
}

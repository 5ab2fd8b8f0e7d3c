/** Dragging a corner of a wire. */

import { distance, type Point, type Polyline, shifted } from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import type { EditRequest } from "../../data.ts";
import type { MapWire } from "../../map_netlist.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { connectionOf, pinsAt, rounded, snapShift } from "../netlist/tracing.ts";
import { submit } from "../state/editing.ts";
import type { State } from "../state/state.ts";

/** What the pointer holds of a wire. `to` is missing until it has moved. */
export interface WireDrag {
  readonly kind: "corner";
  readonly wire: MapWire;
  readonly line: number;
  readonly corner: number;
  readonly from: Point;
  readonly to?: Point;
}

export function wireHandles(wire: MapWire): Point[] {
  return wire.polylines.flat();
}

/** What a press at `point` would take hold of. */
export function wireDragAt(wire: MapWire, point: Point, reach: number): WireDrag | undefined {
  const [from] = wireHandles(wire).filter((it) => distance(it, point) <= reach)
    .sort((a, b) => distance(a, point) - distance(b, point));
  const line = wire.polylines.findIndex((points) => points.includes(from));
  return from && { kind: "corner", wire, line, corner: wire.polylines[line].indexOf(from), from };
}

export function dragWireTo(state: State, drag: WireDrag, pointer: Point, reach: number): WireDrag {
  return { ...drag, to: snapped(drag, pointer, reach, state.index!) };
}

function snapped(drag: WireDrag, pointer: Point, reach: number, index: NetlistIndex): Point {
  const free = rounded(pointer, index);
  const port = reach > 0 && index.portAt(pointer, reach), line = drag.wire.polylines[drag.line];
  if (port) return rounded(nearestPoint(pointer, port.a, port.b), index);
  const beside = [line[drag.corner - 1], line[drag.corner + 1]].filter(Boolean);
  const shift = (axis: keyof Point): number =>
    snapShift([free[axis]], beside.map((it) => it[axis]), reach);
  return shifted(free, { y: shift("y"), x: shift("x") });
}

/** The lines that the drag changes, as it has them now. */
export function wireGhosts(drag: WireDrag): Polyline[] {
  return [drag.wire.polylines[drag.line].with(drag.corner, drag.to ?? drag.from)];
}

export function dropWire(state: State, drag: WireDrag): State {
  if (!drag.to) return state;
  return submit(state, requestOf(drag, drag.to, state.index!), { outline: wireGhosts(drag) });
}

function requestOf(drag: WireDrag, to: Point, index: NetlistIndex): EditRequest {
  const { wire, line, corner, from } = drag;
  const request = { kind: "move-corner", wire: wire.name, line, corner, to } as const;
  const [pin] = pinsAt([to], index), [old] = pinsAt([from], index);
  const isEnd = corner === 0 || corner === wire.polylines[line].length - 1;
  if (!isEnd || !pin || pin.wire === wire) return request;
  // An end that is put on another port takes its connection along.
  const isLeft = old?.wire === wire &&
    !pinsAt(wire.polylines.flat().filter((it) => it !== from), index).includes(old);
  return {
    ...request,
    connect: connectionOf(pin),
    disconnect: isLeft ? connectionOf(old) : undefined,
  };
}

/** Dragging the selection, or one of its corners. */

import {
  boxAround,
  contains,
  distance,
  outlineOf,
  type Point,
  type Polyline,
  shifted,
} from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import type { EditRequest } from "../../data.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { isCell, isGroup, type Thing } from "../netlist/things.ts";
import {
  closed,
  connectionOf,
  pinsAt,
  rounded,
  snapShift,
  snapToNeighbours,
} from "../netlist/tracing.ts";
import { pixelsToUnits } from "../view/camera.ts";
import { submit } from "../state/editing.ts";
import { soleSelected, type State } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import { whyNoBox } from "./drawing.ts";

/** A press must come within this many screen pixels of a handle. */
const GRAB_REACH = 8;

/** What the pointer holds. `to` is missing until it has moved. */
export type Drag =
  & { readonly from: Point; readonly to?: Point }
  & (
    | {
      readonly kind: "corner";
      readonly wire: MapWire;
      readonly line: number;
      readonly corner: number;
    }
    | { readonly kind: "cell"; readonly cell: MapCell }
    | { readonly kind: "resize"; readonly cell: MapCell }
  );

/** The selection, if it is one cell or wire. */
export function draggable(state: State): Thing | undefined {
  const subject = soleSelected(state);
  return subject && !isGroup(subject) ? subject : undefined;
}

export function handlesOf(thing: Thing): Point[] {
  return isCell(thing) ? [...thing.box ? outlineOf(thing.box) : []] : thing.polylines.flat();
}

/** What a press here would take hold of. */
export function dragAt(state: State, { point, zoom }: PointerInput): Drag | undefined {
  const thing = draggable(state), reach = pixelsToUnits(GRAB_REACH, zoom);
  if (!thing) return undefined;
  const [from] = handlesOf(thing).filter((it) => distance(it, point) <= reach)
    .sort((a, b) => distance(a, point) - distance(b, point));
  if (isCell(thing)) {
    if (from) return { kind: "resize", cell: thing, from };
    return thing.box && contains(thing.box, point)
      ? { kind: "cell", cell: thing, from: point }
      : undefined;
  }
  const line = thing.polylines.findIndex((points) => points.includes(from));
  return from &&
    { kind: "corner", wire: thing, line, corner: thing.polylines[line].indexOf(from), from };
}

export function dragTo(state: State, drag: Drag, pointer: Point, snapReach: number): Drag {
  return { ...drag, to: snapped(drag, pointer, snapReach, state) };
}

function snapped(drag: Drag, pointer: Point, reach: number, state: State): Point {
  const index = state.index!;
  if (drag.kind === "cell") {
    const by = rounded(difference(pointer, drag.from), index);
    const box = boxAround(drag.cell.corners.map((it) => shifted(it, by)));
    return shifted(shifted(drag.from, by), snapToNeighbours(box, reach, state, drag.cell));
  }
  const free = rounded(pointer, index);
  if (drag.kind === "resize") return free;
  const port = reach > 0 && index.portAt(pointer, reach), line = drag.wire.polylines[drag.line];
  if (port) return rounded(nearestPoint(pointer, port.a, port.b), index);
  const beside = [line[drag.corner - 1], line[drag.corner + 1]].filter(Boolean);
  const shift = (axis: keyof Point): number =>
    snapShift([free[axis]], beside.map((it) => it[axis]), reach);
  return shifted(free, { y: shift("y"), x: shift("x") });
}

/** The polyline, or the box's corners, as the drag has them now. */
function draggedPoints(drag: Drag): Polyline {
  const { from, to = from } = drag;
  if (drag.kind === "corner") return drag.wire.polylines[drag.line].with(drag.corner, to);
  return drag.cell.corners.map((it) =>
    drag.kind === "cell"
      ? shifted(it, difference(to, from))
      : { y: it.y === from.y ? to.y : it.y, x: it.x === from.x ? to.x : it.x }
  );
}

export function outlineOfDrag(drag: Drag): Polyline {
  return drag.kind === "corner" ? draggedPoints(drag) : closed(draggedPoints(drag));
}

export function drop(state: State, drag: Drag): State {
  if (!drag.to) return state;
  const problem = drag.kind === "resize" && whyNoBox(draggedPoints(drag));
  if (problem) return { ...state, message: problem };
  return submit(state, requestOf(drag, drag.to, state.index!), { outline: [outlineOfDrag(drag)] });
}

function requestOf(drag: Drag, to: Point, index: NetlistIndex): EditRequest {
  if (drag.kind === "cell") {
    return { kind: "move-cell", cell: drag.cell.name, by: difference(to, drag.from) };
  }
  if (drag.kind === "resize") {
    return { kind: "resize-cell", cell: drag.cell.name, corners: draggedPoints(drag) };
  }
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

function difference(a: Point, b: Point): Point {
  return shifted(a, { y: -b.y, x: -b.x });
}

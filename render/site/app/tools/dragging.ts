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
import type { EditRequest } from "../../data.ts";
import type { MapCell } from "../../map_netlist.ts";
import { isCell, isGroup, type Thing } from "../netlist/things.ts";
import { closed, rounded, snapToNeighbours } from "../netlist/tracing.ts";
import { pixelsToUnits } from "../view/camera.ts";
import { submit } from "../state/editing.ts";
import { soleSelected, type State } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import { whyNoBox } from "./drawing.ts";
import {
  dragWireTo,
  dropWire,
  type WireDrag,
  wireDragAt,
  wireGhosts,
  wireHandles,
} from "./wire_dragging.ts";

/** A press must come within this many screen pixels of a handle. */
const GRAB_REACH = 8;

/** What the pointer holds. `to` is missing until it has moved. */
export type Drag = CellDrag | WireDrag;

interface CellDrag {
  readonly kind: "cell" | "resize";
  readonly cell: MapCell;
  readonly from: Point;
  readonly to?: Point;
}

/** The selection, if it is one cell or wire. */
export function draggable(state: State): Thing | undefined {
  const subject = soleSelected(state);
  return subject && !isGroup(subject) ? subject : undefined;
}

export function handlesOf(thing: Thing): Point[] {
  return isCell(thing) ? [...thing.box ? outlineOf(thing.box) : []] : wireHandles(thing);
}

/** What a press here would take hold of. */
export function dragAt(state: State, { point, zoom }: PointerInput): Drag | undefined {
  const thing = draggable(state), reach = pixelsToUnits(GRAB_REACH, zoom);
  if (!thing) return undefined;
  if (!isCell(thing)) return wireDragAt(thing, point, reach);
  const [from] = handlesOf(thing).filter((it) => distance(it, point) <= reach)
    .sort((a, b) => distance(a, point) - distance(b, point));
  if (from) return { kind: "resize", cell: thing, from };
  return thing.box && contains(thing.box, point)
    ? { kind: "cell", cell: thing, from: point }
    : undefined;
}

export function dragTo(state: State, drag: Drag, pointer: Point, snapReach: number): Drag {
  if ("wire" in drag) return dragWireTo(state, drag, pointer, snapReach);
  return { ...drag, to: snapped(drag, pointer, snapReach, state) };
}

function snapped(drag: CellDrag, pointer: Point, reach: number, state: State): Point {
  const index = state.index!;
  if (drag.kind === "resize") return rounded(pointer, index);
  const by = rounded(difference(pointer, drag.from), index);
  const box = boxAround(drag.cell.corners.map((it) => shifted(it, by)));
  return shifted(shifted(drag.from, by), snapToNeighbours(box, reach, state, drag.cell));
}

/** The box's corners, as the drag has them now. */
function draggedPoints(drag: CellDrag): Polyline {
  const { from, to = from } = drag;
  return drag.cell.corners.map((it) =>
    drag.kind === "cell"
      ? shifted(it, difference(to, from))
      : { y: it.y === from.y ? to.y : it.y, x: it.x === from.x ? to.x : it.x }
  );
}

export function ghostsOf(drag: Drag): Polyline[] {
  return "wire" in drag ? wireGhosts(drag) : [closed(draggedPoints(drag))];
}

export function outlineOfDrag(drag: Drag): Polyline {
  return ghostsOf(drag)[0];
}

export function drop(state: State, drag: Drag): State {
  if ("wire" in drag) return dropWire(state, drag);
  if (!drag.to) return state;
  const problem = drag.kind === "resize" && whyNoBox(draggedPoints(drag));
  if (problem) return { ...state, message: problem };
  return submit(state, requestOf(drag, drag.to), { outline: ghostsOf(drag) });
}

function requestOf(drag: CellDrag, to: Point): EditRequest {
  return drag.kind === "cell"
    ? { kind: "move-cell", cell: drag.cell.name, by: difference(to, drag.from) }
    : { kind: "resize-cell", cell: drag.cell.name, corners: draggedPoints(drag) };
}

function difference(a: Point, b: Point): Point {
  return shifted(a, { y: -b.y, x: -b.x });
}

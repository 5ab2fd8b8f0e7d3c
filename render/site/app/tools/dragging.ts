/** Dragging the selection, or one of its corners. */

import {
  boxAround,
  contains,
  distance,
  formatPoints,
  outlineOf,
  type Point,
  type Polyline,
  shifted,
} from "../../../../lib/geometry/plane.ts";
import type { MapCell } from "../../map_netlist.ts";
import { isCell, isGroup, type Thing } from "../netlist/things.ts";
import {
  closed,
  nearestWithin,
  rounded,
  shiftBetween,
  snapToNeighbours,
  withCornerMoved,
} from "../netlist/tracing.ts";
import { submit } from "../state/editing.ts";
import { grabReachOf } from "../state/pointer.ts";
import { selected, soleSelected, type State } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import { whyNoBox } from "./drawing.ts";
import { movable, moveCells, movedOutlines } from "./moving.ts";
import {
  dragWireTo,
  dropWire,
  regraspedWire,
  type WireDrag,
  wireDragAt,
  wireGhosts,
  wireHandles,
} from "./wire_dragging.ts";

/** What the pointer holds. `to` is missing until it has moved. */
export type Drag = CellDrag | WireDrag;

interface CellDrag {
  readonly kind: "cell" | "resize";
  /** The pointer is on this one of the cells. */
  readonly cell: MapCell;
  readonly cells: readonly MapCell[];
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
export function dragAt(state: State, input: PointerInput): Drag | undefined {
  const thing = draggable(state), { point } = input, reach = grabReachOf(input);
  if (thing && !isCell(thing)) return wireDragAt(thing, point, reach);
  const from = thing && nearestWithin(handlesOf(thing), reach, (it) => distance(it, point));
  const cells = movable(selected(state));
  if (from) return { kind: "resize", cell: cells[0], cells, from };
  const cell = cells.find(({ box }) => contains(box!, point));
  return cell && { kind: "cell", cell, cells, from: point };
}

/** The same drag in a netlist that has just been saved, unless what it holds has moved or gone. */
export function regrasped(state: State, drag: Drag): Drag | undefined {
  if ("wire" in drag) {
    const thing = draggable(state);
    return thing && !isCell(thing) ? regraspedWire(state, drag, thing) : undefined;
  }
  const cells = movable(selected(state));
  const placeOf = (all: readonly MapCell[]): string =>
    formatPoints(all.flatMap(({ corners }) => corners));
  if (placeOf(cells) !== placeOf(drag.cells)) return undefined;
  return { ...drag, cells, cell: cells[drag.cells.indexOf(drag.cell)] };
}

export function dragTo(state: State, drag: Drag, pointer: Point, snapReach: number): Drag {
  if ("wire" in drag) return dragWireTo(state, drag, pointer, snapReach);
  return { ...drag, to: snapped(drag, pointer, snapReach, state) };
}

function snapped(drag: CellDrag, pointer: Point, reach: number, state: State): Point {
  const index = state.index!;
  if (drag.kind === "resize") return rounded(pointer, index);
  const by = rounded(shiftBetween(drag.from, pointer), index);
  const box = boxAround(drag.cell.corners.map((it) => shifted(it, by)));
  return shifted(shifted(drag.from, by), snapToNeighbours(box, reach, state, drag.cells));
}

/** The box's corners, as a drag of one of them has them now. */
function resized({ cell, from, to = from }: CellDrag): Polyline {
  return withCornerMoved(cell.corners, from, to);
}

export function ghostsOf(drag: Drag): Polyline[] {
  if ("wire" in drag) return wireGhosts(drag);
  const { kind, cells, from, to = from } = drag;
  return kind === "cell" ? movedOutlines(cells, shiftBetween(from, to)) : [closed(resized(drag))];
}

export function drop(state: State, drag: Drag): State {
  if ("wire" in drag) return dropWire(state, drag);
  if (!drag.to) return state;
  if (drag.kind === "cell") return moveCells(state, drag.cells, shiftBetween(drag.from, drag.to));
  const corners = resized(drag), problem = whyNoBox(corners);
  if (problem) return { ...state, message: problem };
  return submit(state, { kind: "resize-cell", cell: drag.cell.name, corners, withWires: true }, {
    outline: ghostsOf(drag),
  });
}

/** Stamping cells, and turning them. */

import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  flatten,
  type Orientation,
  placePort,
  type Point,
  type Polyline,
  shifted,
} from "../../../../lib/geometry/plane.ts";
import type { Direction } from "../../../../lib/names/vocabulary.ts";
import { proposeCellName, whyNotFree } from "../netlist/naming.ts";
import { isCell } from "../netlist/things.ts";
import { closed, rounded, snapToNeighbours } from "../netlist/tracing.ts";
import { adding, submit, takenNames } from "./editing.ts";
import type { State } from "./state.ts";
import type { CellTool } from "./tool.ts";

/** Where a cell would lie. */
export interface Ghost {
  readonly box: Box;
  readonly ports: readonly { name: string; direction: Direction; polylines: readonly Polyline[] }[];
}

export const QUARTER_TURN: Orientation = { rotation: 90, flipped: false };
export const MIRROR: Orientation = { rotation: 0, flipped: true };

export function ghostAt(
  { type: name, orientation }: CellTool,
  centre: Point,
  snapReach: number,
  state: Pick<State, "index" | "outbox">,
): Ghost | undefined {
  const index = state.index!;
  const type = index.netlist.types.find((it) => it.name === name);
  if (!type?.box) return undefined;
  const exact = boxAround(
    placePort([cornersOf(type.box)], type.box, boxAround([centre]), orientation)[0],
  );
  const moved = (box: Box, by: Point): Box =>
    boxAround(cornersOf(box).map((it) => shifted(it, by)));
  const [corner] = cornersOf(exact), { y, x } = rounded(corner, index);
  const loose = moved(exact, { y: y - corner.y, x: x - corner.x });
  const box = moved(loose, snapToNeighbours(loose, snapReach, state));
  const ports = type.ports.map((port) => ({
    ...port,
    polylines: placePort(port.polylines, type.box!, box, orientation),
  }));
  return { box, ports };
}

export function editCellTool(state: State, fields: Partial<CellTool>): State {
  return state.tool.kind === "cell" ? { ...state, tool: { ...state.tool, ...fields } } : state;
}

export function stamp(state: State, tool: CellTool, { box }: Ghost): State {
  const { type, orientation } = tool, isTaken = takenNames(state, "cell");
  const name = tool.name.trim() || proposeCellName(type, isTaken), corners = cornersOf(box);
  const problem = whyNotFree(name, isTaken);
  if (problem) return { ...state, message: problem };
  const request = adding(state, { kind: "cell", name, type, orientation, box: flatten(corners) });
  return submit(editCellTool(state, { name: "" }), request, { outline: [closed(corners)] });
}

/** Turns the ghost, or else the selected cell. */
export function turnCell(state: State, by: Orientation): State {
  const { tool, selection } = state;
  if (tool.kind === "cell") {
    return editCellTool(state, { orientation: compose(tool.orientation, by) });
  }
  if (!selection || !isCell(selection)) return state;
  return submit(state, { kind: "turn-cell", cell: selection.name, by });
}

/** The keys: what each does, when, and how the help lists it. */

import { finishAligning, withAlignPoints } from "./align_tool.ts";
import { MIRROR, QUARTER_TURN, turnCell } from "./cell_tool.ts";
import { chooseTool, deleteSelection, submit } from "./editing.ts";
import { chooseNeighbour } from "./review.ts";
import { select } from "./selection.ts";
import { editSketch, undoClick } from "./sketching.ts";
import type { State } from "./state.ts";
import { finishType, undoTypeClick } from "./type_tool.ts";
import { finishWire } from "./wire_tool.ts";

export interface Binding {
  /** Letters are capitals. Ctrl stands for the Command key too. */
  readonly keys: readonly string[];
  readonly help: string;
  /** Missing where something else handles the key. */
  readonly action?: (state: State) => State;
}

const READING: readonly Binding[] = [
  { keys: ["/"], help: "Search" },
  { keys: ["Escape"], help: "Stop drawing, or deselect", action: escape },
  { keys: ["Backspace"], help: "Take back a click", action: takeBack },
  { keys: ["N"], help: "Review the next item", action: (state) => chooseNeighbour(state, 1) },
  { keys: ["P"], help: "Review the previous item", action: (state) => chooseNeighbour(state, -1) },
  { keys: ["Shift"], help: "Hold it for a line at any angle" },
  { keys: ["Alt"], help: "Hold it to stop snapping" },
  { keys: ["?"], help: "Show these keys", action: (it) => ({ ...it, showsKeys: !it.showsKeys }) },
];

const WRITING: readonly Binding[] = [
  { keys: ["S"], help: "Select and drag", action: (state) => chooseTool(state, "select") },
  { keys: ["T"], help: "Draw a type", action: (state) => chooseTool(state, "type") },
  { keys: ["C"], help: "Stamp cells", action: (state) => chooseTool(state, "cell") },
  { keys: ["W"], help: "Draw wires and branches", action: (state) => chooseTool(state, "wire") },
  {
    keys: ["R"],
    help: "Turn the cell clockwise",
    action: (state) => turnCell(state, QUARTER_TURN),
  },
  { keys: ["F"], help: "Flip the cell left to right", action: (state) => turnCell(state, MIRROR) },
  { keys: ["Enter"], help: "Finish the type, wire or alignment", action: finish },
  { keys: ["Delete"], help: "Delete the selection", action: deleteSelection },
  {
    keys: ["Ctrl+Z"],
    help: "Undo",
    action: (state) => isDrawing(state) ? takeBack(state) : submit(state, { kind: "undo" }),
  },
  {
    keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
    help: "Redo",
    action: (state) => submit(state, { kind: "redo" }),
  },
];

export function bindingsOf({ editing }: Pick<State, "editing">): readonly Binding[] {
  const undo = { keys: ["Ctrl+Z"], help: "Take back a click", action: takeBack };
  return editing ? [...WRITING, ...READING] : [...READING, undo];
}

export function finish(state: State): State {
  const { tool } = state;
  if (tool.kind === "type") return finishType(state, tool);
  if (tool.kind === "align") return finishAligning(state, tool);
  return tool.kind === "wire" ? finishWire(state, state.snapReach) : state;
}

function isDrawing({ tool, sketch }: State): boolean {
  return tool.kind === "align" || sketch.clicks.length > 0;
}

function takeBack(state: State): State {
  const { tool } = state;
  if (tool.kind === "type") return undoTypeClick(state, tool);
  if (tool.kind === "align") return withAlignPoints(state, tool, tool.points.slice(0, -1));
  return state.sketch.isActive ? undoClick(state) : state;
}

/** One step at a time, the innermost first. */
function escape(state: State): State {
  const { tool, sketch } = state;
  if (state.showsKeys || state.drag || state.choice) {
    return { ...state, showsKeys: false, drag: undefined, choice: undefined };
  }
  if (tool.kind === "align") return { ...chooseTool(state, "select"), photo: tool.photo };
  if (tool.kind !== "select") return chooseTool(state, isDrawing(state) ? tool.kind : "select");
  return sketch.isActive ? editSketch(state, { isActive: false }) : select(state, undefined);
}

/** The one table of operations on the selection, which gives the panel's buttons and their keys. */

import { kindOf, refOf, type Subject } from "../netlist/things.ts";
import { chooseTool } from "../state/drafting.ts";
import { deleteSelection, drawnThingOf } from "../state/editing.ts";
import { selected, type State } from "../state/state.ts";
import { CELL } from "./cell.tsx";
import { FIND_MORE } from "./find.tsx";
import { NUDGE, TURN_OPERATIONS } from "./moving.ts";
import type { Operation } from "./operation.ts";
import { COPY_OPERATION, PASTE_OPERATION } from "./paste.tsx";
import { WIRE } from "./wire.tsx";
import { WIRE_OPERATIONS } from "./wire_operations.ts";

const STAMP_MORE: Operation = {
  id: "more-like",
  label: "Stamp more",
  help: "Stamp cells of this type",
  appliesTo: (subjects) => isSole(subjects, "cell") || isSole(subjects, "type"),
  action: (state) => chooseTool(state, CELL),
};

const ADD_BRANCH: Operation = {
  id: "more-like",
  label: "Add a branch",
  help: "Draw a branch of this wire",
  appliesTo: (subjects) => isSole(subjects, "wire"),
  action: (state) => chooseTool(state, WIRE),
};

const DELETE: Operation = {
  id: "delete",
  label: "Delete",
  keys: ["Delete"],
  help: "Delete the selection",
  appliesTo: (subjects) => subjects.some((it) => drawnThingOf(refOf(it))),
  action: deleteSelection,
};

/** The buttons stand in this order. A key runs the first of its operations that applies. */
export const OPERATIONS: readonly Operation[] = [
  ...TURN_OPERATIONS,
  NUDGE,
  STAMP_MORE,
  FIND_MORE,
  ADD_BRANCH,
  ...WIRE_OPERATIONS,
  COPY_OPERATION,
  PASTE_OPERATION,
  DELETE,
];

export function offeredOperations(state: State): Operation[] {
  const subjects = selected(state);
  return state.editing ? OPERATIONS.filter((it) => it.appliesTo(subjects, state)) : [];
}

/** If the operation is disabled, the message says why. */
export function operate(state: State, operation: Operation, key?: string): State {
  const subjects = selected(state), reason = operation.whyDisabled?.(subjects, state);
  return reason ? { ...state, message: reason } : operation.action(state, subjects, key);
}

function isSole(subjects: readonly Subject[], kind: string): boolean {
  return subjects.length === 1 && kindOf(subjects[0]) === kind;
}

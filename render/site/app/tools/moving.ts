/** Moving and turning the selected cells, which take their wires along. */

import { type Point, type Polyline, shifted } from "../../../../lib/geometry/plane.ts";
import type { MapCell } from "../../map_netlist.ts";
import { isCell, type Subject } from "../netlist/things.ts";
import { closed } from "../netlist/tracing.ts";
import { submit } from "../state/editing.ts";
import type { State } from "../state/state.ts";
import { pixelsToUnits } from "../view/camera.ts";
import type { Operation } from "./operation.ts";
import { TURNS } from "./turning.tsx";

const NUDGES: Readonly<Record<string, Point>> = {
  "Ctrl+←": { y: 0, x: -1 },
  "Ctrl+→": { y: 0, x: 1 },
  "Ctrl+↑": { y: 1, x: 0 },
  "Ctrl+↓": { y: -1, x: 0 },
};

export const TURN_OPERATIONS = TURNS.map(({ by, label, key, help }): Operation => ({
  id: label.toLowerCase(),
  label,
  keys: [key],
  help,
  appliesTo: hasMovable,
  action: (state, subjects) =>
    submit(state, { kind: "carry-cells", cells: namesOf(movable(subjects)), turn: by }),
}));

/** The bare arrows pan the map. */
export const NUDGE: Operation = {
  id: "nudge",
  keys: Object.keys(NUDGES),
  help: "Move the selected cells a little",
  appliesTo: hasMovable,
  action(state, subjects, key): State {
    // The step is the round number that comes to between 1 and 10 pixels.
    const step = 10 ** Math.ceil(Math.log10(pixelsToUnits(1, state.camera?.zoom ?? 0)));
    const { y, x } = NUDGES[key!];
    return moveCells(state, movable(subjects), { y: y * step, x: x * step });
  },
};

/** The drawn cells. A selected type's cells are left out, since they lie all over the chip. */
export function movable(subjects: readonly Subject[]): MapCell[] {
  return subjects.filter(isCell).filter(({ box }) => box);
}

export function moveCells(state: State, cells: readonly MapCell[], by: Point): State {
  if (by.y === 0 && by.x === 0) return state;
  const outline = movedOutlines(cells, by);
  return submit(state, { kind: "carry-cells", cells: namesOf(cells), by }, { outline });
}

export function movedOutlines(cells: readonly MapCell[], by: Point): Polyline[] {
  return cells.map(({ corners }) => closed(corners.map((it) => shifted(it, by))));
}

function hasMovable(subjects: readonly Subject[]): boolean {
  return movable(subjects).length > 0;
}

function namesOf(cells: readonly MapCell[]): string[] {
  return cells.map(({ name }) => name);
}

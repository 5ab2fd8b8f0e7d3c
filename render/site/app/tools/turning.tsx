/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Turning and flipping, by key and by button. The selection and a cell's ghost share them. */

import type { VNode } from "npm:preact@10.29.6";
import type { Orientation } from "../../../../lib/geometry/plane.ts";
import type { Binding, State } from "../state/state.ts";

const QUARTER_TURN: Orientation = { rotation: 90, flipped: false };
const MIRROR: Orientation = { rotation: 0, flipped: true };

export const TURNS = [
  { by: QUARTER_TURN, label: "Turn", key: "R", help: "Turn the cell clockwise" },
  { by: MIRROR, label: "Flip", key: "F", help: "Flip the cell left to right" },
];

export function turnBindings<Draft extends object>(
  turn: (state: State, draft: Draft, by: Orientation) => State,
): Binding<Draft>[] {
  return TURNS.map(({ by, key, help }) => ({
    keys: [key],
    help,
    action: (state, draft) => turn(state, draft, by),
  }));
}

export function TurnButtons({ onTurn }: { onTurn: (by: Orientation) => void }): VNode {
  return (
    <>
      {TURNS.map(({ by, label, key }) => (
        <button
          id={label.toLowerCase()}
          type="button"
          title={`Key: ${key}`}
          onClick={() => onTurn(by)}
        >
          {label}
        </button>
      ))}
    </>
  );
}

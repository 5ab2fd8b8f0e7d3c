/** Works the map's pure actions, with no browser. */

import { clickMap } from "../../render/site/app/state/pointer.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { bindingsOf } from "../../render/site/app/tools/keys.ts";
import { ensureOfferedTool } from "../../render/site/app/tools/table.ts";
import { packChip } from "../../render/site/pack.ts";
import { read } from "./netlists.ts";

export function editingState(text: string, photos = []) {
  const editing = { files: ["a.nl"], destinations: { type: "a.nl", cell: "a.nl", wire: "a.nl" } };
  const state = loadChip(initialState("", photos), packChip(read(text), undefined));
  return ensureOfferedTool({ ...state, editing });
}

export const at = (y, x, more = {}) => ({ point: { y, x }, zoom: 4, hasShift: false, ...more });
export const click = (state, ...inputs) => inputs.reduce(clickMap, state);
export const press = (state, ...keys) =>
  keys.reduce(
    (state, key) =>
      bindingsOf(state).find(({ keys }) => keys.includes(key)).action(state, state.draft),
    state,
  );
export const marksOf = (state) => state.tool.marks(state, state.draft);
export const spell = (points) => points.map(({ y, x }) => `${y},${x}`).join(" ");
export const strokesOf = (state) => marksOf(state).strokes.map(({ points }) => spell(points));
export const requestsOf = ({ outbox }) => outbox.map(({ request }) => request);

/// <reference lib="dom" />

import { editSketch, undoClick } from "../state/sketching.ts";
import type { MapStore, State } from "../state/state.ts";

/** Turns keys into actions, except while a field is being typed in. */
export function followKeys(store: MapStore): void {
  document.addEventListener("keydown", (event) => {
    const isTyping = (event.target as Element).matches("input:is([type=search], [type=text])");
    const action = !isTyping && actionFor(event, store.state);
    if (!action) return;
    event.preventDefault();
    store.dispatch(action);
  });
}

function actionFor(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { sketch }: State,
): ((state: State) => State) | undefined {
  if (!sketch.isActive) return undefined;
  if (key === "Escape") return (state) => editSketch(state, { isActive: false });
  return key === "Backspace" || key === "z" && (ctrlKey || metaKey) ? undoClick : undefined;
}

/// <reference lib="dom" />

import type { MapStore } from "../state/state.ts";
import { bindingsOf } from "../tools/keys.ts";

/** Turns keys into actions, except while a field is being typed in. */
export function followKeys(store: MapStore): void {
  // This listens before Leaflet, which keeps Escape to itself.
  document.addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement, key = nameOf(event);
    if (target.matches("input[type=text]") && key === "Escape") return target.blur();
    if (target.matches("input:is([type=search], [type=text]), textarea:read-write")) return;
    if (key === "Enter" && target.matches("button, a, summary")) return;
    const action = bindingsOf(store.state).find(({ keys }) => keys.includes(key))?.action;
    if (!action) return;
    event.preventDefault();
    store.dispatch(action, store.state.draft);
  }, { capture: true });
}

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toUpperCase() : key;
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}

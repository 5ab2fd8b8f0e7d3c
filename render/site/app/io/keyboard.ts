/// <reference lib="dom" />

import { isOwnShortcut, isTyping } from "../../../browser/controls.ts";
import type { MapStore } from "../state/state.ts";
import { bindingsOf } from "../tools/keys.ts";

const KEY_NAMES: Readonly<Record<string, string>> = {
  " ": "Space",
  Plus: "+",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
};

/** Turns keys into actions, except in a field or a menu. Escape leaves those. */
export function followKeys(store: MapStore): void {
  // This listens before Leaflet, which keeps Escape to itself.
  document.addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement, key = nameOf(event);
    if (isTyping(event) || isOwnShortcut(event)) return;
    if (key === "Ctrl+C" && getSelection()?.toString()) return;
    if (key === "Enter" && target.matches("button, a, summary, [role=button]")) return;
    if (key === "Space" && target.matches("button, input, summary, [role=button]")) return;
    const action = bindingsOf(store.state).find(({ keys }) => keys.includes(key))?.action;
    if (!action) return;
    event.preventDefault();
    store.dispatch(action, store.state.draft, key);
  }, { capture: true });
  // This listens after the field, which may first cancel what was typed.
  document.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && isTyping(event)) (event.target as HTMLElement).blur();
  });
}

/** Turns a key of `aria-keyshortcuts` into the name that people are shown. */
export function spellShortcut(shortcut: string): string {
  return shortcut.replace(/\w+$/, (key) => KEY_NAMES[key] ?? key);
}

function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  return ctrlKey || metaKey ? `Ctrl+${shiftKey ? "Shift+" : ""}${name}` : name;
}

/// <reference lib="dom" />

/** Checkboxes and sliders are left out. Like buttons, they have no use for a shortcut's key. */
const TAKES_TYPING = "input:not([type=checkbox], [type=range]), select, textarea";

/** Whether a key was pressed in a field or a menu. It then belongs to that, and is no shortcut. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches(TAKES_TYPING);
}

/** Whether a key was pressed in an element that lists it as a shortcut of its own. */
export function isOwnShortcut(event: KeyboardEvent): boolean {
  const owner = event.target instanceof Element && event.target.closest("[aria-keyshortcuts]");
  return !!owner && owner.getAttribute("aria-keyshortcuts")!.split(" ").includes(shortcutOf(event));
}

/** A key as `aria-keyshortcuts` spells it. */
export function shortcutOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // Shift is part of typing a sign on many keyboards.
  const isSign = key.length === 1;
  const held = [
    ctrlKey && "Control",
    metaKey && "Meta",
    altKey && "Alt",
    shiftKey && !isSign && "Shift",
  ];
  return [...held.filter(Boolean), key === "+" ? "Plus" : isSign ? key.toUpperCase() : key].join(
    "+",
  );
}

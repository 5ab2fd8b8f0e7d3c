/// <reference lib="dom" />

/** Checkboxes and sliders are left out. Like buttons, they have no use for a shortcut's key. */
const TAKES_TYPING = "input:not([type=checkbox], [type=range]), select, textarea";

/** Whether a key was pressed in a field or a menu. It then belongs to that, and is no shortcut. */
export function isTyping({ target }: KeyboardEvent): boolean {
  return target instanceof Element && target.matches(TAKES_TYPING);
}

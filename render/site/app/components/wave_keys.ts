/** The commands of the waveforms, as their buttons and the list of keys name them. */

export interface WaveKey {
  /** As `aria-keyshortcuts` spells them. */
  readonly keys: readonly string[];
  readonly help: string;
  /** Without it, there is no button. */
  readonly label?: string;
}

export type WaveCommandId = keyof typeof WAVE_KEYS;

/** The buttons stand in this order. */
export const WAVE_KEYS = {
  "previous": { keys: ["Shift+ArrowLeft"], label: "⇤", help: "Go to the row's previous change" },
  "next": { keys: ["Shift+ArrowRight"], label: "⇥", help: "Go to the row's next change" },
  "zoom-out": { keys: ["-"], label: "−", help: "Show more edges" },
  "zoom-in": { keys: ["Plus", "="], label: "+", help: "Show fewer edges" },
  "all": { keys: ["A"], label: "All", help: "Show the whole run" },
  "earlier": { keys: ["ArrowLeft"], label: "‹", help: "Show earlier edges" },
  "later": { keys: ["ArrowRight"], label: "›", help: "Show later edges" },
  "now": { keys: ["Home"], label: "Now", help: "Show the present edge" },
  "raise": { keys: ["Shift+ArrowUp"], label: "↑", help: "Move the row up" },
  "lower": { keys: ["Shift+ArrowDown"], label: "↓", help: "Move the row down" },
  "above": { keys: ["ArrowUp"], help: "Choose the row above" },
  "below": { keys: ["ArrowDown"], help: "Choose the row below" },
  "go": { keys: ["Enter"], help: "Go to the edge in the middle" },
  "remove": { keys: ["Delete", "Backspace"], help: "Remove the row" },
} satisfies Record<string, WaveKey>;

/** The keys that move a chip through time. They work while there is a run. */

import { goToEdge, LONG_STEP, runOrPause, runToChange, stepBy } from "../state/running.ts";
import type { Binding } from "../state/state.ts";

export const RUN_KEYS: readonly Binding[] = [
  { keys: ["Space"], help: "Run, or pause", action: runOrPause },
  {
    keys: [",", "."],
    help: "Go one edge back, or on",
    action: (state, _draft, key) => stepBy(state, key === "," ? -1 : 1),
  },
  {
    keys: ["<", ">"],
    help: `Go ${LONG_STEP} edges back, or on`,
    action: (state, _draft, key) => stepBy(state, key === "<" ? -LONG_STEP : LONG_STEP),
  },
  { keys: ["0"], help: "Go to edge 0", action: (state) => goToEdge(state, 0) },
  { keys: ["U"], help: "Run until the selected wire changes", action: runToChange },
];

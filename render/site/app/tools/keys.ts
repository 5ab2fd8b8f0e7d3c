/** The keys: what each does, when, and how the help lists it. */

import { chooseTool, finishDraft } from "../state/drafting.ts";
import { submit } from "../state/editing.ts";
import { chooseNeighbour } from "../state/review.ts";
import { switchPhoto, toggleOnlySelected } from "../state/seeing.ts";
import { select } from "../state/selection.ts";
import type { Binding, State } from "../state/state.ts";
import { offeredOperations, operate, OPERATIONS } from "./operations.ts";
import { RUN_KEYS } from "./run_keys.ts";
import { defaultTool, offeredTools } from "./table.ts";

const COMMON: readonly Binding[] = [
  { keys: ["/"], help: "Search" },
  { keys: ["Escape"], help: "Stop drawing, or deselect", action: escape },

  { keys: ["N"], help: "Review the next item", action: (state) => chooseNeighbour(state, 1) },
  { keys: ["P"], help: "Review the previous item", action: (state) => chooseNeighbour(state, -1) },
  { keys: ["O"], help: "Show only the selection's wires, or all", action: toggleOnlySelected },
  { keys: ["B"], help: "Switch to the other photograph", action: switchPhoto },
  { keys: ["Shift"], help: "Hold it to select more, or for a line at any angle" },
  { keys: ["Alt"], help: "Hold it to stop snapping" },
  { keys: ["?"], help: "Show these keys", action: (it) => ({ ...it, showsKeys: !it.showsKeys }) },
];

const FINISH: Binding = { keys: ["Enter"], help: "Finish the drawing", action: finishDraft };

const TAKE_BACK: Binding = { keys: ["Backspace"], help: "Take back a click", action: takeBack };

const READ_ONLY: readonly Binding[] = [...COMMON, { ...TAKE_BACK, keys: ["Backspace", "Ctrl+Z"] }];

const EDITING: readonly Binding[] = [
  ...OPERATIONS.flatMap(({ keys, help }): Binding[] =>
    keys ? [{ keys, help, action: (state, _draft, key = keys[0]) => operateByKey(state, key) }] : []
  ),
  FINISH,
  TAKE_BACK,
  {
    keys: ["Ctrl+Z"],
    help: "Undo",
    action: (state, draft) => state.tool.back?.(state, draft) ?? submit(state, { kind: "undo" }),
  },
  {
    keys: ["Ctrl+Y", "Ctrl+Shift+Z"],
    help: "Redo",
    action: (state) => submit(state, { kind: "redo" }),
  },
  ...COMMON,
];

/** The keys that choose a tool come first, then those of the tool in use, and then the map's. */
export function bindingsOf(state: Pick<State, "editing" | "photos" | "tool" | "run">): Binding[] {
  const choices = offeredTools(state).flatMap(({ tool, key, help }): Binding[] =>
    key ? [{ keys: [key], help, action: (it) => chooseTool(it, tool) }] : []
  );
  const general = state.editing ? EDITING : state.tool.finish ? [FINISH, ...READ_ONLY] : READ_ONLY;
  const own = state.tool.bindings ?? [], taken = own.flatMap(({ keys }) => keys);
  const isFree = ({ keys }: Binding): boolean => !keys.some((key) => taken.includes(key));
  return [
    ...choices.filter(isFree),
    ...own,
    ...general.filter(isFree),
    ...state.run ? RUN_KEYS.filter(isFree) : [],
  ];
}

function operateByKey(state: State, key: string): State {
  const operation = offeredOperations(state).find(({ keys }) => keys?.includes(key));
  return operation ? operate(state, operation, key) : state;
}

function takeBack(state: State): State {
  return state.tool.back?.(state, state.draft) ?? state;
}

/** Each press gives up one thing, the innermost first. */
function escape(state: State): State {
  if (state.showsKeys || state.choice) return { ...state, showsKeys: false, choice: undefined };
  const cancelled = state.tool.cancel?.(state, state.draft);
  if (cancelled) return cancelled;
  const home = defaultTool(state);
  return state.tool === home ? select(state, undefined) : chooseTool(state, home);
}

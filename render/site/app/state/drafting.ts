/** The actions that choose a tool, and change its draft. */

import { select } from "./selection.ts";
import type { State, Tool, ToolWork } from "./state.ts";

/**
 * Changes to a tool, with the work that it was left with or else afresh. If it cannot start, the
 * message says why.
 */
export function chooseTool(state: State, tool: Tool): State {
  const shelved = state.shelf.findLast((it) => it.tool === tool);
  if (tool === state.tool && (!shelved || holdsWork(state))) return state;
  const draft = shelved?.draft ?? tool.start(state);
  if (typeof draft === "string") return { ...state, message: draft };
  const shelf = state.shelf.filter((it) => it !== shelved);
  return resumeDraft({ ...state, shelf, message: "" }, { tool, draft });
}

/** Takes up some work, and shelves the work in hand until its tool is chosen again. */
export function resumeDraft(state: State, { tool, draft }: ToolWork): State {
  const shelf = holdsWork(state)
    ? [...state.shelf, { tool: state.tool, draft: state.draft }]
    : state.shelf;
  const fitted = state.index && tool.reload?.(state, draft) || draft;
  return { ...withTool(state, tool, fitted), shelf, message: state.message };
}

function holdsWork({ tool, draft }: ToolWork): boolean {
  return tool.holdsWork?.(draft) ?? false;
}

/** Drops the work in hand, which is done or given up, and starts a tool with this draft. */
export function withTool<Draft extends object>(
  state: State,
  tool: Tool<Draft>,
  draft: Draft,
): State {
  const next = tool.selects?.(draft) ? state : select(state, undefined);
  return { ...next, tool, draft, message: "" };
}

/** Changes some fields of a tool's draft. A late event of a tool that was left changes nothing. */
export function editDraft<Draft extends object>(
  state: State,
  tool: Tool<Draft>,
  fields: Partial<Draft>,
): State {
  return state.tool === tool ? { ...state, draft: { ...state.draft, ...fields } } : state;
}

/** Whether a click on the map draws, rather than selects. */
export function isDrawing({ tool, draft }: Pick<State, "tool" | "draft">): boolean {
  return !tool.selects?.(draft);
}

export function finishDraft(state: State): State {
  return state.tool.finish?.(state, state.draft) ?? state;
}

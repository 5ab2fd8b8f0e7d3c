/** The actions that choose a tool, and change its draft. */

import { select } from "./selection.ts";
import type { State, Tool } from "./state.ts";

/** Starts a tool afresh. If it cannot start, the message says why. */
export function chooseTool(state: State, tool: Tool): State {
  const draft = tool.start(state);
  return typeof draft === "string" ? { ...state, message: draft } : withTool(state, tool, draft);
}

/** Starts a tool with a draft that another has prepared. */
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

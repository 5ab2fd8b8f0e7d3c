/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { chooseTool } from "../state/drafting.ts";
import { submit } from "../state/editing.ts";
import { offeredTools, type ToolRow } from "../tools/table.ts";
import { useFields, useStore } from "../widgets/hooks.ts";

/** It is left out where there is no choice of tools. */
export function Toolbar(): VNode | null {
  const store = useStore(), state = useFields("editing", "tool", "photos", "clipboard", "outbox");
  const { editing, outbox } = state, rows = offeredTools(state);
  if (rows.length < 2) return null;
  const choice = ({ tool, label, key }: ToolRow): VNode => (
    <button
      id={`tool-${label.toLowerCase().replaceAll(" ", "-")}`}
      type="button"
      title={key && `Key: ${key}`}
      aria-pressed={tool === state.tool}
      onClick={() => store.dispatch(chooseTool, tool)}
    >
      {label}
    </button>
  );
  const step = (kind: "undo" | "redo", label: string, isPossible: boolean): VNode => (
    <button
      id={`edit-${kind}`}
      type="button"
      disabled={!isPossible}
      onClick={() => store.dispatch(submit, { kind })}
    >
      {label}
    </button>
  );
  return (
    <nav id="tools" class="buttons" aria-label="Tools" aria-busy={outbox.length > 0}>
      {rows.map(choice)}
      {editing && step("undo", "Undo", editing.canUndo)}
      {editing && step("redo", "Redo", editing.canRedo)}
      {editing?.blocked && (
        <button
          id="edit-skip"
          type="button"
          title={`Go past the step that ${editing.blocked} refused`}
          onClick={() => store.dispatch(submit, { kind: "skip", move: editing.blocked! })}
        >
          Skip
        </button>
      )}
      <button type="button" aria-label="Keys" onClick={() => store.set({ showsKeys: true })}>
        ?
      </button>
    </nav>
  );
}

export function ToolPanel(): VNode | null {
  const { tool: { Panel }, draft } = useFields("tool", "draft");
  return Panel ? <Panel draft={draft} /> : null;
}

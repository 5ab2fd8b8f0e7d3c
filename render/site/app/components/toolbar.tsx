/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { chooseTool, submit } from "../state/editing.ts";
import { bindingsOf } from "../state/keys.ts";
import type { Tool } from "../state/tool.ts";
import { useFields, useStore } from "./hooks.ts";

export function Toolbar(): VNode | null {
  const store = useStore(),
    { editing, tool, photos, outbox } = useFields("editing", "tool", "photos", "outbox");
  if (!editing) return null;
  const choice = (kind: Tool["kind"], label: string, key?: string): VNode => (
    <button
      id={`tool-${kind}`}
      type="button"
      title={key && `Key: ${key}`}
      aria-pressed={tool.kind === kind}
      onClick={() => store.dispatch(chooseTool, kind)}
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
      {choice("select", "Select", "S")}
      {choice("type", "Type", "T")}
      {choice("cell", "Cell", "C")}
      {choice("wire", "Wire", "W")}
      {photos.slice(1).some(({ place }) => place) && choice("align", "Align")}
      {step("undo", "Undo", editing.canUndo)}
      {step("redo", "Redo", editing.canRedo)}
      <button type="button" aria-label="Keys" onClick={() => store.set({ showsKeys: true })}>
        ?
      </button>
    </nav>
  );
}

export function KeyList(): VNode | null {
  const store = useStore(), state = useFields("showsKeys", "editing");
  if (!state.showsKeys) return null;
  return (
    <dl id="keys" class="floating" onClick={() => store.set({ showsKeys: false })}>
      {bindingsOf(state).map(({ keys, help }) => [<dt>{keys.join(", ")}</dt>, <dd>{help}</dd>])}
    </dl>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What the tools' panels are made of. */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import type { DrawnKind } from "../../../../lib/edit/change.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Menu } from "../widgets/widgets.tsx";
import { finishDraft } from "../state/drafting.ts";
import { destinationsOf } from "../state/editing.ts";

interface ToolFormProps {
  title: string;
  children?: ComponentChildren;
}

export function ToolForm({ title, children }: ToolFormProps): VNode {
  return (
    <div id="tool">
      <h2>{title}</h2>
      {children}
    </div>
  );
}

export function FinishButton({ label }: { label: string }): VNode {
  const store = useStore();
  return (
    <button
      id="finish"
      type="button"
      title="Key: Enter"
      onClick={() => store.dispatch(finishDraft)}
    >
      {label}
    </button>
  );
}

export function FileMenu({ kind }: { kind: DrawnKind }): VNode {
  const store = useStore(), state = useFields("editing", "chosenFiles");
  return (
    <div class="buttons faint">
      New {kind}s go to
      <Menu
        id="file"
        label="File"
        options={state.editing!.files}
        value={destinationsOf(state)[kind]}
        onChange={(file) => store.set({ chosenFiles: { ...state.chosenFiles, [kind]: file } })}
      />
    </div>
  );
}

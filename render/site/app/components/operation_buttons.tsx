/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { selected } from "../state/state.ts";
import { offeredOperations, operate } from "../tools/operations.ts";
import { useFields, useStore } from "../widgets/hooks.ts";

/** A disabled button can still be reached and pressed, and then says why it does nothing. */
export function OperationButtons(): VNode {
  const store = useStore();
  const subjects = selected(useFields("index", "selection", "editing", "draft", "outbox"));
  return (
    <div id="operations" class="buttons">
      {offeredOperations(store.state).filter(({ label }) => label).map((operation) => {
        const { id, label, keys, help } = operation;
        const reason = operation.whyDisabled?.(subjects, store.state);
        return (
          <button
            key={id}
            id={id}
            type="button"
            title={reason ?? (keys ? `${help}. Key: ${keys[0]}` : help)}
            aria-disabled={reason !== undefined}
            onClick={() => store.dispatch(operate, operation)}
          >
            {label}
          </button>
        );
      })}
    </div>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What the page has to say, over the map. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useState } from "npm:preact@10.29.6/hooks";
import { STALE_NOTICE } from "../../data.ts";
import { isDrawing } from "../state/drafting.ts";
import { whatIsMissing } from "../state/first_steps.ts";
import { useFields, useStore } from "../widgets/hooks.ts";

export function Message(): VNode {
  const store = useStore(), { message } = useFields("message");
  const dismiss = (): void => store.set({ message: "" });
  return (
    <div id="message" class="floating" role="alert" hidden={!message} onClick={dismiss}>
      {message}
    </div>
  );
}

/** What the next click does. A tool may read any part of the state to say so. */
export function Hint(): VNode {
  const store = useStore(), [hint, setHint] = useState("");
  useLayoutEffect(() => {
    const follow = ({ state } = store): void => setHint(state.tool.hint(state, state.draft));
    follow();
    return store.subscribe(follow);
  }, [store]);
  return <div id="hint" class="floating" role="status" hidden={!hint}>{hint}</div>;
}

export function Errors(): VNode {
  const { errors } = useFields("errors");
  return <pre id="errors" class="floating" role="alert" hidden={!errors}>{errors}</pre>;
}

export function StaleNotice(): VNode {
  const { isStale } = useFields("isStale");
  return <div id="stale" class="floating" role="alert" hidden={!isStale}>{STALE_NOTICE}</div>;
}

export function EmptyNotice(): VNode {
  const state = useFields("index", "editing", "photos", "tool", "draft", "selection");
  const notice = !isDrawing(state) && state.selection.length === 0 && whatIsMissing(state);
  return <div id="notice" class="floating" hidden={!notice}>{notice}</div>;
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { withCommas } from "../../../../lib/util/messages.ts";
import { showDifference } from "../state/selection.ts";
import { useFields, useStore } from "./hooks.ts";
import { LongList, Section } from "./widgets.tsx";

const DIFFERENCES_SHOWN = 50;

/** It stands above the selection, so that the list stays under the pointer. */
export function Differences(): VNode | null {
  const store = useStore(),
    { differences, difference: lit } = useFields("differences", "difference");
  if (!differences) return null;
  const { count, shown } = differences;
  return (
    <Section heading={`Changes (${withCommas(count)})`}>
      {count > 0 && <small>The old is dashed and red, and the new is green.</small>}
      <ul id="changes">
        {count === 0 && <li>None.</li>}
        <LongList items={shown} first={DIFFERENCES_SHOWN}>
          {(difference) => (
            <li>
              <button
                type="button"
                aria-current={difference === lit}
                onClick={() => store.dispatch(showDifference, difference)}
              >
                {difference.text}
              </button>
            </li>
          )}
        </LongList>
        {count > shown.length && (
          <li class="faint">Only the first {withCommas(shown.length)} are here.</li>
        )}
      </ul>
    </Section>
  );
}

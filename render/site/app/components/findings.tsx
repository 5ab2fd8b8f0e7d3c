/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import type { Finding } from "../../data.ts";
import { submit } from "../state/editing.ts";
import { showFinding } from "../state/selection.ts";
import { useFields, useStore } from "./hooks.ts";
import { LongList, Section } from "./widgets.tsx";

const FINDINGS_SHOWN = 50;

export function Findings(): VNode | null {
  const { findings } = useFields("findings");
  if (!findings) return null;
  return (
    <Section heading={["Findings ", <span id="finding-count">({findings.length})</span>]}>
      <ul id="findings">
        {findings.length === 0 && <li>None.</li>}
        <LongList items={findings} first={FINDINGS_SHOWN}>
          {(finding) => <FindingRow finding={finding} />}
        </LongList>
      </ul>
    </Section>
  );
}

function FindingRow({ finding }: { finding: Finding }): VNode {
  const store = useStore(), { editing, finding: lit } = useFields("editing", "finding");
  const { message, notes, file, range, code, point, subjects, fixes = [] } = finding;
  // The last note gives the place, which a click shows better.
  const hints = point ? notes.slice(0, -1) : notes;
  const content = (
    <>
      {message}
      {hints.map((hint) => <small>{noteText(hint)}</small>)}
      <small>{`${file}:${range.start.line} [${code}]`}</small>
    </>
  );
  return (
    <li>
      {!point && subjects.length === 0 ? content : (
        <button
          type="button"
          aria-current={finding === lit}
          onClick={() => store.dispatch(showFinding, finding)}
        >
          {content}
        </button>
      )}
      {editing && (
        <div class="buttons">
          {fixes.map(({ title }) => (
            <button
              type="button"
              class="fix"
              onClick={() => store.dispatch(submit, { kind: "fix", message, title })}
            >
              {title}
            </button>
          ))}
        </div>
      )}
    </li>
  );
}

/** A note that points elsewhere ends in "here", and its place follows. */
function noteText({ message, file, range }: Finding["notes"][number]): string {
  return range ? `${message}: ${file}:${range.start.line}` : message;
}

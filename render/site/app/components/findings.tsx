/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import type { DiagnosticRecord } from "../../../../lib/diagnostics/format.ts";
import { flyTo } from "../state/selection.ts";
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
          {(finding) => <Finding finding={finding} />}
        </LongList>
      </ul>
    </Section>
  );
}

function Finding({ finding }: { finding: DiagnosticRecord }): VNode {
  const store = useStore(), { message, notes, file, range, code, point } = finding;
  // The last note gives the place, which a click shows better.
  const hints = point ? notes.slice(0, -1) : notes;
  const content = (
    <>
      {message}
      {hints.map((hint) => <small>{noteText(hint)}</small>)}
      <small>{`${file}:${range.start.line} [${code}]`}</small>
    </>
  );
  if (!point) return <li>{content}</li>;
  return (
    <li>
      <button type="button" onClick={() => store.dispatch(flyTo, point)}>{content}</button>
    </li>
  );
}

/** A note that points elsewhere ends in "here", and its place follows. */
function noteText({ message, file, range }: DiagnosticRecord["notes"][number]): string {
  return range ? `${message}: ${file}:${range.start.line}` : message;
}

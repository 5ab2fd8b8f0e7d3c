/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useEffect, useState } from "npm:preact@10.29.6/hooks";
import { viewParameter } from "../../../../lib/names/links.ts";
import { SOURCE_PATH, type SourceLines } from "../../data.ts";
import { refOf, type Subject } from "../netlist/things.ts";
import { shownModule } from "../state/state.ts";
import { useFields } from "../widgets/hooks.ts";

/** The selection's statement. Only a server has it, since a site publishes no source text. */
export function SourceText({ subject }: { subject: Subject }): VNode | null {
  const { isServed } = useFields("isServed"), [lines, setLines] = useState<SourceLines>();
  const module = shownModule(useFields("instance"));
  useEffect(() => {
    if (!isServed) return;
    let isCurrent = true;
    fetch(`${SOURCE_PATH}?${viewParameter(refOf(subject))}&module=${module}`)
      .then((response) => response.json()).then((it) => isCurrent && setLines(it), () => {});
    return () => isCurrent = false;
  }, [subject, isServed]);
  if (!lines) return null;
  return (
    <div id="source">
      <pre>{lines.text}</pre>
      {lines.url && <a href={lines.url}>Open in an editor</a>}
    </div>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import { useMemo } from "npm:preact@10.29.6/hooks";
import { explain, type Mention } from "../../../../lib/logic/explain.ts";
import { withOverbars } from "../../../browser/text.tsx";
import type { Thing } from "../netlist/things.ts";
import { useFields } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { LongList } from "../widgets/widgets.tsx";

const LINES_SHOWN = 12;

/** What `--explain` says, with links. */
export function Formula({ thing }: { thing: Thing }): VNode | null {
  const index = useFields("index").index!;
  const hasLogic = index.netlist.types.some(({ logic }) => logic.length > 0);
  const lines = useMemo(() => hasLogic ? explain(thing) : [], [thing]);
  const write = (word: string | Mention): ComponentChild => {
    if (typeof word === "string") return word;
    const { kind, name, port } = word;
    return (
      <ThingLink thing={index.find(kind, name)!}>
        {withOverbars(port ? `${name}.${port}` : name)}
      </ThingLink>
    );
  };
  if (lines.length === 0) return null;
  return (
    <div id="formula" class="ends">
      <LongList items={lines} first={LINES_SHOWN}>
        {({ isIndented, words }) => <p class={isIndented ? "indented" : ""}>{words.map(write)}</p>}
      </LongList>
    </div>
  );
}

/** Edits that make a wire's list of pins follow a change to their ports. */

import type { Parsed } from "../analysis/analyse.ts";
import type { Edit } from "../source/source.ts";
import type { Connection, WireStatement } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { withCondition } from "../syntax/parts.ts";
import { printConnection } from "../syntax/print.ts";
import { spellName } from "../syntax/spell.ts";
import { statementsOf } from "./definitions.ts";
import { insertion, removals } from "./lines.ts";

/** What becomes of a pin: its port and its side of the arrow, or nothing if it leaves the wire. */
export type Fate = { readonly port: string; readonly isSource: boolean } | undefined;
type Decide = (pin: Connection, isSource: boolean) => Fate;

export function relistPins(analysis: Parsed, decide: Decide): Edit[] {
  return statementsOf(analysis, "wire").flatMap((wire) => relist(wire, decide));
}

function relist(wire: WireStatement, decide: Decide): Edit[] {
  const renamed: Edit[] = [], leaving: Connection[] = [];
  const newSources: string[] = [], newDrains: string[] = [];
  for (const [pins, isSource] of [[wire.sources, true], [wire.drains, false]] as const) {
    for (const pin of pins) {
      const fate = decide(pin, isSource);
      if (fate?.isSource !== isSource) {
        leaving.push(pin);
        const side = isSource ? newDrains : newSources;
        if (fate) side.push(printConnection({ ...pin, port: fate.port }));
      } else if (fate.port !== pin.port) {
        const span = { source: pin.source, start: pin.portStart, end: pin.end };
        renamed.push({ span, text: spellName(fate.port) });
      }
    }
  }
  if (leaving.length === 0) return renamed;
  return [...renamed, ...regroup(wire, leaving, newSources.join(" "), newDrains.join(" "))];
}

/** New text goes beside a token that stays or in place of one, so its line is never removed. */
function regroup(
  { sources, arrow, drains, span: { source } }: WireStatement,
  leaving: readonly Connection[],
  newSources: string,
  newDrains: string,
): Edit[] {
  const gone = leaving.map(withCondition);
  if (!arrow) {
    if (!newDrains) return removals(gone);
    const last = withCondition(sources.at(-1)!), text = `-> ${newDrains}`;
    return leaving.includes(sources.at(-1)!)
      ? [...removals(gone.slice(0, -1)), replaceTokens(last, text)]
      : [...removals(gone), insertion(source, last.end, ` ${text}`)];
  }
  const lastDrain = drains.findLast((it) => !leaving.includes(it));
  const lead = /\s/.test(source.text[arrow.start - 1]) ? newSources : ` ${newSources}`;
  if (!lastDrain && !newDrains) {
    return newSources
      ? [...removals(gone), replaceTokens(arrow, lead)]
      : removals([...gone, arrow]);
  }
  const end = lastDrain ? withCondition(lastDrain).end : arrow.end;
  return [
    ...removals(gone),
    ...newSources ? [insertion(source, arrow.start, `${lead} `)] : [],
    ...newDrains ? [insertion(source, end, ` ${newDrains}`)] : [],
  ];
}

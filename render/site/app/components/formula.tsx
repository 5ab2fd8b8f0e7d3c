/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import { useMemo } from "npm:preact@10.29.6/hooks";
import { explain, type ExplanationLine, type Mention } from "../../../../lib/logic/explain.ts";
import { hasLogic } from "../../../../lib/logic/memory.ts";
import { withOverbars } from "../../../browser/text.tsx";
import type { MapWire } from "../../map_netlist.ts";
import type { MapInstance, Placed } from "../netlist/map_chip.ts";
import { isCell, isGroup, type Subject, type Thing } from "../netlist/things.ts";
import { useFields } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { Level } from "./values.tsx";
import { LongList } from "../widgets/widgets.tsx";

const LINES_SHOWN = 12;

/** What `--explain` says, with links. It looks through modules. */
export function Formula({ thing }: { thing: Thing }): VNode | null {
  const shown = useFields("instance").instance!;
  const lines = useMemo(() => explanationOf(shown, thing), [shown, thing]);
  const write = (words: ExplanationLine["words"]): ComponentChild[] => {
    // A type is that of the cell before it, and so lies in that cell's module.
    let home = shown;
    const find = ({ kind, name }: Mention): Placed =>
      kind === "type"
        ? home.find({ kind, path: [], name })!
        : shown.nearest(shown.findFlat(kind, name)!);
    return words.map((word) => {
      if (typeof word === "string") return word;
      const { instance, target } = find(word);
      if (word.kind === "cell") home = instance;
      const name = instance === shown || word.kind === "type"
        ? target.name
        : instance.pathTo(target.name);
      const wire = wireNamed(target, word.port);
      return (
        <>
          <ThingLink thing={target} instance={instance}>
            {withOverbars(word.port ? `${name}.${word.port}` : name)}
          </ThingLink>
          {wire && <Level wire={wire} instance={instance} />}
        </>
      );
    });
  };
  if (lines.length === 0) return null;
  return (
    <div id="formula" class="ends">
      <LongList items={lines} first={LINES_SHOWN}>
        {({ isIndented, words }) => <p class={isIndented ? "indented" : ""}>{write(words)}</p>}
      </LongList>
    </div>
  );
}

/** The wire whose value a name in a formula has. */
function wireNamed(subject: Subject, port: string | undefined): MapWire | undefined {
  if (isCell(subject)) return subject.pins.find((pin) => pin.port.name === port)?.wire;
  return isGroup(subject) ? undefined : subject;
}

function explanationOf(instance: MapInstance, thing: Thing): ExplanationLine[] {
  const { isInHierarchy, index: { netlist } } = instance;
  if (!isInHierarchy && !netlist.types.some(hasLogic)) {
    return [];
  }
  const flat = isInHierarchy ? instance.flatOf(thing) : thing;
  return flat ? explain(flat) : [];
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { withOverbars } from "../../../browser/text.tsx";
import type { Group } from "../netlist/things.ts";
import { useFields } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { LongList, Section, Swatch } from "../widgets/widgets.tsx";

const GROUPS_SHOWN = 50;

export function Legend(): VNode | null {
  const groups = useFields("index").index?.groups ?? [];
  const signals = groups.filter(({ kind }) => kind === "signal");
  const categories = groups.filter(({ kind }) => kind === "category");
  if (signals.length + categories.length === 0) return null;
  return (
    <Section heading="Legend">
      <div id="legend">
        {signals.length > 0 && <Groups heading="Signal classes" groups={signals} />}
        {categories.length > 0 && <Groups heading="Categories" groups={categories} />}
      </div>
    </Section>
  );
}

function Groups({ heading, groups }: { heading: string; groups: readonly Group[] }): VNode {
  return (
    <>
      <h3>{heading}</h3>
      <ul>
        <LongList items={groups} first={GROUPS_SHOWN}>
          {(group) => (
            <li>
              {group.colour && <Swatch colour={group.colour} isOfWire={group.kind === "signal"} />}
              <ThingLink thing={group} /> <small>{withOverbars(group.description)}</small>
            </li>
          )}
        </LongList>
      </ul>
    </>
  );
}

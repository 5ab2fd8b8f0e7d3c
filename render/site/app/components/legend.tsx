/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { withOverbars } from "../../../browser/text.tsx";
import type { MapCategory, MapSignal } from "../../map_netlist.ts";
import { useFields } from "./hooks.ts";
import { LongList, Section, Swatch } from "./widgets.tsx";

const GROUPS_SHOWN = 50;

export function Legend(): VNode | null {
  const { signals = [], categories = [] } = useFields("index").index?.netlist ?? {};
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

function Groups(
  { heading, groups }: { heading: string; groups: readonly (MapSignal | MapCategory)[] },
): VNode {
  return (
    <>
      <h3>{heading}</h3>
      <ul>
        <LongList items={groups} first={GROUPS_SHOWN}>
          {({ name, colour, description }) => (
            <li>
              {colour && <Swatch colour={colour} />}
              {withOverbars(name)} <small>{withOverbars(description)}</small>
            </li>
          )}
        </LongList>
      </ul>
    </>
  );
}

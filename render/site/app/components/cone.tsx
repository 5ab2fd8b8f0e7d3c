/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The fan-in or fan-out tree. */

import type { VNode } from "npm:preact@10.29.6";
import { pinsBeyond } from "../../../../lib/query/flow.ts";
import { counted } from "../../../../lib/util/messages.ts";
import { pinName, withOverbars } from "../../../browser/text.tsx";
import { type Branch, coneOf, type ConeQuery, type End } from "../netlist/cone.ts";
import { closeCone, showCone } from "../state/exploring.ts";
import { selected } from "../state/state.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { Level } from "./values.tsx";
import { CloseButton, LongList, Stepper } from "../widgets/widgets.tsx";

const ROWS_SHOWN = 30;

export function ConeTree(): VNode | null {
  const store = useStore(), { cone } = useFields("cone");
  if (!cone) return null;
  const { branches, cells, wires, hasMore } = coneOf(cone);
  return (
    <div id="cone">
      <div class="buttons">
        <b>
          Fan-{cone.flow} of <ThingLink thing={cone.root} />
        </b>
        <Stepper
          ids={["less", "more"]}
          levels={cone.depth}
          least={1}
          hasMore={hasMore}
          onChange={(depth) => store.dispatch(showCone, { ...cone, depth })}
        />
        <CloseButton label="Close the tree" onClick={() => store.dispatch(closeCone)} />
      </div>
      <h3>{counted(cells.length, "cell")}, {counted(wires.length, "wire")}</h3>
      <div class="tree">
        <Branches cone={cone} branches={branches} />
      </div>
    </div>
  );
}

function Branches({ cone, branches }: { cone: ConeQuery; branches: readonly Branch[] }): VNode {
  return (
    <ul>
      <LongList items={branches} first={ROWS_SHOWN}>
        {(branch) => <BranchRow cone={cone} branch={branch} />}
      </LongList>
    </ul>
  );
}

/** A wire with one end shares its row with that. */
function BranchRow({ cone, branch }: { cone: ConeQuery; branch: Branch }): VNode {
  const store = useStore(),
    { pin, wire, ends } = branch,
    arrow = cone.flow === "in" ? " ← " : " → ";
  const follow = (): void =>
    store.dispatch(showCone, { ...cone, followed: [...cone.followed, wire.name] });
  return (
    <li>
      {pin && [withOverbars(pin.port.name), arrow]}
      <ThingLink thing={wire} />
      <Level wire={wire} />
      {ends === "repeat" ? <small>(see its first row)</small> : ends === "crowded"
        ? (
          <small>
            {` has ${pinsBeyond(wire, cone.flow).length} ends `}
            <button type="button" class="more" onClick={follow}>Follow</button>
          </small>
        )
        : ends.length === 1
        ? [arrow, <EndRow cone={cone} end={ends[0]} />]
        : (
          <ul>
            <LongList items={ends} first={ROWS_SHOWN}>
              {(end) => (
                <li>
                  <EndRow cone={cone} end={end} />
                </li>
              )}
            </LongList>
          </ul>
        )}
    </li>
  );
}

function EndRow({ cone, end: { pin, isRepeat, branches } }: { cone: ConeQuery; end: End }): VNode {
  const isSelected = selected(useFields("index", "selection")).includes(pin.cell);
  return (
    <>
      <span class={isSelected ? "end current" : "end"}>
        <ThingLink thing={pin.cell}>{pinName(pin)}</ThingLink>{" "}
        <small>{withOverbars(pin.cell.type.name)}{isRepeat && ", again"}</small>
      </span>
      {branches.length > 0 && <Branches cone={cone} branches={branches} />}
    </>
  );
}

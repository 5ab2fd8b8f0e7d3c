/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Hiding some of the wires. */

import type { VNode } from "npm:preact@10.29.6";
import { shortName } from "../../../../lib/names/overbars.ts";
import { counted } from "../../../../lib/util/messages.ts";
import {
  NO_SIGNAL,
  showAllWires,
  shownWires,
  showSignal,
  toggleOnlySelected,
  WIRE_SIGHT,
} from "../state/seeing.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Checkbox } from "../widgets/widgets.tsx";

export function WireFilter(): VNode {
  const store = useStore(), state = useFields("index", "hiddenSignals", "showsOnlySelected");
  const signals = state.index?.netlist.signals.map(({ name }) => name) ?? [];
  return (
    <details id="wire-filter">
      <summary>Which wires</summary>
      <div class="floating">
        <Checkbox
          id="only-selected"
          label="Only those of the selection"
          hint="Key: O"
          checked={state.showsOnlySelected}
          onChange={() => store.dispatch(toggleOnlySelected)}
        />
        <fieldset disabled={state.showsOnlySelected} hidden={signals.length === 0}>
          <legend>Signal classes</legend>
          {[...signals, NO_SIGNAL].map((name, i) => (
            <Checkbox
              id={`signal-${i}`}
              label={name === NO_SIGNAL ? "No class" : shortName(name)}
              checked={!state.hiddenSignals.includes(name)}
              onChange={(isShown) => store.dispatch(showSignal, name, isShown)}
            />
          ))}
        </fieldset>
      </div>
    </details>
  );
}

/** Without this, a hidden wire could be taken for one that is still to be traced. */
export function HiddenWires(): VNode | null {
  const store = useStore(), state = useFields(...WIRE_SIGHT);
  if (state.hiddenSignals.length === 0 && !state.showsOnlySelected) return null;
  const wires = state.index?.netlist.wires ?? [];
  const count = wires.length - wires.filter(shownWires(state)).length;
  return (
    <span id="hidden-wires" class="floating" role="status">
      {counted(count, "wire")} hidden{" "}
      <button id="show-all" type="button" onClick={() => store.dispatch(showAllWires)}>
        Show all
      </button>
    </span>
  );
}

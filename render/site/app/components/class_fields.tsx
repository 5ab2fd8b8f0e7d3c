/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { shortName } from "../../../../lib/names/overbars.ts";
import type { MapCell, MapNamed, MapWire } from "../../map_netlist.ts";
import { savedName } from "../netlist/naming.ts";
import { categoriseCells, retypeCells } from "../tools/classifying.ts";
import { setSignal } from "../tools/wire_corrections.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { SavedField } from "../widgets/saved_field.tsx";

/** A field shows this where the selected things differ. It cannot be taken for a name. */
const MIXED = "(several)";

/** The type and category of some cells. Menus would save each option that an arrow key passed. */
export function ClassFields({ cells }: { cells: readonly MapCell[] }): VNode | null {
  const store = useStore(), { types, categories } = useFields("index").index!.netlist;
  if (cells.length === 0) return null;
  const names = cells.map(({ name }) => name);
  return (
    <>
      <SavedField
        id="retype"
        label="Type"
        saved={sharedName(cells.map(({ type }) => type))}
        suggestions={types.map(({ name }) => shortName(name))}
        normalise={savedName}
        onSave={(type) => store.dispatch(retypeCells, names, type.trim())}
      />
      <SavedField
        id="set-category"
        label="Category"
        saved={sharedName(cells.map(({ category }) => category))}
        suggestions={categories.map(({ name }) => shortName(name))}
        normalise={savedName}
        onSave={(category) => store.dispatch(categoriseCells, names, category.trim())}
      />
    </>
  );
}

export function SignalField({ wires }: { wires: readonly MapWire[] }): VNode | null {
  const store = useStore(), { signals } = useFields("index").index!.netlist;
  if (wires.length === 0) return null;
  return (
    <SavedField
      id="set-signal"
      label="Signal"
      saved={sharedName(wires.map(({ signal }) => signal))}
      suggestions={signals.map(({ name }) => shortName(name))}
      normalise={savedName}
      onSave={(signal) => store.dispatch(setSignal, wires, signal.trim())}
    />
  );
}

function sharedName(classes: readonly (MapNamed | undefined)[]): string {
  const [first, ...others] = new Set(classes.map((it) => it?.name ?? ""));
  return others.length > 0 ? MIXED : shortName(first);
}

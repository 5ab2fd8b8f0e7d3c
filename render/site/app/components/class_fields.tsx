/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { shortName } from "../../../../lib/names/overbars.ts";
import type { MapCell } from "../../map_netlist.ts";
import { savedName } from "../netlist/naming.ts";
import { categoriseCells, retypeCells } from "../tools/classifying.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { SavedField } from "../widgets/saved_field.tsx";

/** It cannot be a name, and it differs from the empty text, which means no category. */
const MIXED = "(several)";

/** The type and the category of some cells. A menu would save each choice that a key passed. */
export function ClassFields({ cells }: { cells: readonly MapCell[] }): VNode | null {
  const store = useStore(), { types, categories } = useFields("index").index!.netlist;
  if (cells.length === 0) return null;
  const names = cells.map(({ name }) => name);
  const shared = (field: "type" | "category"): string => {
    const [first, ...others] = new Set(cells.map((cell) => cell[field]?.name ?? ""));
    return others.length > 0 ? MIXED : shortName(first);
  };
  return (
    <>
      <SavedField
        id="retype"
        label="Type"
        saved={shared("type")}
        suggestions={types.map(({ name }) => shortName(name))}
        normalise={savedName}
        onSave={(type) => store.dispatch(retypeCells, names, type.trim())}
      />
      <SavedField
        id="set-category"
        label="Category"
        saved={shared("category")}
        suggestions={categories.map(({ name }) => shortName(name))}
        normalise={savedName}
        onSave={(category) => store.dispatch(categoriseCells, names, category.trim())}
      />
    </>
  );
}

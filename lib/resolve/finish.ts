/** The last step of reading. A plain check hands its netlist to nothing, and so saves this time. */

import type { CellType, Label, Named, Netlist } from "../model.ts";
import { compareText, type Draft, sortByName } from "../util/collections.ts";
import { freezeNetlist } from "./freeze.ts";

/** Sorts a resolved netlist, gives each type its cells, and freezes it all. */
export function finishNetlist(resolved: Netlist): Netlist {
  const sorted = <T extends Named>(items: readonly T[]): T[] => sortByName(items, (it) => it.name);
  const types: Draft<CellType>[] = sorted(resolved.types), cells = sorted(resolved.cells);
  const cellsByType = Map.groupBy(cells, (cell) => cell.type);
  for (const type of types) type.cells = cellsByType.get(type) ?? [];
  return freezeNetlist({
    ...resolved,
    types,
    signals: sorted(resolved.signals),
    categories: sorted(resolved.categories),
    cells,
    wires: sorted(resolved.wires),
    labels: sortLabels(resolved.labels),
  });
}

/** Labels may share their text, so the rest of them breaks ties: statement order must not show. */
function sortLabels(labels: readonly Label[]): Label[] {
  const keyed = labels.map((label) => ({ label, key: JSON.stringify({ ...label, span: 0 }) }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ label }) => label);
}

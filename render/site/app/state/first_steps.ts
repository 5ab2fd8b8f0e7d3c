/** What a map with little or nothing on it says. */

import { isUndrawn } from "../netlist/things.ts";
import type { State } from "./state.ts";

/** Says why there is nothing to see or, to someone who can trace, what to do next. */
export function whatIsMissing(
  { index, editing, photos }: Pick<State, "index" | "editing" | "photos">,
): string | undefined {
  if (!index) return undefined;
  const { types, cells, wires } = index.netlist;
  const isEmpty = cells.length + wires.length === 0;
  const isDrawn = !isUndrawn(index.netlist);
  if (!isDrawn && !isEmpty) {
    return "This netlist has no coordinates, so there is nothing to draw. Search still finds its cells and wires.";
  }
  if (!editing) {
    return isDrawn
      ? undefined
      : "This netlist is empty. To trace on the map, start nlconv with --edit.";
  }
  if (wires.length > 0) return undefined;
  if (cells.length > 0) return "There are no wires yet. Choose Wire, and click a port.";
  if (types.some((type) => type.box)) return "There are no cells yet. Choose Cell, and click one.";
  return photos.length > 0
    ? "Nothing is traced yet. Zoom in on a cell, and choose Type to draw it."
    : "This project is empty. First add a photograph of the chip to trace on.";
}

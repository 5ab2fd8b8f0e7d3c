/** A chip is a netlist together with the netlists inside its cells. */

import type { Netlist } from "../model.ts";
import type { Circuit } from "./circuit.ts";
import { findByNameOrAlias } from "./lookup.ts";

/** A netlist, and the hierarchy beneath it. */
export interface Chip<Top extends Circuit = Netlist> {
  /** The outermost netlist. */
  readonly top: Top;
  /** The inside of each type that has one, by the type's name. Types may share one. */
  readonly modules: ReadonlyMap<string, Chip<Top>>;
}

/** A netlist by itself is a chip without modules. */
export function asChip<Top extends Circuit>(given: Top | Chip<Top>): Chip<Top> {
  return "modules" in given ? given : { top: given, modules: new Map() };
}

/** The cell that stands for a netlist's pins: the one that `hdl-port` names, or else `port`. */
export function portCellOf<Top extends Circuit>(
  { cells, defines }: Top,
): Top["cells"][number] | undefined {
  const define = defines["hdl-port"];
  // An alias that happens to be "port" must not turn a cell into the module's ports.
  return define
    ? findByNameOrAlias(cells, define.value.trim())
    : cells.find((cell) => cell.name === "port");
}

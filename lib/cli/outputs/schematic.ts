/** `--schematic`. */

import { renderSchematic } from "../../../render/schematic/schematic.ts";
import type { Cell, Netlist, Wire } from "../../model.ts";
import { resolveRef } from "../flags/refs.ts";
import type { CheckedNetlist, OutputRequest } from "./output.ts";

export function schematicText(
  { netlist }: CheckedNetlist,
  { around, depth }: OutputRequest,
): Promise<string> {
  return renderSchematic(centreOf(around!, netlist), { depth });
}

/** A type or a category stands for its cells, and a signal class for those that drive its wires. */
function centreOf(
  ref: NonNullable<OutputRequest["around"]>,
  netlist: Netlist,
): Cell | Wire | readonly Cell[] {
  const thing = resolveRef("--around", ref, netlist);
  if ("pins" in thing || "sources" in thing) return thing;
  if (ref.kind !== "signal") {
    return netlist.cells.filter(({ type, category }) => type === thing || category === thing);
  }
  return netlist.wires.filter(({ signal }) => signal === thing)
    .flatMap(({ sources }) => sources.map(({ cell }) => cell));
}

import type { CircuitCell, CircuitWire } from "../../lib/query/circuit.ts";
import { loadElk } from "./load_elk.ts";
import { defaultDepth, partAround } from "./part.ts";
import { drawSchematic } from "./svg.ts";

/** Choices for a schematic. */
export interface SchematicOptions {
  /** The levels of cells on each side. The default is 2 for a cell or a wire, and 0 for a list. */
  readonly depth?: number;
}

/**
 * The SVG of a schematic around a cell, a wire or several cells. Its first use fetches `elkjs`.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const { netlist } = readNetlist("type t a y:out; logic t: y = !a; cell u1:t;");
 * match(await renderSchematic(netlist!.cells[0]), /data-symbol="inverter"/);
 * ```
 */
export async function renderSchematic(
  around: CircuitCell | CircuitWire | readonly CircuitCell[],
  { depth = defaultDepth(around) }: SchematicOptions = {},
): Promise<string> {
  const engine = await (await loadElk()).startEngine();
  return (await drawSchematic(partAround(around, depth), engine)).svg;
}

/** `--schematic`. */

import type { Centre } from "../../../render/schematic/part.ts";
import { renderSchematic } from "../../../render/schematic/schematic.ts";
import type { Cell, Netlist, Wire } from "../../model.ts";
import type { Chip } from "../../query/chip.ts";
import { flatten, instanceAt } from "../../query/flatten.ts";
import type { Found, ListedKind } from "../../query/paths.ts";
import { resolveInChip } from "../flags/refs.ts";
import type { CheckedNetlist, OutputRequest } from "./output.ts";

export function schematicText(
  { chip }: CheckedNetlist,
  { around, depth }: OutputRequest,
): Promise<string> {
  const found = resolveInChip("--around", around!, chip), centre = centreOf(around!.kind, found);
  const drawn = chip.modules.size > 0 ? throughModules(chip, found.path, centre) : centre;
  return renderSchematic(drawn, { depth });
}

/** A type or a category stands for its cells, and a signal class for those that drive its wires. */
function centreOf(
  kind: ListedKind,
  { thing, chip: { top } }: Found<Netlist, ListedKind>,
): Cell | Wire | Cell[] {
  if ("pins" in thing || "sources" in thing) return thing;
  if (kind !== "signal") {
    return top.cells.filter(({ type, category }) => type === thing || category === thing);
  }
  return top.wires.filter(({ signal }) => signal === thing)
    .flatMap(({ sources }) => sources.map(({ cell }) => cell));
}

/** The cells on a module's border have no flat form, so they are drawn in their own netlist. */
function throughModules(chip: Chip, path: readonly string[], centre: Cell | Wire | Cell[]): Centre {
  const { cells, wires } = instanceAt(flatten(chip), path);
  if ("sources" in centre) return wires.get(centre)!;
  if ("pins" in centre) return cells.get(centre) ?? centre;
  return centre.every((it) => cells.has(it)) ? centre.map((it) => cells.get(it)!) : centre;
}

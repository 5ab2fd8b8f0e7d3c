/** Edits that give cells another type or category. */

import type { Parsed } from "../analysis/analyse.ts";
import { canonicalInput } from "../query/lookup.ts";
import { drives } from "../query/pins.ts";
import type { Edit } from "../source/source.ts";
import type { CellStatement } from "../syntax/ast.ts";
import { printStatement } from "../syntax/print.ts";
import { spellName, whyNotAName } from "../syntax/spell.ts";
import type { Retyping, Step } from "./change.ts";
import { soleDefinitionOf, statementsOf } from "./definitions.ts";
import { append, insertion, removals } from "./lines.ts";
import { EditError } from "./refusal.ts";
import { relistPins } from "./relist.ts";
import { pointsOfPort } from "./types.ts";

export function retype(step: Step & { kind: "retype" }, analysis: Parsed): Edit[] {
  const type = soleDefinitionOf(analysis, "type", canonicalInput(step.type));
  const byCell = new Map(step.cells.map((it) => [it.cell, it]));
  const ofCells = step.cells.flatMap((retyping) => {
    const cell = soleDefinitionOf(analysis, "cell", retyping.cell);
    const isSame = cell.type?.text === type.name.text;
    return [
      ...isSame ? [] : [{ span: cell.type!, text: spellName(type.name.text) }],
      ...followOwnPoints(cell, retyping),
    ];
  });
  const ofWires = relistPins(analysis, (pin, isSource) => {
    const retyping = byCell.get(pin.cell);
    if (!retyping) return { port: pin.port, isSource };
    const port = successorOf(pin.port, retyping);
    if (port === undefined) return undefined;
    const declared = type.ports.find(({ name }) => name.text === port);
    return { port, isSource: drives(declared?.direction?.value ?? "in") };
  });
  return [...ofCells, ...ofWires];
}

function followOwnPoints(cell: CellStatement, retyping: Retyping): Edit[] {
  const dropped = retyping.ports.filter(({ to }) => to === undefined);
  return [
    ...removals(dropped.flatMap(({ from }) => pointsOfPort(cell, from))),
    ...cell.portPoints.flatMap(({ port }) => {
      const to = successorOf(port.text, retyping);
      return to === undefined || to === port.text ? [] : { span: port, text: spellName(to) };
    }),
  ];
}

function successorOf(port: string, { ports }: Retyping): string | undefined {
  return (ports.find(({ from }) => from === port) ?? { to: port }).to;
}

/** A new category is defined in the file of the last one, or else in that of the cells. */
export function setCategory(
  { cells: names, category }: Step & { kind: "set-category" },
  analysis: Parsed,
): Edit[] {
  const cells = names.map((name) => soleDefinitionOf(analysis, "cell", name));
  if (category === undefined) {
    return removals(cells.flatMap((it) => it.category ? [it.arrow!, it.category] : []));
  }
  const problem = whyNotAName(category);
  if (problem) throw new EditError(problem);
  const name = canonicalInput(category), edits = cells.flatMap((it) => withCategory(it, name));
  if (cells.length === 0 || analysis.symbols.lookUp("category", name).length > 0) return edits;
  const { source } = (statementsOf(analysis, "category").at(-1) ?? cells[0]).span;
  const definition = printStatement({ kind: "category", name });
  return [...edits, append(analysis.files[source.index], definition)];
}

function withCategory(cell: CellStatement, name: string): Edit[] {
  const { type, orientation, box, portPoints, flags, category } = cell, text = spellName(name);
  if (category) return category.text === name ? [] : [{ span: category, text }];
  const before = [type, orientation, box, portPoints.at(-1)?.coordinates, flags.at(-1)];
  const end = Math.max(...before.map((it) => it?.end ?? 0));
  return [insertion(cell.span.source, end, ` ->${text}`)];
}

/** Joins statements into a netlist: each step needs only the names of the steps before it. */

import type { Log } from "../diagnostics/log.ts";
import { ORIENTATIONS, pointsFrom } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import type { Label, Netlist } from "../model.ts";
import type {
  CellStatement,
  DefineStatement,
  GroupStatement,
  LabelStatement,
  Statement,
} from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { isBehavioural } from "../syntax/parts.ts";
import { withCommas } from "../util/messages.ts";
import { defineAliases } from "./aliases.ts";
import { defineCell } from "./cells.ts";
import { collectDefines, readSettings } from "./defines.ts";
import { defineLogic } from "./logic.ts";
import { Namespace } from "./namespace.ts";
import type { Scope } from "./scope.ts";
import { defineType } from "./types.ts";
import { connectWire, defineWire } from "./wires.ts";

/** The netlist, unless the log holds an error by the end. `finishNetlist` has yet to run on it. */
export function resolve(
  files: readonly ParsedFile[],
  tags: ReadonlySet<string>,
  overrides: readonly DefineStatement[],
  log: Log,
): Netlist | undefined {
  const scope: Scope = {
    log,
    isExcused: (kind, reference) =>
      files[reference.source.index].doubts.isCutShort(reference) ||
      files.some(({ doubts }) => doubts.mayDefine(kind, reference.text)),
    isKept: (condition) => !condition || tags.has(condition.tag) === condition.needsTag,
    types: new Namespace("type", log),
    signals: new Namespace("signal", log),
    categories: new Namespace("category", log),
    cells: new Namespace("cell", log),
    wires: new Namespace("wire", log),
  };
  const statements = files.flatMap((file) =>
    file.statements.filter((statement) => applyCondition(statement, scope))
  );
  const byKind = Map.groupBy(statements, (statement) => statement.kind);
  const ofKind = <K extends Statement["kind"]>(kind: K): Extract<Statement, { kind: K }>[] =>
    (byKind.get(kind) ?? []) as Extract<Statement, { kind: K }>[];

  defineTypesAndGroups(statements, overrides, scope);
  defineLogic(ofKind("logic"), ofKind("memory"), scope);
  const cells = ofKind("cell"), wires = ofKind("wire");
  checkPortCount(cells, scope);
  cells.forEach((cell) => defineCell(cell, scope));
  const records = wires.map((wire) => defineWire(wire, scope));
  defineAliases(ofKind("alias"), scope.cells);
  defineAliases(ofKind("alias"), scope.wires);
  wires.forEach((wire, index) => connectWire(wire, records[index], scope));
  for (const kind of ["types", "signals", "categories", "cells", "wires"] as const) {
    scope[kind].reportUnknown(scope.isExcused);
  }
  const defines = collectDefines([...ofKind("define"), ...overrides]);
  const settings = readSettings(defines, log);
  if (log.hasErrors) return undefined;

  const labels = ofKind("label").map(labelOf);
  const allowances = files.flatMap((file) => file.allowances);
  const tested = new Set(files.flatMap((file) => file.tags));
  const conditions = { given: [...tags], tested: [...tested].sort() };
  return { ...contentsOf(scope), labels, defines, settings, allowances, conditions };
}

function applyCondition(statement: Statement, scope: Scope): boolean {
  if (!("condition" in statement) || scope.isKept(statement.condition)) return true;
  if (isBehavioural(statement)) return false;
  const { tag, needsTag } = statement.condition!;
  scope[`${statement.kind}s`].noteAbsence(statement.name.text, {
    message: `It exists only ${needsTag ? "with" : "without"} --cond ${tag}, as defined here`,
    span: statement.name,
  });
  return false;
}

function defineTypesAndGroups(
  statements: readonly Statement[],
  overrides: readonly DefineStatement[],
  scope: Scope,
): void {
  const setsDocUrl = (it: Statement): it is DefineStatement =>
    it.kind === "define" && it.name.text === "default-doc-url";
  const override = overrides.find(setsDocUrl);
  // A type takes the value in force where it stands, or else the first that follows.
  let inForce = statements.find(setsDocUrl);
  for (const statement of statements) {
    if (setsDocUrl(statement)) inForce = statement;
    if (statement.kind === "type") {
      defineType(statement, (override ?? inForce)?.value?.value ?? "", scope);
    }
    if (statement.kind === "signal" || statement.kind === "category") defineGroup(statement, scope);
  }
}

function defineGroup({ kind, name, description, colour }: GroupStatement, scope: Scope): void {
  const named = { name: name.text, description: description?.value ?? "", span: name };
  if (kind === "signal") scope.signals.define(name, { ...named, colour: colour?.value ?? "black" });
  else scope.categories.define(name, { ...named, colour: colour?.value });
}

/** Each cell copies its type's ports, so a short file could otherwise fill any memory. */
function checkPortCount(cells: readonly CellStatement[], scope: Scope): void {
  const weights = new Map(
    scope.types.values().map(({ type }) => [
      type.name,
      type.ports.reduce((sum, port) => sum + 1 + port.polylines.flat().length, 0),
    ]),
  );
  let total = 0;
  const excess = cells.find(({ type }) => {
    if (type) total += weights.get(type.text) ?? 0;
    return total > LIMITS.placedPorts;
  });
  if (excess) {
    const limit = withCommas(LIMITS.placedPorts);
    const message = `The cells have too many ports and port points: the limit is ${limit} in all`;
    scope.log.giveUp(excess.name, message);
  }
}

function contentsOf(
  { types, signals, categories, cells, wires }: Scope,
): Pick<Netlist, "types" | "signals" | "categories" | "cells" | "wires"> {
  for (const [{ cell }, aliases] of cells.aliases()) cell.aliases = aliases;
  for (const [wire, aliases] of wires.aliases()) wire.aliases = aliases;
  return {
    types: types.values().map((info) => info.type),
    signals: signals.values(),
    categories: categories.values(),
    cells: cells.values().map((info) => info.cell),
    wires: wires.values(),
  };
}

function labelOf(statement: LabelStatement): Label {
  return {
    text: statement.text.value,
    colour: statement.colour?.value ?? "black",
    size: statement.size?.value ?? 1,
    orientation: statement.orientation?.value ?? ORIENTATIONS[0],
    position: pointsFrom(statement.position!.value)[0],
    alignment: statement.alignment?.value ?? "center",
    span: statement.firstString,
  };
}

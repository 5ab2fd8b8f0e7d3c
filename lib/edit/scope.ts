/** What each change names. This is said apart from the planners, so that it catches their bugs. */

import type { Parsed } from "../analysis/analyse.ts";
import { canonicalName } from "../names/overbars.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Statement } from "../syntax/ast.ts";
import { countBefore } from "../util/collections.ts";
import type { DrawnThing, Step } from "./change.ts";
import type { Role, Word } from "./reading.ts";
import type { Rename } from "./rename_table.ts";

/** Whether a word may go, come or differ. It is asked of the text both before and after. */
export type Scope = (word: Word) => boolean;

/** A fix names whatever its edits touch, but must keep the comments there. */
export const ALL_BUT_COMMENTS: Scope = () => true;

const PINS: readonly Role[] = ["sources", "arrow", "drains"];

export function scopeOfStep(step: Step, parsed: Parsed): Scope {
  switch (step.kind) {
    case "add":
      return anyOf(step.statements.map(({ kind, name }) => partsOf(kind, name)));
    case "add-branch":
      return partsOf("wire", step.wire, ["polylines", ...PINS]);
    case "move-corner":
      return partsOf("wire", step.wire, ["polylines", ...step.connect ? PINS : []]);
    case "move-cell":
      return partsOf("cell", step.cell, ["box", "portPoints"]);
    case "resize-cell":
      return partsOf("cell", step.cell, ["box"]);
    case "turn-cell":
      return partsOf("cell", step.cell, ["orientation", "box", "portPoints"]);
    case "rename":
      return scopeOfRenames([{ kind: step.of, from: step.name, to: step.to }]);
    case "describe":
      return anyOf([partsOf(step.of, step.name, ["description"]), isDefaultDirection]);
    case "delete":
      return scopeOfDeletion(step, parsed);
  }
}

/** The old and new names, and the defines whose strings may hold them. */
export function scopeOfRenames(renames: readonly Rename[], keepAlias = false): Scope {
  const names = new Set(renames.flatMap(({ from, to }) => [from, to]).map(canonicalInput));
  return ({ text, statement, part }) =>
    names.has(canonicalName(text)) || statement.kind === "define" && part.role === "value" ||
    keepAlias && statement.kind === "alias";
}

export function anyOf(scopes: readonly Scope[]): Scope {
  return (word) => scopes.some((scope) => scope(word));
}

/** Some parts of the statement that defines a name, or else all of it. */
function partsOf(kind: Statement["kind"], name: string, roles?: readonly Role[]): Scope {
  const canonical = canonicalInput(name);
  return ({ statement, part }) =>
    statement.kind === kind && "name" in statement && statement.name.text === canonical &&
    (roles?.includes(part.role) ?? true);
}

/** `:in` means nothing, but it tells a port called `doc` from the keyword. */
function isDefaultDirection({ text, part }: Word): boolean {
  return part.role === "ports" && (text === ":" || text === "in");
}

/** A thing takes with it its aliases, its pins in the wires, and its place in any logic. */
function scopeOfDeletion({ of, name }: DrawnThing, { symbols }: Parsed): Scope {
  const isTheThing = partsOf(of, name);
  const leadsToIt = (statement: Statement, passed: Statement[] = []): boolean =>
    statement.kind === "alias" && statement.of.value === of && !passed.includes(statement) &&
    (statement.target?.text === name ||
      symbols.lookUp(of, statement.target?.text ?? "")
        .some((it) => leadsToIt(it.statement, [...passed, statement])));
  return (word) => {
    const { statement, part, text } = word;
    if (statement.kind === "wire" && of === "cell") {
      const pins = part.role === "sources" || part.role === "drains" ? statement[part.role] : [];
      return pins[countBefore(pins, ({ start }) => start < part.start)]?.cell === name;
    }
    if (statement.kind === "logic" && of === "type") {
      return statement.types.every((it) => it.text === name) ||
        part.role === "types" && canonicalName(text) === name;
    }
    return isTheThing(word) || leadsToIt(statement);
  };
}

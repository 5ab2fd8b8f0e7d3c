/** What each change names. This is said apart from the planners, so that it catches their bugs. */

import type { Parsed } from "../analysis/analyse.ts";
import { canonicalName } from "../names/overbars.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Connection, Statement } from "../syntax/ast.ts";
import { isBehavioural } from "../syntax/parts.ts";
import { countBefore, getOrCreate } from "../util/collections.ts";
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
    case "redraw-wire":
      return partsOf("wire", step.wire, ["polylines", ...PINS]);
    case "move-pins":
      return anyOf([step.wire, step.other].map((name) => partsOf("wire", name, PINS)));
    case "join-wires":
      return anyOf(
        [step.wire, step.other].map((name) => scopeOfDeletion({ of: "wire", name }, parsed)),
      );
    case "set-signal":
      return anyOf([partsOf("wire", step.wire, ["signal"]), partsOf("signal", step.signal ?? "")]);
    case "move-cell":
      return partsOf("cell", step.cell, ["box", "portPoints"]);
    case "resize-cell": {
      const name = canonicalInput(step.cell);
      return anyOf([
        partsOf("cell", name, ["box"]),
        ...step.withWires ? [partsOfWiresOn(({ cell }) => cell === name, ["polylines"])] : [],
      ]);
    }
    case "turn-cell":
      return partsOf("cell", step.cell, ["orientation", "box", "portPoints"]);
    case "carry-cells": {
      const cells = new Set(step.cells.map(canonicalInput));
      const roles: Role[] = ["box", "portPoints", ...step.turn ? ["orientation" as const] : []];
      return anyOf([
        partsOfWiresOn(({ cell }) => cells.has(cell), ["polylines"]),
        ({ statement, part }) =>
          statement.kind === "cell" && cells.has(statement.name.text) && roles.includes(part.role),
      ]);
    }
    case "set-colour":
      return partsOf("type", step.type, ["colour"]);
    case "resize-type":
      return anyOf([partsOf("type", step.type, ["box"]), partsOfCells(step.type, "box")]);
    case "add-port":
      return partsOf("type", step.type, ["ports", "portPoints"]);
    case "move-port":
      return anyOf([
        partsOf("type", step.type, ["portPoints"]),
        partsOfWiresOn(isOfPort(step, parsed), ["polylines"]),
      ]);
    case "rename-port":
      return scopeOfRenames([{ kind: "port", from: step.port, to: step.to }]);
    case "set-direction":
      return anyOf([partsOf("type", step.type, ["ports"]), scopeOfPins(isOfPort(step, parsed))]);
    case "delete-port":
      return anyOf([
        partsOf("type", step.type, ["ports", "portPoints"]),
        partsOfCells(step.type, "portPoints"),
        scopeOfPins(isOfPort(step, parsed)),
      ]);
    case "retype": {
      const cells = new Set(step.cells.map(({ cell }) => cell));
      return anyOf([
        ...step.cells.map(({ cell }) => partsOf("cell", cell, ["type", "portPoints"])),
        scopeOfPins(({ cell }) => cells.has(cell)),
      ]);
    }
    case "set-category":
      return anyOf([
        ...step.cells.map((cell) => partsOf("cell", cell, ["arrow", "category"])),
        partsOf("category", step.category ?? ""),
      ]);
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

function partsOfCells(type: string, role: Role): Scope {
  return ({ statement, part }) =>
    statement.kind === "cell" && statement.type?.text === type && part.role === role;
}

type PinTest = (pin: Connection) => boolean;

function isOfPort({ type, port }: { type: string; port: string }, { symbols }: Parsed): PinTest {
  const canonical = canonicalInput(port);
  return (pin) =>
    pin.port === canonical &&
    symbols.lookUp("cell", pin.cell)
      .some(({ statement }) => statement.kind === "cell" && statement.type?.text === type);
}

function partsOfWiresOn(isNamed: PinTest, roles: readonly Role[]): Scope {
  // A clock has hundreds of pins, and each of its coordinates asks.
  const known = new Map<Statement, boolean>();
  return ({ statement, part }) =>
    statement.kind === "wire" && roles.includes(part.role) &&
    getOrCreate(
      known,
      statement,
      () => statement.sources.some(isNamed) || statement.drains.some(isNamed),
    );
}

/** Some pins in the wires' lists, and the arrows, which come and go with the last drain. */
function scopeOfPins(isNamed: PinTest): Scope {
  return ({ statement, part }) => {
    if (statement.kind !== "wire") return false;
    if (part.role !== "sources" && part.role !== "drains") return part.role === "arrow";
    const pins = statement[part.role];
    return isNamed(pins[countBefore(pins, ({ start }) => start < part.start)]);
  };
}

/** `:in` means nothing, but it tells a port called `doc` from the keyword. */
function isDefaultDirection({ text, part }: Word): boolean {
  return part.role === "ports" && (text === ":" || text === "in");
}

/** A thing takes with it its aliases, its pins in the wires, and its place in any logic or memory. */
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
    if (isBehavioural(statement) && of === "type") {
      return statement.types.every((it) => it.text === name) ||
        part.role === "types" && canonicalName(text) === name;
    }
    return isTheThing(word) || leadsToIt(statement);
  };
}

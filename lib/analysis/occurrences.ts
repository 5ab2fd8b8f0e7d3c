/** Every name that a file defines or refers to, read from its statements alone. */

import { namesReadBy } from "../logic/behaviour.ts";
import { namesReadByMemory } from "../logic/memory.ts";
import type { Span } from "../source/source.ts";
import type {
  CellStatement,
  Condition,
  LogicStatement,
  MemoryStatement,
  Name,
  Statement,
  TypeStatement,
  WireStatement,
} from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { cellNameOf, portNameOf } from "../syntax/parts.ts";
import { nameAt, namesInStrings, tokensIn } from "../syntax/rescan.ts";
import { getOrCreate } from "../util/collections.ts";

/** What a name stands for. Each kind has names of its own, and each type has its own ports. */
export type SymbolKind = "type" | "port" | "signal" | "category" | "cell" | "wire";

/** One place where a name is written. */
export interface Occurrence {
  /** What the name stands for. An alias has the kind of its cell or wire. */
  readonly kind: SymbolKind;
  /** The canonical name, and where it stands. */
  readonly name: Name;
  /** It is false for a reference. */
  readonly isDefinition: boolean;
  /** The statement that it stands in. */
  readonly statement: Statement;
  /** For a port, the type or the cell that it is written on. */
  readonly owner?: { readonly kind: "type" | "cell"; readonly name: string };
  /** For a name in `cell.port:tag`, that condition. */
  readonly condition?: Condition;
}

/** The defines whose values are names. */
export const NAMING_DEFINES: ReadonlyMap<string, SymbolKind> = new Map([
  ["hdl-port", "cell"],
  ["hdl-noprefix-cells", "type"],
  ["hdl-supplied-cells", "type"],
  ["hdl-real-signals", "signal"],
]);

const cache = new WeakMap<ParsedFile, readonly Occurrence[]>();

/** The list is in source order. */
export function occurrencesIn(file: ParsedFile): readonly Occurrence[] {
  return getOrCreate(cache, file, () => file.statements.flatMap(occurrencesInStatement));
}

function occurrencesInStatement(statement: Statement): Occurrence[] {
  const list = new OccurrenceList(statement);
  switch (statement.kind) {
    case "type":
      addType(statement, list);
      break;
    case "cell":
      addCell(statement, list);
      break;
    case "wire":
      addWire(statement, list);
      break;
    case "signal":
    case "category":
      list.define(statement.kind, statement.name);
      break;
    case "alias":
      for (const alias of statement.aliases) list.define(statement.of.value, alias);
      list.refer(statement.of.value, statement.target);
      break;
    case "logic":
      addLogic(statement, list);
      break;
    case "memory":
      addMemory(statement, list);
      break;
    case "define": {
      const kind = NAMING_DEFINES.get(statement.name.text);
      if (!kind || !statement.value) break;
      for (const name of namesInStrings(statement.value)) list.refer(kind, name);
    }
  }
  return list.items;
}

function addType(type: TypeStatement, list: OccurrenceList): void {
  const owner = { kind: "type", name: type.name.text } as const;
  list.define("type", type.name);
  for (const { name } of type.ports) list.define("port", name, owner);
  for (const { port } of type.portPoints) list.refer("port", port, owner);
  for (const { name, after } of list.unreadNames()) {
    if (after === "@") list.refer("port", name, owner);
  }
}

function addCell(cell: CellStatement, list: OccurrenceList): void {
  const owner = { kind: "cell", name: cell.name.text } as const;
  list.define("cell", cell.name);
  list.refer("type", cell.type);
  for (const { port } of cell.portPoints) list.refer("port", port, owner);
  list.refer("category", cell.category);
  for (const { before, name, after } of list.unreadNames()) {
    if (before === "->") list.refer("category", name);
    else if (after === "@" && !/^(rot\d*|flip)$/i.test(name.text)) list.refer("port", name, owner);
  }
}

function addWire(wire: WireStatement, list: OccurrenceList): void {
  list.define("wire", wire.name);
  list.refer("signal", wire.signal);
  for (const connection of wire.sources.concat(wire.drains)) {
    const { cell, condition } = connection;
    list.refer("cell", cellNameOf(connection), undefined, condition);
    list.refer("port", portNameOf(connection), { kind: "cell", name: cell }, condition);
  }
  let cell: Name | undefined;
  for (const { before, name, after } of list.unreadNames()) {
    if (after === ".") {
      cell = name;
      list.refer("cell", cell);
    } else if (before === "." && cell) list.refer("port", name, { kind: "cell", name: cell.text });
  }
}

/** Helpers count as ports. Only the type tells them apart, and it may be in another file. */
function addLogic({ types, rules }: LogicStatement, list: OccurrenceList): void {
  if (types.length === 0) return;
  const owner = { kind: "type", name: types[0].text } as const;
  for (const type of types) list.refer("type", type);
  for (const rule of rules) {
    for (const name of [rule.target, ...namesReadBy(rule)]) list.refer("port", name, owner);
  }
  for (const { before, name } of list.unreadNames()) {
    if (!["name", "number", ")"].includes(before ?? "name") || !/^(if|on|weak)$/i.test(name.text)) {
      list.refer("port", name, owner);
    }
  }
}

function addMemory({ types, memory }: MemoryStatement, list: OccurrenceList): void {
  if (types.length === 0) return;
  const owner = { kind: "type", name: types[0].text } as const;
  for (const type of types) list.refer("type", type);
  for (const name of [...memory.read, ...namesReadByMemory(memory)]) {
    list.refer("port", name, owner);
  }
  for (const { before, name, after } of list.unreadNames()) {
    const keywords = before === "name" ? /^if$/i : /^(read|address|write)$/i;
    if (after !== "name" || !keywords.test(name.text)) list.refer("port", name, owner);
  }
}

class OccurrenceList {
  readonly items: Occurrence[] = [];

  constructor(readonly statement: Statement) {}

  define(kind: SymbolKind, name: Name, owner?: Occurrence["owner"]): void {
    const { statement } = this;
    this.items.push({ kind, name, isDefinition: true, statement, owner, condition: undefined });
  }

  refer(kind: SymbolKind, name?: Name, owner?: Occurrence["owner"], condition?: Condition): void {
    const { statement } = this;
    if (name) this.items.push({ kind, name, isDefinition: false, statement, owner, condition });
  }

  /** The names that a syntax error kept from the parser, each with the kinds of token around it. */
  unreadNames(): { before?: string; name: Name; after?: string }[] {
    if (this.statement.isComplete) return [];
    const rest: Span = { ...this.statement.span, start: this.items.at(-1)!.name.end };
    return tokensIn(rest).flatMap((token, index, tokens) =>
      token.kind === "name"
        ? { before: tokens[index - 1]?.kind, name: nameAt(token), after: tokens[index + 1]?.kind }
        : []
    );
  }
}

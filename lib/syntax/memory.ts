/** The grammar of `MEMORY`. */

import { suggestion } from "../diagnostics/fix.ts";
import type { Memory } from "../model.ts";
import { nearest } from "../names/nearest.ts";
import type { MemoryStatement, Name } from "./ast.ts";
import type { Parser } from "./parser.ts";

export const MEMORY_FORM =
  "MEMORY type... : READ name..., ADDRESS name... [, WRITE name... IF name];";

export function parseMemory(parser: Parser): void {
  parser.readsOperators = true;
  const types: Name[] = [], condition = parser.condition();
  const statement = parser.keep<MemoryStatement>({
    kind: "memory",
    ...parser.base,
    condition,
    types,
    memory: { read: [], address: [] },
  });
  do types.push(parser.name("a type")); while (parser.isAtName);
  expectSignAfter(types, ":", "read", parser);
  const read = clause(parser, "read", "the bits of a word");
  statement.memory = { read, address: [] };
  expectSignAfter(read, ",", "address", parser);
  statement.memory = { ...statement.memory, address: clause(parser, "address", "its bits") };
  if (parser.accept(",")) statement.memory = { ...statement.memory, write: writeClause(parser) };
}

/** Without the sign, the list has swallowed the clause that starts with `word`, and gives it back. */
function expectSignAfter(names: Name[], sign: ":" | ",", word: string, parser: Parser): void {
  if (parser.accept(sign)) return;
  const keyword = `"${word.toUpperCase()}"`;
  const index = names.findLastIndex(({ text }) => text.toLowerCase() === word);
  if (index < 1) parser.fail(`"${sign}" and ${keyword}`, [`The form is ${MEMORY_FORM}`]);
  const [start] = names.splice(index);
  parser.abandon("unexpected-token", start, `Expected "${sign}" before ${keyword}`);
}

function clause(parser: Parser, word: string, what: string): Name[] {
  if (!parser.acceptWord([word])) {
    parser.fail(`"${word.toUpperCase()}" and ${what}`, [
      ...suggestion(nearest(parser.word, [word]), parser.span),
      `The form is ${MEMORY_FORM}`,
    ]);
  }
  const names: Name[] = [];
  while (parser.isAtName) names.push(parser.name("the name of a bit"));
  if (/[!&^|?(]/.test(parser.kind)) {
    parser.fail("a name", ["A memory takes no expression. Give it a name in the type's LOGIC"]);
  }
  if (names.length === 0) parser.fail("the name of a bit");
  return names;
}

/** A bit may be called `if`, so only its place tells the keyword: it is the last word but one. */
function writeClause(parser: Parser): Memory<Name>["write"] {
  const names = clause(parser, "write", "the bits to store");
  if (names.length < 3 || names.at(-2)!.text.toLowerCase() !== "if") {
    parser.fail('the bits to store, "IF" and one name that enables writing');
  }
  return { data: names.slice(0, -2), enable: names.at(-1)! };
}

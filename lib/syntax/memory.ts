/** The grammar of `MEMORY`. */

import type { Memory } from "../model.ts";
import type { MemoryStatement, Name } from "./ast.ts";
import type { Parser } from "./parser.ts";

export function parseMemory(parser: Parser): void {
  const types: Name[] = [], condition = parser.condition();
  const statement = parser.keep<MemoryStatement>({
    kind: "memory",
    ...parser.base,
    condition,
    types,
    memory: { read: [], address: [] },
  });
  do types.push(parser.name("a type")); while (parser.isAtName);
  parser.expect(":", 'and "READ"');
  statement.memory = { read: clause(parser, "read", "the bits of a word"), address: [] };
  parser.expect(",", 'and "ADDRESS"');
  statement.memory = { ...statement.memory, address: clause(parser, "address", "its bits") };
  if (parser.accept(",")) statement.memory = { ...statement.memory, write: writeClause(parser) };
}

function clause(parser: Parser, word: string, what: string): Name[] {
  if (!parser.acceptWord([word])) parser.fail(`"${word.toUpperCase()}" and ${what}`);
  const names: Name[] = [];
  do names.push(parser.name("the name of a bit")); while (parser.isAtName);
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

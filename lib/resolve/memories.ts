import { replacement } from "../diagnostics/fix.ts";
import type { Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import { mapMemory } from "../logic/memory.ts";
import type { CellType, Memory } from "../model.ts";
import { shortName } from "../names/overbars.ts";
import { KEYWORDS } from "../names/vocabulary.ts";
import { reads } from "../query/pins.ts";
import type { MemoryStatement, Name } from "../syntax/ast.ts";
import { counted, quote, withCommas } from "../util/messages.ts";
import type { Scope, TypeInfo } from "./scope.ts";

export interface MemoryInfo {
  readonly clauses: Memory<Name>;
  /** It is false where an error may have hidden some of its names. */
  readonly isSure: boolean;
}

/**
 * Gives the types their memories. The names in those are checked together with the rules. Unless
 * all are placed, an error has kept a memory from its type.
 */
export function defineMemories(
  statements: readonly MemoryStatement[],
  { types, log }: Scope,
): { memories: Map<TypeInfo, MemoryInfo>; areAllPlaced: boolean } {
  const memories = new Map<TypeInfo, MemoryInfo & { readonly mention: Name }>();
  let areAllPlaced = statements.every((it) => it.types.length > 0);
  for (const { types: mentions, memory: clauses, isComplete } of statements) {
    const isSure = isComplete && checkShape(clauses, log);
    const plain = mapMemory(clauses, ({ text }) => text);
    for (const mention of mentions) {
      const entry = types.find(mention), info = entry?.value, first = info && memories.get(info);
      if (first) {
        log.report("invalid-memory", mention, `Type ${quote(mention.text)} already has a memory`, [
          { message: "A type has one, and it is given here", span: first.mention },
        ]);
      } else if (info) {
        memories.set(info, { mention, clauses, isSure: isSure && !entry.isAmbiguous });
        info.type.memory = plain;
      } else areAllPlaced = false;
    }
  }
  return { memories, areAllPlaced };
}

/**
 * No word is reserved, so without a sign after it, an address takes in the words that follow.
 * Returns true if it has not.
 */
export function checkAddressEnds(
  { address }: Memory<Name>,
  known: ReadonlySet<string>,
  log: Log,
): boolean {
  const index = address.findIndex(({ text }) => !known.has(text));
  const word = address[index]?.text.toLowerCase();
  const sign = word === "write" ? "," : KEYWORDS.some((it) => it === word) ? ";" : undefined;
  if (!sign || index === 0 || index === address.length - 1) return true;
  const { source, end } = address[index - 1], gap = { source, start: end, end };
  log.report(
    "invalid-memory",
    address[index],
    `Expected "${sign}" before "${word.toUpperCase()}"`,
    [
      replacement("guess", `Add "${sign}"`, gap, sign),
    ],
  );
  return false;
}

/** `rule` is the target of a rule for the same name, if there is one. */
export function checkWordBit(bit: Name, rule: Name | undefined, type: CellType, log: Log): void {
  const direction = type.ports.find(({ name }) => name === bit.text)?.direction;
  if (rule) {
    log.report("invalid-memory", rule, `${quote(bit.text)} is a bit of a memory, and has a rule`, [
      { message: "READ gives it its value here", span: bit },
    ]);
  } else if (direction && (reads(direction) || direction === "nc")) {
    const message = `${quote(bit.text)} is "${direction}" in type ${quote(type.name)}`;
    log.report("invalid-memory", bit, `${message}, and cannot stand after READ`, [
      "READ defines outputs or new names, and never lets go of them",
      direction === "inout"
        ? `Read into a new name, and add a rule such as "${shortName(bit.text)} = word IF enable"`
        : undefined,
    ]);
  }
}

/** Returns true if there is no error. */
function checkShape({ read, address, write }: Memory<Name>, log: Log): boolean {
  const lengthBefore = log.length;
  const limit = (names: readonly Name[], max: number, what: string): void => {
    if (names.length <= max) return;
    const message = `This ${what} has ${counted(names.length, "bit")}`;
    log.report("limit-exceeded", names[max], `${message}: the limit is ${withCommas(max)}`);
  };
  limit(read, LIMITS.wordBits, "word");
  limit(address, LIMITS.addressBits, "address");
  for (const [, second] of Map.groupBy(read, ({ text }) => text).values()) {
    if (second) log.report("invalid-memory", second, `${quote(second.text)} is read twice`);
  }
  if (write && write.data.length !== read.length) {
    const message = `WRITE has ${counted(write.data.length, "bit")}, but READ has ${read.length}`;
    log.report("invalid-memory", write.data[0], message, ["Each lists a whole word, lowest first"]);
  }
  return log.length === lengthBefore;
}

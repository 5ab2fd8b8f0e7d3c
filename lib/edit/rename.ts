import { analyse, type Analysis } from "../analysis/analyse.ts";
import type { Occurrence } from "../analysis/occurrences.ts";
import type { Symbols } from "../analysis/symbols.ts";
import type { Code } from "../diagnostics/catalogue.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { ReadOptions } from "../read.ts";
import type { Input } from "../source/decode.ts";
import { type Edit, textIn } from "../source/source.ts";
import { conditionOf } from "../syntax/parts.ts";
import { quote } from "../util/messages.ts";
import { applyEdits } from "./apply.ts";
import { renamesOfBits } from "./buses.ts";
import { guard } from "./guard.ts";
import { insertAfter } from "./lines.ts";
import { EditError } from "./refusal.ts";
import { type Rename, RenameTable } from "./rename_table.ts";
import { reread } from "./revise.ts";
import { scopeOfRenames } from "./scope.ts";

const HIDING_CODES: readonly Code[] = ["limit-exceeded", "merge-conflict"];

/** Choices for renaming. */
export interface RenameOptions extends ReadOptions {
  /** Leave the old name of each cell and wire as an alias. */
  readonly keepAlias?: boolean;
}

/**
 * The inputs after some renames, which happen at once, so that two names can be exchanged. Throws
 * an {@linkcode EditError} for an unknown name, a clash, or a result with a new error. A name that
 * ends in `[]` stands for each bit of a bus.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const inputs = [{ name: "chip.nl", content: "type t y:out; cell a:t; wire a a.y; # a" }];
 * const [renamed] = applyRenames(inputs, [{ kind: "cell", from: "a", to: "b" }]);
 * strictEqual(renamed.content, "type t y:out; cell b:t; wire a b.y; # a");
 * ```
 */
export function applyRenames(
  inputs: readonly Input[],
  renames: readonly Rename[],
  options: RenameOptions = {},
): readonly Input[] {
  const analysis = analyse(inputs, options), ofBits = renamesOfBits(renames, analysis.symbols);
  return planRenames(analysis, ofBits, options.keepAlias).after.inputs;
}

/** The edits of some renames, and the analysis that has shown them to be sound. */
export function planRenames(
  analysis: Analysis,
  renames: readonly Rename[],
  keepAlias = false,
): { edits: Edit[]; after: Analysis } {
  checkAllIsRead(analysis);
  const { symbols } = analysis, table = new RenameTable(renames, symbols, keepAlias);
  const aliases = table.keptAsAliases.map((rename) => aliasEdit(rename, symbols));
  const edits = [...symbols.definitions, ...symbols.references].flatMap<Edit>((occurrence) => {
    const text = table.newNameOf(occurrence);
    return text === undefined ? [] : { span: occurrence.name, text };
  }).concat(aliases);

  const after = reread(analysis, applyEdits(analysis.inputs, edits));
  // No word is reserved, so a port that becomes `doc` can turn into a keyword without an error.
  if (after.symbols.definitions.length !== symbols.definitions.length + aliases.length) {
    throw new EditError("A new name would be read as a keyword: choose another");
  }
  guard(analysis, edits, after, scopeOfRenames(renames, keepAlias));
  return { edits, after };
}

/** A name in text that was not read would keep its old spelling. */
function checkAllIsRead({ diagnostics }: Analysis): void {
  const gap = diagnostics.find(({ code }) => HIDING_CODES.includes(code));
  if (gap) throw new EditError(`Cannot rename until this is mended: ${gap.message}`, gap.span);
}

/** The renames that give an occurrence a new name. A port may be that of several types. */
export function renamesOf(occurrence: Occurrence, to: string, symbols: Symbols): Rename[] {
  const { kind, name: { text: from } } = occurrence;
  if (kind !== "port") return [{ kind, from, to }];
  const types = new Set(symbols.typesOf(occurrence));
  if (types.size === 0) throw new EditError("The type of this port is unknown", occurrence.name);
  const sharers = symbols.references.filter((it) => it.kind === kind && it.name.text === from)
    .map((it) => symbols.typesOf(it));
  for (const type of types) {
    for (const other of sharers.filter((it) => it.includes(type)).flat()) types.add(other);
  }
  return Array.from(types, (type) => ({ kind, type, from, to }));
}

/** An alias must follow its cell or wire, and has no condition. */
function aliasEdit({ kind, from, to }: Rename, symbols: Symbols): Edit {
  const definitions = symbols.lookUp(kind, canonicalInput(from)), last = definitions.at(-1)!;
  const conditions = definitions.map(({ statement }) => conditionOf(statement));
  const isAlwaysThere = conditions.some((one) =>
    !one || conditions.some((other) => other?.tag === one.tag && other.needsTag !== one.needsTag)
  );
  if (!isAlwaysThere) {
    const reason = `The ${kind} ${quote(from)} has a condition, which an alias cannot have`;
    throw new EditError(reason, last.name);
  }
  return insertAfter(last.statement.span, `alias ${kind} ${textIn(last.name)} -> ${to};`);
}

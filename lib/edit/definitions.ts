import type { Parsed } from "../analysis/analyse.ts";
import type { SymbolKind } from "../analysis/occurrences.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Condition, Statement } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { conditionOf } from "../syntax/parts.ts";
import { getOrCreate } from "../util/collections.ts";
import { quote } from "../util/messages.ts";
import { EditError } from "./refusal.ts";

export type StatementOf<Kind> = Statement & { readonly kind: Kind };

const byName = new WeakMap<ParsedFile, ReadonlyMap<string | undefined, Statement[]>>();

/** The statement that defines a name under the conditions in force, or else under any. */
export function definitionOf<Kind extends SymbolKind>(
  analysis: Parsed,
  kind: Kind,
  name: string,
): StatementOf<Kind> | undefined {
  const statements = analysis.files.flatMap((file) => statementsByName(file).get(name) ?? [])
    .filter((statement): statement is StatementOf<Kind> => statement.kind === kind);
  return statements.find((it) => isKept(conditionOf(it), analysis)) ?? statements[0];
}

/** `Symbols` could answer too, but would first list every name that the files mention. */
function statementsByName(file: ParsedFile): ReadonlyMap<string | undefined, Statement[]> {
  const nameOf = (it: Statement): string | undefined => "name" in it ? it.name.text : undefined;
  return getOrCreate(byName, file, () => Map.groupBy(file.statements, nameOf));
}

/** This is like {@linkcode definitionOf}, but refuses a name that nothing defines. */
export function requireDefinition<Kind extends SymbolKind>(
  analysis: Parsed,
  kind: Kind,
  name: string,
): StatementOf<Kind> {
  const statement = definitionOf(analysis, kind, name);
  if (!statement) throw new EditError(`Unknown ${kind} ${quote(name)}`);
  return statement;
}

/** For a change that other statements follow, which would be wrong for a second definition. */
export function soleDefinitionOf<Kind extends SymbolKind>(
  analysis: Parsed,
  kind: Kind,
  name: string,
): StatementOf<Kind> {
  const [, second] = analysis.symbols.lookUp(kind, name);
  if (second) {
    const reason = `The ${kind} ${quote(name)} is defined under several conditions`;
    throw new EditError(`${reason}: make this change in the text`, second.name);
  }
  return requireDefinition(analysis, kind, name);
}

export function statementsOf<Kind extends Statement["kind"]>(
  { files }: Parsed,
  kind: Kind,
): StatementOf<Kind>[] {
  return files.flatMap(({ statements }) => statements)
    .filter((statement): statement is StatementOf<Kind> => statement.kind === kind);
}

export function isKept(condition: Condition | undefined, { options }: Parsed): boolean {
  return !condition ||
    condition.needsTag ===
      (options.conditions ?? []).some((tag) => canonicalInput(tag) === condition.tag);
}

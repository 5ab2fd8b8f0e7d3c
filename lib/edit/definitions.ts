import type { Parsed } from "../analysis/analyse.ts";
import type { SymbolKind } from "../analysis/occurrences.ts";
import { canonicalInput } from "../query/lookup.ts";
import type { Condition, Statement } from "../syntax/ast.ts";
import { conditionOf } from "../syntax/parts.ts";

export type StatementOf<Kind> = Statement & { readonly kind: Kind };

/** The statement that defines a name under the conditions in force, or else under any. */
export function definitionOf<Kind extends SymbolKind>(
  analysis: Parsed,
  kind: Kind,
  name: string,
): StatementOf<Kind> | undefined {
  const statements = analysis.symbols.lookUp(kind, name).map(({ statement }) => statement)
    .filter((statement): statement is StatementOf<Kind> => statement.kind === kind);
  return statements.find((it) => isKept(conditionOf(it), analysis)) ?? statements[0];
}

export function isKept(condition: Condition | undefined, { options }: Parsed): boolean {
  return !condition ||
    condition.needsTag ===
      (options.conditions ?? []).some((tag) => canonicalInput(tag) === condition.tag);
}

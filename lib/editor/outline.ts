/** Lists of definitions: those of one file, and those that a search finds in all. */

import type { Analysis } from "../analysis/analyse.ts";
import { type Occurrence, occurrencesIn } from "../analysis/occurrences.ts";
import { searchKey, shortName } from "../names/overbars.ts";
import type { Statement } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { isBehavioural } from "../syntax/parts.ts";

export interface OutlineEntry {
  /** The name that a statement defines, or a type that a `LOGIC` or `MEMORY` describes. */
  readonly definition: Occurrence;
  /** The ports of a type. */
  readonly children: Occurrence[];
}

const MAX_FOUND = 500;

export function outlineOf(file: ParsedFile): OutlineEntry[] {
  const entries: OutlineEntry[] = [];
  const isListed = ({ isDefinition, kind, statement }: Occurrence): boolean =>
    isDefinition || kind === "type" && isBehavioural(statement);
  for (const definition of occurrencesIn(file).filter(isListed)) {
    if (definition.kind === "port") entries.at(-1)!.children.push(definition);
    else entries.push({ definition, children: [] });
  }
  return entries;
}

/** Ignores case and overbars. The shortest names, which are the closest, come first. */
export function findDefinitions({ symbols }: Analysis, query: string): Occurrence[] {
  const key = searchKey(query);
  return symbols.definitions.filter(({ name }) => searchKey(name.text).includes(key))
    .sort((a, b) => searchKey(a.name.text).length - searchKey(b.name.text).length)
    .slice(0, MAX_FOUND);
}

/** A few words to show beside the name that a statement defines. */
export function summaryOf(statement: Statement): string | undefined {
  switch (statement.kind) {
    case "cell":
      return statement.type && shortName(statement.type.text);
    case "wire":
      return statement.signal && shortName(statement.signal.text);
    case "alias":
      return statement.target && `alias of ${shortName(statement.target.text)}`;
    case "logic":
    case "memory":
      return statement.kind;
    default:
      return "description" in statement ? statement.description?.value.split("\n")[0] : undefined;
  }
}

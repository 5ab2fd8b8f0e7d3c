/**
 * Highlighting gives each token of a file its role. Only the parser can tell, since no word is
 * reserved.
 */

import { occurrencesIn, type SymbolKind } from "../analysis/occurrences.ts";
import type { Span } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { tokensIn } from "../syntax/rescan.ts";

export type Role = SymbolKind | "keyword" | "word" | "number" | "string" | "comment";

export interface Highlight {
  readonly span: Span;
  readonly role: Role;
  readonly isDefinition?: boolean;
}

/** The highlights are in source order. None runs past the end of a line. */
export function highlightsOf(file: ParsedFile): Highlight[] {
  const { source } = file, highlights: Highlight[] = [];
  const names = new Map(occurrencesIn(file).map((it) => [it.name.start, it]));
  const keywords = new Set(file.statements.map(({ keyword }) => keyword.start));
  let done = 0;
  const addCommentsUpTo = (end: number): void => {
    for (const { 0: text, index } of source.text.slice(done, end).matchAll(/#[^\n]*/g)) {
      const start = done + index;
      highlights.push({ span: { source, start, end: start + text.length }, role: "comment" });
    }
  };
  for (const span of tokensIn({ source, start: 0, end: source.text.length })) {
    addCommentsUpTo(span.start);
    done = span.end;
    const name = names.get(span.start);
    if (name) highlights.push({ span, role: name.kind, isDefinition: name.isDefinition });
    else if (span.kind === "number" || span.kind === "string") {
      highlights.push({ span, role: span.kind });
    } else if (span.kind === "name") {
      highlights.push({ span, role: keywords.has(span.start) ? "keyword" : "word" });
    }
  }
  addCommentsUpTo(source.text.length);
  return highlights;
}

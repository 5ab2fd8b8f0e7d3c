/** How the parser read each token. It follows the statements' fields, and knows no grammar. */

import { type Span, textIn } from "../source/source.ts";
import type { Statement } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import type { Token } from "../syntax/rescan.ts";
import { countBefore } from "../util/collections.ts";

type KeyOfAny<T> = T extends unknown ? keyof T : never;

/** A field of a statement, or `end` for the `;` that follows them all. */
export type Role = KeyOfAny<Statement> | "end";

/** A field, or one item of a field that is a list. */
export interface Part extends Span {
  readonly role: Role;
}

/** A token as it was read. Punctuation belongs to the part that it stands in, or leads to. */
export interface Word extends Span {
  readonly text: string;
  readonly statement: Statement;
  readonly part: Part;
}

/** The tokens are in order. Those in no statement are left out. */
export function readWords({ statements }: ParsedFile, tokens: readonly Token[]): Word[] {
  const words: Word[] = [];
  let statement: Statement | undefined, parts: Part[] = [];
  for (const token of tokens) {
    const { source, start, end } = token;
    if (!statement || start >= statement.span.end) {
      statement = statements[countBefore(statements, ({ span }) => span.start <= start) - 1];
      if (!statement || start >= statement.span.end) continue;
      parts = partsOf(statement);
    }
    const part = parts[countBefore(parts, (it) => it.end <= start)];
    words.push({ source, start, end, text: textIn(token), statement, part });
  }
  return words;
}

function partsOf(statement: Statement): Part[] {
  const { source, end } = statement.span, parts: Part[] = [];
  for (const [role, field] of Object.entries(statement) as [Role, unknown][]) {
    if (role === "span" || role === "firstString") continue;
    for (const item of Array.isArray(field) ? field : [field]) {
      const part = { role, source, start: Infinity, end: -Infinity };
      extendOver(item, part);
      if (part.start < part.end) parts.push(part);
    }
  }
  return [...parts.sort((a, b) => a.start - b.start), { role: "end", source, start: end, end }];
}

/** Widens a range to every span in a piece of the syntax tree. */
function extendOver(node: unknown, range: { start: number; end: number }): void {
  if (typeof node !== "object" || node === null) return;
  if ("source" in node) {
    range.start = Math.min(range.start, (node as Span).start);
    range.end = Math.max(range.end, (node as Span).end);
    if ("condition" in node) extendOver(node.condition, range);
  } else for (const child of Object.values(node)) extendOver(child, range);
}

/** Edits that give a statement its description. */

import { type Edit, type Span, textIn } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import { charactersIn, tokensIn } from "../syntax/rescan.ts";
import { spellString } from "../syntax/spell.ts";
import type { DrawnKind } from "./change.ts";
import type { StatementOf } from "./definitions.ts";
import { insertion, removals } from "./lines.ts";

export function describe(statement: StatementOf<DrawnKind>, text: string): Edit[] {
  const { description, span } = statement;
  if (description) return text ? reword(description, text) : removals([description]);
  if (!text) return [];
  // It stands last, but for `DOC` or `ATTRIB` and the strings that follow those.
  const tokens = tokensIn(span), firstString = tokens.findIndex(({ kind }) => kind === "string");
  const { end } = tokens.at(firstString < 0 ? -2 : firstString - 2)!;
  const port = statement.kind === "type" ? statement.ports.at(-1)?.name : undefined;
  const direction = port?.end === end && isDocKeyword(textIn(port)) ? ":in" : "";
  return [insertion(span.source, end, `${direction} ${spellString(text)}`)];
}

/** Before a string, a bare port called `doc` would be read as the keyword. */
export function isDocKeyword(port: string): boolean {
  return port.toLowerCase() === "doc";
}

/** The text before and after the change keeps its strings, and the spelling of its escapes. */
function reword(description: Located<string>, text: string): Edit[] {
  const strings = tokensIn(description), old = strings.flatMap(charactersIn), wanted = [...text];
  const maxShared = Math.min(old.length, wanted.length);
  let head = 0, tail = 0;
  while (head < maxShared && old[head].value === wanted[head]) head++;
  while (head + tail < maxShared && old.at(-1 - tail)!.value === wanted.at(-1 - tail)) tail++;

  const isReplacing = head + tail < old.length;
  const from = (isReplacing ? old[head].start : old[head - 1]?.end) ?? description.start + 1;
  const to = isReplacing ? old.at(-1 - tail)!.end : from;
  const added = spellString(wanted.slice(head, wanted.length - tail).join("")).slice(1, -1);
  const edits: Edit[] = [], emptied: Span[] = [];
  for (const span of strings.filter(({ start, end }) => start < to && from < end)) {
    const before = textIn({ ...span, start: span.start + 1, end: from });
    const after = textIn({ ...span, start: to, end: span.end - 1 });
    const inner = before + (span.start < from ? added : "") + after;
    if (inner) edits.push({ span, text: `"${inner}"` });
    else emptied.push(span);
  }
  return [...edits, ...removals(emptied)];
}

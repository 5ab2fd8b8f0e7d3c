/** Keeps a change from leaving a `;` alone on the line whose other tokens it removes. */

import { compareEdits, type Edit } from "../source/source.ts";

/**
 * The edits, and those that join each such `;` to the line above. `removals` cannot do this, since
 * it does not see what the change's other edits do to that line.
 */
export function withoutLoneSemicolons(edits: readonly Edit[]): Edit[] {
  const sorted = edits.toSorted(compareEdits);
  return edits.concat(sorted.flatMap((_, index) => joinToLineAbove(sorted, index)));
}

function joinToLineAbove(sorted: readonly Edit[], index: number): Edit[] {
  const { span: { source, start, end }, text: written } = sorted[index], { text } = source;
  const editAt = (i: number): Edit | undefined =>
    sorted[i]?.span.source === source ? sorted[i] : undefined;
  const isBeforeSemicolon = text[end] === ";" && text[end - 1] !== ";" &&
    editAt(index + 1)?.span.start !== end;
  if (written || start === end || !isBeforeSemicolon) return [];
  const lineStart = text.lastIndexOf("\n", start) + 1;
  if (text.slice(lineStart, start).trim()) return [];

  // The lines just above may be going too.
  let top = lineStart, before = index - 1;
  while (editAt(before)?.text === "" && sorted[before].span.end === top) {
    top = sorted[before--].span.start;
  }
  const last = editAt(before), above = text.slice(text.lastIndexOf("\n", top - 2) + 1, top);
  // A comment would swallow the `;`.
  const isFree = above.endsWith("\n") && !above.includes("#") &&
    (!last || last.span.end < top && !last.text.includes("#"));
  if (!isFree) return [];
  const lineBreak = { source, start: top - 1, end: top };
  return [lineBreak, { source, start: lineStart, end: start }].map((span) => ({ span, text: "" }));
}

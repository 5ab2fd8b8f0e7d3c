/** The parser passes over comments, so they are found by scanning again. */

import { type Edit, type Span, textIn } from "../source/source.ts";
import { tokensIn } from "./rescan.ts";

/** A `#` in another language's comment starts none of ours. */
const COMMENT = /#[^\n]*|\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/g;

/** The comments in a span, which must start outside any token or comment. */
export function commentsIn(span: Span, tokens?: readonly Span[]): Span[] {
  const { source } = span, comments: Span[] = [];
  if (!textIn(span).includes("#")) return comments;
  let gapStart = span.start;
  for (const next of [...tokens ?? tokensIn(span), { start: span.end, end: span.end }]) {
    const gap = source.text.slice(gapStart, next.start);
    for (const { 0: text, index } of gap.includes("#") ? gap.matchAll(COMMENT) : []) {
      const start = gapStart + index;
      if (text.startsWith("#")) comments.push({ source, start, end: start + text.length });
    }
    gapStart = next.end;
  }
  return comments;
}

/** Replaces some tokens. The comments between them stay, after the new text. */
export function replaceTokens(span: Span, text: string): Edit {
  const kept = commentsIn(span).map((comment) =>
    textIn(comment) + /^\s*/.exec(textIn({ ...span, start: comment.end }))![0]
  );
  return { span, text: kept.length > 0 ? `${text} ${kept.join("")}` : text };
}

/** Edits that add and remove lines around a statement, and leave the comments as they are. */

import { allowComment } from "../diagnostics/allow.ts";
import type { Fix } from "../diagnostics/fix.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import { compareSpans, type Edit, type Source, type Span, textIn } from "../source/source.ts";
import { commentsIn } from "../syntax/comments.ts";
import { type ParsedFile, statementOfComment } from "../syntax/parse.ts";
import { countBefore } from "../util/collections.ts";

export function insertion(source: Source, offset: number, text: string): Edit {
  return { span: { source, start: offset, end: offset }, text };
}

export function insertAfter({ source, end }: Span, line: string): Edit {
  const restOfLine = /(?:[^\S\n]|;)*(#[^\n]*)?(?=\n|$)/y;
  restOfLine.lastIndex = end;
  return insertion(source, restOfLine.test(source.text) ? restOfLine.lastIndex : end, `\n${line}`);
}

/** Adds a statement at the end. One-line statements stand together, and others apart. */
export function append(file: ParsedFile, statement: string): Edit {
  const { source, statementSpans } = file, { text } = source, last = statementSpans.at(-1);
  // An `allow` comment that covers nothing must not come to cover the new statement.
  const [stray] = allowCommentsOf(undefined, file);
  if (stray) return insertion(source, text.lastIndexOf("\n", stray.start) + 1, `${statement}\n`);
  const isInRun = last && !`${statement}${text.slice(last.start).trimEnd()}`.includes("\n");
  const wanted = text === "" ? 0 : isInRun ? 1 : 2;
  const present = /\n*$/.exec(text.slice(-wanted))![0].length;
  return insertion(source, text.length, `${"\n".repeat(wanted - present)}${statement}\n`);
}

/** What to remove so that a statement goes, and its `allow` comments pass to no other. */
export function withAllowComments(statement: Span, file: ParsedFile): Span[] {
  return [statement, ...allowCommentsOf(statement, file)];
}

function allowCommentsOf(statement: Span | undefined, file: ParsedFile): Span[] {
  return [...file.directives.values()]
    .filter((it) => statementOfComment(it, file.statementSpans)?.start === statement?.start);
}

/** Takes out the tokens in some spans. A comment stays, unless it is one of the spans. */
export function removals(spans: readonly Span[]): Edit[] {
  return joined(spans.flatMap(betweenComments)).map(removal);
}

function betweenComments(span: Span): Span[] {
  const comments = commentsIn(span).filter(({ start }) => start > span.start);
  return [...comments, undefined].flatMap((next, index) => {
    const from = comments[index - 1]?.end ?? span.start;
    const text = textIn({ ...span, start: from, end: next?.start ?? span.end });
    const start = from + text.search(/\S/);
    return start < from ? [] : { source: span.source, start, end: start + text.trim().length };
  });
}

/** Spans with only blanks between them become one, so that each blank is removed once. */
function joined(spans: readonly Span[]): Span[] {
  const runs: Span[] = [];
  for (const span of spans.toSorted(compareSpans)) {
    const last = runs.at(-1);
    const isNext = last?.source === span.source &&
      /^[^\S\n]*$/.test(span.source.text.slice(last.end, span.start));
    runs.push(isNext ? { ...runs.pop()!, end: span.end } : span);
  }
  return runs;
}

/** Takes some text out with the blanks beside it, and with its line if it is alone there. */
function removal({ source, start, end }: Span): Edit {
  const { text } = source, lineStart = text.lastIndexOf("\n", start) + 1;
  const before = text.slice(lineStart, start), blanks = /[^\S\n]*/y;
  blanks.lastIndex = end;
  const next = end + blanks.exec(text)![0].length;
  const [from, to] = before.trim()
    ? [lineStart + before.trimEnd().length, end]
    : text[next] === "\n"
    ? [lineStart, next + 1]
    : [start, next];
  return { span: { source, start: from, end: to }, text: "" };
}

export function insertBefore({ source, start }: Span, line: string): Edit {
  const before = source.text.slice(source.text.lastIndexOf("\n", start) + 1, start);
  return insertion(source, start, before.trim() ? `\n${line}\n` : `${line}\n${before}`);
}

/** The span of the last statement that starts at or before an offset. */
export function statementAt({ statementSpans }: ParsedFile, offset: number): Span | undefined {
  return statementSpans[countBefore(statementSpans, ({ start }) => start <= offset) - 1];
}

/** The comment that silences a warning in its statement. */
export function allowFix({ code, severity, span }: Diagnostic, file: ParsedFile): Fix | undefined {
  const statement = statementAt(file, span.start);
  if (severity !== "warning" || !statement || span.start >= statement.end) return undefined;
  const edits = [insertBefore(statement, allowComment(code))];
  return { title: `Allow ${code} here`, safety: "guess", edits };
}

/** Edits that add and remove lines around a statement, and leave the comments as they are. */

import { allowComment } from "../diagnostics/allow.ts";
import type { Fix } from "../diagnostics/fix.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Edit, Source, Span } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { countBefore } from "../util/collections.ts";

export function insertion(source: Source, offset: number, text: string): Edit {
  return { span: { source, start: offset, end: offset }, text };
}

export function insertAfter({ source, end }: Span, line: string): Edit {
  const restOfLine = /[^\S\n]*(#[^\n]*)?(?=\n|$)/y;
  restOfLine.lastIndex = end;
  return insertion(source, restOfLine.test(source.text) ? restOfLine.lastIndex : end, `\n${line}`);
}

/** Adds a statement at the end. One-line statements stand together, and others apart. */
export function append({ source, statementSpans }: ParsedFile, statement: string): Edit {
  const { text } = source, last = statementSpans.at(-1);
  const isInRun = last && !`${statement}${text.slice(last.start).trimEnd()}`.includes("\n");
  const wanted = text === "" ? 0 : isInRun ? 1 : 2;
  const present = /\n*$/.exec(text.slice(-wanted))![0].length;
  return insertion(source, text.length, `${"\n".repeat(wanted - present)}${statement}\n`);
}

/** Takes some text out with the blanks beside it, and with its line if it is alone there. */
export function removal({ source, start, end }: Span): Edit {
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

function insertBefore({ source, start }: Span, line: string): Edit {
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

/** Edits that add lines around a statement, and leave its comments with it. */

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

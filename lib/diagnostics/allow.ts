/** `# nlconv: allow CODE` is a comment, so that the C# tool still reads the file. */

import { nearest } from "../names/nearest.ts";
import { compareSpans, type Span } from "../source/source.ts";
import { countBefore } from "../util/collections.ts";
import { type Code, isCode, WARNING_CODES } from "./catalogue.ts";
import { suggestion } from "./fix.ts";
import type { Diagnostic, Log } from "./log.ts";

/** A warning that one statement may have. */
export interface Allowance {
  /** The warning. */
  readonly code: Code;
  /** The statement. */
  readonly span: Span;
}

/** Says why `word` cannot be allowed, or returns undefined if it can. */
export function whyNotAllowed(word: string): { message: string; meant?: string } | undefined {
  if (WARNING_CODES.some((code) => code === word)) return undefined;
  if (isCode(word)) return { message: `Only warnings can be allowed: "${word}" is an error` };
  return { message: `Unknown code "${word}"`, meant: nearest(word, WARNING_CODES) };
}

export function allowComment(code: Code): string {
  return `# nlconv: allow ${code}`;
}

/** The codes in a comment that starts with `nlconv:`. Words after them are the author's reason. */
export function readAllowComment(comment: Span, log: Log): Code[] {
  const { source } = comment;
  const text = source.text.slice(comment.start, comment.end);
  const head = /^#\s*nlconv\s*:\s*allow(?=\s+[\w-])/i.exec(text);
  if (!head) {
    log.report("unknown-code", comment, 'Expected "# nlconv: allow CODE"');
    return [];
  }
  const codes: Code[] = [];
  const words = /\s*(,?)\s*([\w-]+)/gy;
  words.lastIndex = head[0].length;
  for (const { 0: match, 1: comma, 2: word, index } of text.matchAll(words)) {
    const problem = whyNotAllowed(word);
    if (problem && !comma && index > head[0].length) break;
    const end = comment.start + index + match.length;
    const span = { source, start: end - word.length, end };
    if (problem) log.report("unknown-code", span, problem.message, suggestion(problem.meant, span));
    else codes.push(word as Code);
  }
  return codes;
}

/** Tells whether a warning is allowed in its own statement, or in one that its notes point to. */
export function allowedBy(allowances: readonly Allowance[]): (warning: Diagnostic) => boolean {
  const byCode = Map.groupBy(allowances, (allowance) => allowance.code);
  return ({ code, span, notes }) => {
    const statements = byCode.get(code) ?? [];
    const isCovered = (place: Span | undefined): boolean => {
      if (!place) return false;
      const last = statements[
        countBefore(statements, (it) => compareSpans(it.span, place) <= 0) - 1
      ];
      return last?.span.source === place.source && place.start < last.span.end;
    };
    return isCovered(span) || notes.some((note) => isCovered(note.span));
  };
}

export function withoutAllowed(
  diagnostics: readonly Diagnostic[],
  allowances: readonly Allowance[],
): Diagnostic[] {
  const isAllowed = allowedBy(allowances);
  return diagnostics.filter((diagnostic) => !isAllowed(diagnostic));
}

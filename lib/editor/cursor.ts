/** A cursor describes what is being typed, as far as the text before the cursor tells. */

import { statementAt } from "../edit/lines.ts";
import { type Span, textIn } from "../source/source.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { type Token, tokensIn } from "../syntax/rescan.ts";

export interface Cursor {
  /** The word that the cursor is in or behind. It is empty between words. */
  readonly word: Span;
  /** The part of that word before the cursor. */
  readonly typed: string;
  /** The statement's tokens before that word. */
  readonly before: readonly Token[];
  /** In a comment, its text up to the cursor. */
  readonly comment?: string;
}

/** It returns undefined inside a string. */
export function cursorAt(file: ParsedFile, offset: number): Cursor | undefined {
  const { source } = file, start = statementAt(file, offset - 1)?.start ?? 0;
  const tokens = tokensIn({ source, start, end: offset }), last = tokens.at(-1);
  if (last?.kind === "string" && offset < last.end) return undefined;
  if (last?.kind === "invalid" && offset <= last.end) return undefined;

  const comment = /#.*$/.exec(source.text.slice(last?.end ?? start, offset))?.[0];
  if (comment !== undefined) {
    const [typed] = /[\w-]*$/.exec(comment.slice(-100))!;
    const word = { source, start: offset - typed.length, end: offset };
    return { word, typed, before: [], comment };
  }
  const isInWord = last?.kind === "name" && offset <= last.end;
  const word = isInWord ? tokens.pop()! : { source, start: offset, end: offset };
  const before = tokens.slice(tokens.findLastIndex(({ kind }) => kind === ";") + 1);
  return { word, typed: textIn({ ...word, end: offset }), before };
}

/**
 * The spans inside a part of a statement. A chip has too many points for the parser to keep a span
 * for each, so they are found by scanning that part again.
 */

import { Log } from "../diagnostics/log.ts";
import { canonicalName } from "../names/overbars.ts";
import { type Span, textIn } from "../source/source.ts";
import type { Coordinates, Located, Name } from "./ast.ts";
import { Scanner, unescaped } from "./scanner.ts";
import type { TokenKind } from "./tokens.ts";

export interface Token extends Span {
  readonly kind: TokenKind;
}

/** The tokens that start in a span. What is wrong with them was reported when they were parsed. */
export function tokensIn({ source, start, end }: Span): Token[] {
  return tokensAfter({ source, start, end: start }, (token) => token.start >= end);
}

/** The tokens that follow a span, up to but without the first that `isEnd`. */
export function tokensAfter({ source, end }: Span, isEnd: (token: Token) => boolean): Token[] {
  const log = new Log(), scanner = new Scanner(source, log), tokens: Token[] = [];
  scanner.readsOperators = true;
  for (scanner.seek(end); scanner.kind !== "end"; scanner.next()) {
    const token = { source, start: scanner.start, end: scanner.end, kind: scanner.kind };
    if (isEnd(token)) break;
    tokens.push(token);
    log.truncate(0);
  }
  return tokens;
}

export function nameAt({ source, start, end }: Span): Name {
  return { source, start, end, text: canonicalName(textIn({ source, start, end })) };
}

/** Where each number stands, with its sign. Point `i` has numbers `2i` and `2i + 1`. */
export function numberSpans(coordinates: Coordinates): Span[] {
  return tokensIn(coordinates).flatMap(({ source, kind, start, end }, index, tokens) => {
    if (kind !== "number") return [];
    const before = tokens[index - 1], isSigned = before.kind === "-" || before.kind === "+";
    return { source, start: isSigned ? before.start : start, end };
  });
}

/** The characters of a string, each with the place of its spelling. */
export function charactersIn({ source, start, end }: Span): Located<string>[] {
  const inner = source.text.slice(start + 1, end - 1);
  return Array.from(inner.matchAll(/\\?[^]/gu), ({ 0: written, index }) => ({
    source,
    start: start + 1 + index,
    end: start + 1 + index + written.length,
    value: unescaped(written),
  }));
}

/** The words in some adjacent strings, as names. One may run on from a string into the next. */
export function namesInStrings(strings: Span): Name[] {
  const { source } = strings, starts: number[] = [], ends: number[] = [];
  let value = "";
  for (
    const it of tokensIn(strings).filter(({ kind }) => kind === "string").flatMap(charactersIn)
  ) {
    starts[value.length] = it.start;
    value += it.value;
    ends[value.length - 1] = it.end;
  }
  return Array.from(value.matchAll(/\S+/g), ({ 0: word, index }) => ({
    source,
    start: starts[index],
    end: ends[index + word.length - 1],
    text: canonicalName(word),
  }));
}

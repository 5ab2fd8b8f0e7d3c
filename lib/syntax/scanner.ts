/**
 * Splits a source into tokens. A chip has hundreds of thousands, so the scanner holds only the
 * current one, in its own fields, and builds numbers as it goes.
 */

import type { Log } from "../diagnostics/log.ts";
import type { Source, Span } from "../source/source.ts";
import { curlyClosingFix, readForeignText, repairDashes } from "./foreign_text.ts";
import { OPERATOR_SIGNS, type Punctuation, type TokenKind } from "./tokens.ts";

const LINE_FEED = 0x0a, SPACE = 0x20, QUOTE = 0x22, HASH = 0x23, COMMA = 0x2c, MINUS = 0x2d;
const DOT = 0x2e, ZERO = 0x30, NINE = 0x39, SEMICOLON = 0x3b, GREATER = 0x3e, BACKSLASH = 0x5c;

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
const IS_NAME_CHAR = Uint8Array.from(ASCII, (char) => +/[\w~{}[\]-]/.test(char));
const IS_SPACE = Uint8Array.from(ASCII, (char) => +/\s/.test(char));
const PUNCTUATION = ASCII.map((char) => ";:,.@+-".includes(char) ? char as Punctuation : undefined);

/** Up to this many digits, a whole number divided by a power of ten is rounded correctly. */
const EXACT_DIGITS = 15;

const UNICODE_SPACE = /[\s\x85]/y;
const UNICODE_NAME_CHAR = /[\p{L}\p{M}\p{Nd}]|[\u2010-\u2013](?=[\p{L}_~])/uy;
const CONFLICT_MARKER = /={7}|\|{7}/y;
const DIRECTIVE = /#[^\S\n]*nlconv[^\S\n]*:/iy;

export class Scanner {
  kind: TokenKind = "end";
  start = 0;
  end = 0;
  /** The value of a number token. */
  number = 0;
  /** A name as written, or a string's value. */
  text = "";
  /** Where the token before this one ends. */
  previousEnd = 0;
  /** The `# nlconv:` comments passed so far, by their start. */
  readonly directives = new Map<number, Span>();
  /** Whether the signs of `LOGIC` are tokens. Elsewhere they are errors. */
  readsOperators = false;

  readonly #input: string;

  constructor(readonly source: Source, readonly log: Log) {
    this.#input = source.text;
  }

  /** The current token. */
  get span(): Span {
    return this.spanOf(this.start, this.end);
  }

  spanOf(start: number, end: number): Span {
    return { source: this.source, start, end };
  }

  /** Makes the token at or after `offset` the current one. */
  seek(offset: number): void {
    this.end = offset;
    this.next();
  }

  next(): void {
    this.previousEnd = this.end;
    let isToken = false;
    while (!isToken) isToken = this.#scan(this.#skipBlanks(this.end));
  }

  /** Whether the token after the current one starts with `char`. */
  isFollowedBy(char: string): boolean {
    return this.#input[this.#skipBlanks(this.end)] === char;
  }

  /**
   * At an `@`, reads the numbers that follow into `numbers` and gives their count. Three tokens in
   * four stand in such lists, so this takes the usual form, `@-1.5,2,…`, without making any. Blanks
   * may stand before a number. At anything else it gives 0, and the list is read token by token.
   */
  scanPlainList(numbers: number[], limit: number): number {
    const input = this.#input;
    let at = this.start, count = 0, code: number;
    do {
      if (input.charCodeAt(++at) <= SPACE) at = this.#skipBlanks(at);
      const isNegative = input.charCodeAt(at) === MINUS;
      if (isNegative) at++;
      if (!isDigit(input.charCodeAt(at))) return 0;
      at = this.#readNumber(at);
      if (this.number > limit) return 0;
      numbers[count++] = isNegative ? 0 - this.number : this.number;
    } while ((code = input.charCodeAt(at)) === COMMA);
    if (code > SPACE && code !== SEMICOLON) return 0;
    if (input.charCodeAt(this.#skipBlanks(at)) === COMMA) return 0;
    this.seek(at);
    return count;
  }

  #skipBlanks(at: number): number {
    const input = this.#input;
    while (at < input.length) {
      const code = input.charCodeAt(at);
      if (code <= SPACE ? IS_SPACE[code] : code > 0x7f && this.#matchEnd(UNICODE_SPACE, at)) {
        at++;
      } else if (code === HASH) {
        const lineEnd = input.indexOf("\n", at), end = lineEnd < 0 ? input.length : lineEnd;
        if (this.#matchEnd(DIRECTIVE, at)) this.directives.set(at, this.spanOf(at, end));
        at = end;
      } else {
        break;
      }
    }
    return at;
  }

  /** Scans what stands at `start`. It returns false if it was something to pass over. */
  #scan(start: number): boolean {
    this.start = this.end = start;
    if (start >= this.#input.length) {
      this.kind = "end";
      return true;
    }
    const code = this.#input.charCodeAt(start);
    const punctuation = code < 0x80 ? PUNCTUATION[code] : undefined;
    if (punctuation) {
      const isArrow = code === MINUS && this.#input.charCodeAt(start + 1) === GREATER;
      this.kind = isArrow ? "->" : punctuation;
      this.end += isArrow ? 2 : 1;
    } else if (code === QUOTE) {
      this.#scanString();
    } else if (
      !(isDigit(code) && this.#scanNumber()) && !this.#scanName() && !this.#scanOperator()
    ) {
      const { kind, end, text = "" } = readForeignText(this.source, start, this.log);
      this.end = end;
      this.text = text;
      if (!kind) return false;
      this.kind = kind;
    }
    return true;
  }

  /** It returns false if the digits only start a name, as in `1mhz`. */
  #scanNumber(): boolean {
    const end = this.#readNumber(this.start);
    if (this.#nameCharEnd(end) && !this.#input.slice(this.start, end).includes(".")) return false;
    this.kind = "number";
    this.end = end;
    return true;
  }

  /** Sets `number` from the digits at `start`, and gives their end. */
  #readNumber(start: number): number {
    const input = this.#input;
    let at = start, digits = 0, divisor = 0;
    for (; at < input.length; at++) {
      const code = input.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        digits = digits * 10 + (code - ZERO);
        divisor *= 10;
      } else if (code === DOT && divisor === 0) divisor = 1;
      else break;
    }
    this.number = at - start > EXACT_DIGITS
      ? Number(input.slice(start, at))
      : digits / (divisor || 1);
    return at;
  }

  #scanName(): boolean {
    const input = this.#input;
    let end = this.start, isAscii = true;
    while (end < input.length) {
      const code = input.charCodeAt(end);
      const next = code < 0x80 && code !== MINUS
        ? IS_NAME_CHAR[code] && end + 1
        : this.#nameCharEnd(end);
      if (!next) break;
      isAscii &&= code < 0x80;
      end = next;
    }
    if (end === this.start) return false;
    this.kind = "name";
    this.end = end;
    this.text = isAscii ? this.#input.slice(this.start, end) : repairDashes(this.span, this.log);
    return true;
  }

  #scanOperator(): boolean {
    const sign = OPERATOR_SIGNS.find((it) => it === this.#input[this.start]);
    if (!sign || !this.readsOperators || this.#matchEnd(CONFLICT_MARKER, this.start)) return false;
    this.kind = sign;
    this.end++;
    return true;
  }

  /** The end of the name character at `at`, or 0 if none stands there. */
  #nameCharEnd(at: number): number {
    if (at >= this.#input.length) return 0;
    const code = this.#input.charCodeAt(at);
    if (code > 0x7f) return this.#matchEnd(UNICODE_NAME_CHAR, at);
    if (code === MINUS && this.#input.charCodeAt(at + 1) === GREATER) return 0;
    return IS_NAME_CHAR[code] ? at + 1 : 0;
  }

  #scanString(): void {
    const input = this.#input;
    let at = this.start + 1;
    for (; at < input.length; at++) {
      const code = input.charCodeAt(at);
      if (code === QUOTE || code === LINE_FEED) break;
      if (code === BACKSLASH && at + 1 < input.length && input[at + 1] !== "\n") at++;
    }
    const isClosed = input.charCodeAt(at) === QUOTE;
    this.kind = isClosed ? "string" : "invalid";
    this.end = isClosed ? at + 1 : at;
    this.text = unescaped(input.slice(this.start + 1, at));
    if (isClosed) return;
    this.log.report("unterminated-string", this.span, "This string has no closing quote", [
      /[“”]/.test(this.text)
        ? 'A curly quote does not close it: type a straight "'
        : 'A string ends on its line; to go on, close it and open another: "one " "two"',
      curlyClosingFix(this.span),
    ]);
  }

  #matchEnd(sticky: RegExp, at: number): number {
    sticky.lastIndex = at;
    return sticky.test(this.#input) ? sticky.lastIndex : 0;
  }
}

/** What the text between a string's quotes stands for. */
export function unescaped(written: string): string {
  return written
    .replace(/\\([^])/g, (_, char: string) => char === "n" ? "\n" : char === "t" ? "\t" : char);
}

function isDigit(code: number): boolean {
  return code >= ZERO && code <= NINE;
}

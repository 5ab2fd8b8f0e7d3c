/** The small parts that statements are made of, and what to say when one is missing. */

import type { Code } from "../diagnostics/catalogue.ts";
import { replacement, suggestion } from "../diagnostics/fix.ts";
import type { Hint } from "../diagnostics/log.ts";
import { type Orientation, ORIENTATIONS } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import { nearest } from "../names/nearest.ts";
import { canonicalName } from "../names/overbars.ts";
import { KEYWORDS, ROTATIONS } from "../names/vocabulary.ts";
import type { Span } from "../source/source.ts";
import type { Draft } from "../util/collections.ts";
import { counted, listed, withCommas } from "../util/messages.ts";
import type { Condition, Coordinates, Located, Name, Statement, StatementBase } from "./ast.ts";
import { overbarHint } from "./foreign_text.ts";
import { Scanner } from "./scanner.ts";
import { spellNumber } from "./spell.ts";
import type { Punctuation } from "./tokens.ts";

/**
 * This is thrown to leave a statement that cannot be read further. The error is in the log by then.
 */
export const ABANDONED: unique symbol = Symbol("abandoned");

const STATEMENT_HEAD = new RegExp(
  String.raw`(?:${KEYWORDS.join("|")})(?::[+-]?[^\s:]+)?[^\S\n]+[^\s@.:;]`,
  "iy",
);
const MAX_INDENT = 200;

export class Parser extends Scanner {
  /** The statement being read, from when it has a name. It is kept even if the rest is broken. */
  statement: Draft<Statement> | undefined;
  /** The current statement's first token. */
  keyword: Span = this.span;
  /** The current statement. Its end is set when that is known. */
  statementSpan: Draft<Span> = this.span;
  /**
   * No word is reserved, so a keyword may be a port's name. Once a statement has proved broken, a
   * keyword that starts a line is rather taken for the next statement.
   */
  isRecovering = false;
  /** The tags that conditions have tested so far. */
  readonly tags = new Set<string>();
  /** An array that grows keeps spare room, so numbers gather here and are copied out to size. */
  readonly #numbers: number[] = [];

  /** Starts a statement at the current token. */
  begin(): void {
    this.statement = undefined;
    this.keyword = this.span;
    this.statementSpan = this.span;
  }

  /**
   * Every statement starts with these fields. The frequent ones spell it out, since spreading is
   * slow.
   */
  get base(): StatementBase {
    return { span: this.statementSpan, keyword: this.keyword, isComplete: false };
  }

  keep<T extends Statement>(statement: T): Draft<T> {
    this.statement = statement;
    return statement;
  }

  /** A value that was read from `start` to the last token. */
  located<T>(start: number, value: T): Located<T> {
    return { source: this.source, start, end: this.previousEnd, value };
  }

  /** The current token in lower case if it is a name, else the empty string. */
  get word(): string {
    return this.kind === "name" ? this.text.toLowerCase() : "";
  }

  get isAtKeyword(): boolean {
    return (KEYWORDS as readonly string[]).includes(this.word);
  }

  /** Whether a line that is indented no deeper than this statement starts another here. */
  get isAtNextStatement(): boolean {
    if (this.kind !== "name" || this.start === this.keyword.start) return false;
    STATEMENT_HEAD.lastIndex = this.start;
    if (!STATEMENT_HEAD.test(this.source.text)) return false;
    const indent = this.#indentAt(this.start);
    return indent !== undefined && indent <= (this.#indentAt(this.keyword.start) ?? 0);
  }

  /** Whether a name that belongs to this statement stands here. */
  get isAtName(): boolean {
    return this.kind === "name" && !(this.isRecovering && this.isAtNextStatement);
  }

  /** This hint is for an error where a `#`, as in `ce#` or `#ff0000`, has hidden the line's rest. */
  get hashHint(): string | undefined {
    const { source: { text }, previousEnd } = this;
    const hint = text[previousEnd] === "#" ? overbarHint(text, previousEnd) : undefined;
    if (hint) return `"#" starts a comment. ${hint}`;
    const hidden = /^[^\S\n]*(#[^\n]*)/.exec(text.slice(previousEnd, this.start))?.[1] ?? "";
    if (/^#(?:[\da-f]{3}){1,2}\b/i.test(hidden)) {
      return '"#" starts a comment. A colour is a word after a colon, as in ":red"';
    }
    return /;\s*(#|$)/.test(hidden) ? '"#" starts a comment, which hides the ";"' : undefined;
  }

  accept(kind: Punctuation): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  expect(kind: Punctuation, purpose: string): void {
    if (!this.accept(kind)) this.fail(`"${kind}" ${purpose}`);
  }

  acceptWord<T extends string>(words: readonly T[]): Located<T> | undefined {
    if (this.kind !== "name") return undefined;
    const { start } = this, word = this.word as T;
    if (!words.includes(word)) return undefined;
    this.next();
    return this.located(start, word);
  }

  acceptArrow(): Span | undefined {
    const { start } = this;
    return this.accept("->") ? this.spanOf(start, this.previousEnd) : undefined;
  }

  name(what: string): Name {
    const { source, start, end } = this;
    return { source, start, end, text: this.nameText(what) };
  }

  /** Reads a name, and returns its canonical form. */
  nameText(what: string): string {
    if (!this.isAtName) {
      this.fail(what, [this.kind === "number" ? "A name cannot be all digits" : undefined]);
    }
    const { text } = this;
    if (text.length > LIMITS.nameLength) {
      const message = `This name has ${withCommas(text.length)} characters`;
      this.abandon("limit-exceeded", this.span, `${message}: the limit is ${LIMITS.nameLength}`);
    }
    this.next();
    return canonicalName(text);
  }

  /** Reads one of a fixed list of words. A wrong one is reported, and the statement goes on. */
  choice<T extends string>(words: readonly T[], what: string, code: Code): Located<T | undefined> {
    const word = this.acceptWord(words);
    if (word) return word;
    const name = this.name(`a ${what}`);
    this.log.report(code, name, `Unknown ${what} "${name.text}"`, [
      ...suggestion(nearest(name.text, words), name),
      `A ${what} is ${listed(words, "or")}`,
    ]);
    return this.located(name.start, undefined);
  }

  condition(): Condition | undefined {
    const { source, start } = this;
    if (!this.accept(":")) return undefined;
    const needsTag = this.accept("+") || !this.accept("-");
    const tag = this.nameText("the tag of a condition");
    this.tags.add(tag);
    return Object.freeze({ source, start, end: this.previousEnd, tag, needsTag });
  }

  /** Reads adjacent strings, if there are any, and joins them. */
  strings(): Located<string> | undefined {
    if (this.kind !== "string") return undefined;
    const { start } = this;
    let joined = "";
    for (; this.kind === "string"; this.next()) joined += this.text;
    return this.located(start, joined);
  }

  signedNumber(): number {
    const isNegative = this.accept("-");
    if (!isNegative) this.accept("+");
    const { start, end } = this;
    let number: number;
    if (this.kind === "number") {
      number = this.number;
      this.next();
      if (this.start === end && /^e[-+]?\d*$/.test(this.word)) number = this.#foreignNumber(start);
    } else {
      number = this.#foreignNumber(start);
    }
    return isNegative ? 0 - number : number;
  }

  /** `@Y,X,…`. Where the count of numbers is wrong, the error is logged and there are none. */
  coordinates(shape: keyof typeof POINT_COUNTS): Coordinates {
    const start = this.start;
    let count = this.kind === "@" ? this.scanPlainList(this.#numbers, LIMITS.coordinate) : 0;
    if (count === 0) {
      this.expect("@", "and coordinates");
      do this.#numbers[count++] = this.#coordinate(); while (this.accept(","));
    }
    if (this.kind === "number" || this.kind === "-") this.fail('"," between the numbers');

    const { min, max, code, rule } = POINT_COUNTS[shape];
    if (count % 2 === 0 && count >= 2 * min && count <= 2 * max) {
      return this.located(start, this.#numbers.slice(0, count));
    }
    const message = `${rule}: found ${counted(count, "number")}`;
    this.log.report(code, this.spanOf(start, this.previousEnd), message);
    return this.located(start, []);
  }

  orientation(): Located<Orientation> | undefined {
    const rotation = this.acceptWord(ROTATIONS);
    if (!rotation) return undefined;
    const flipped = this.accept(",");
    if (flipped && !this.acceptWord(["flip"])) this.fail('"flip" after the comma');
    const index = ROTATIONS.indexOf(rotation.value) + (flipped ? ROTATIONS.length : 0);
    return this.located(rotation.start, ORIENTATIONS[index]);
  }

  /** Reports that something else was expected here, and leaves the statement. */
  fail(expected: string, hints: readonly Hint[] = []): never {
    if (this.kind === "invalid") throw ABANDONED;
    const isOver = this.kind === "end" || this.isAtNextStatement;
    const span = isOver ? this.spanOf(this.previousEnd, this.previousEnd) : this.span;
    const found = isOver ? "the statement ends here" : `found ${this.#describeToken()}`;
    this.abandon("unexpected-token", span, `Expected ${expected}, but ${found}`, [
      this.hashHint,
      ...hints,
    ]);
  }

  abandon(code: Code, span: Span, message: string, hints: readonly Hint[] = []): never {
    this.log.report(code, span, message, hints);
    throw ABANDONED;
  }

  #coordinate(): number {
    const start = this.start, value = this.signedNumber();
    if (Math.abs(value) <= LIMITS.coordinate) return value;
    const message = `This coordinate is too large: the limit is ${withCommas(LIMITS.coordinate)}`;
    this.abandon("limit-exceeded", this.spanOf(start, this.previousEnd), message, [
      "The map runs from 0 to -256 in Y, and from 0 to 256 in X",
    ]);
  }

  /** Reports a number in another notation, such as `.5` or `1e-3`, and reads it as what it means. */
  #foreignNumber(start: number): number {
    const foreign = /(\d*\.?\d*e[-+]?|\.)\d+/iy;
    foreign.lastIndex = start;
    const [written] = foreign.exec(this.source.text.slice(0, start + 40)) ?? [""];
    const value = Number(written);
    if (!written || Number.isNaN(value)) this.fail("a number");
    const cause = /e/i.test(written) ? "has no exponent" : "starts with a digit";
    const span = this.spanOf(start, start + written.length);
    const message = `A number ${cause}: found "${written}"`;
    if (value > LIMITS.coordinate) this.abandon("invalid-number", span, message);
    const plain = written.startsWith(".") && !/e/i.test(written)
      ? `0${written}`
      : spellNumber(value);
    const cure = `Write ${plain}`;
    this.log.report("invalid-number", span, message, [
      cure,
      replacement("safe", cure, span, plain),
    ]);
    this.seek(span.end);
    return value;
  }

  #describeToken(): string {
    if (this.kind === "string") return "a string";
    const text = this.source.text.slice(this.start, this.end);
    return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
  }

  /** The count of blanks between `offset` and the start of its line, if only blanks stand there. */
  #indentAt(offset: number): number | undefined {
    const before = this.source.text.slice(Math.max(0, offset - MAX_INDENT), offset);
    const line = before.slice(before.lastIndexOf("\n") + 1);
    return line.trim() ? undefined : line.length;
  }
}

const POINT_COUNTS = {
  box: { min: 2, max: 2, code: "invalid-box", rule: "A box is four numbers, Y,X,Y,X" },
  port: { min: 1, max: Infinity, code: "invalid-points", rule: "Points are pairs, Y,X" },
  wire: {
    min: 2,
    max: Infinity,
    code: "invalid-points",
    rule: "A wire's polyline is two or more pairs, Y,X",
  },
  label: { min: 1, max: 1, code: "invalid-points", rule: "A label's position is one pair, Y,X" },
} as const;

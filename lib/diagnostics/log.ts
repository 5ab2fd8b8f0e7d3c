import type { Point } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import { compareSpans, type Span } from "../source/source.ts";
import { withCommas } from "../util/messages.ts";
import { CATALOGUE, type Code, type Severity } from "./catalogue.ts";
import type { Fix } from "./fix.ts";

/** Something wrong, or likely wrong, in a netlist. */
export interface Diagnostic {
  /** The kind. Unlike the message, it stays the same from release to release. */
  readonly code: Code;
  /** Whether it stops the conversion. */
  readonly severity: Severity;
  /** One line for a person. */
  readonly message: string;
  /** The text that it is about. */
  readonly span: Span;
  /** Hints and related places. */
  readonly notes: readonly Note[];
  /** For a finding in the drawing, its place on the map. */
  readonly point?: Point;
  /** The ways to mend it, if any are known. At most one is not a guess, and that comes first. */
  readonly fixes?: readonly Fix[];
}

/** More about a diagnostic. */
export interface Note {
  /** One line for a person. */
  readonly message: string;
  /** The related place, if there is one. */
  readonly span?: Span;
}

/** A note, its message alone, a fix, or nothing where the reporter has no hint to give. */
export type Hint = Note | string | Fix | undefined;

export function makeDiagnostic(
  code: Code,
  span: Span,
  message: string,
  hints: readonly Hint[],
  point?: Point,
): Diagnostic {
  const notes: Note[] = [], fixes: Fix[] = [];
  for (const hint of hints) {
    if (typeof hint === "string") notes.push({ message: hint });
    else if (hint && !("edits" in hint)) notes.push(hint);
    // What the command line gave is in no file, and cannot be edited.
    else if (hint?.edits.every(({ span }) => span.source.index >= 0)) fixes.push(hint);
  }
  const severity = CATALOGUE[code];
  return { code, severity, message, span, notes, ...point && { point }, ...fixes[0] && { fixes } };
}

/** This is thrown where a limit ends all reading. The error is in the log by then. */
const GIVEN_UP = Symbol("given up");

/** Runs a pass, and tells whether {@linkcode Log.giveUp} ended it. */
export function givesUp(pass: () => void): boolean {
  try {
    pass();
    return false;
  } catch (thrown) {
    if (thrown !== GIVEN_UP) throw thrown;
    return true;
  }
}

/** Collects diagnostics. Each pass is handed one. */
export class Log {
  readonly #entries: Diagnostic[] = [];
  #errorCount = 0;

  report(
    code: Code,
    span: Span,
    message: string,
    hints: readonly Hint[] = [],
    point?: Point,
  ): void {
    this.add(makeDiagnostic(code, span, message, hints, point));
  }

  add(diagnostic: Diagnostic): void {
    this.#entries.push(diagnostic);
    if (!isError(diagnostic)) return;
    this.#errorCount++;
    if (this.#errorCount === LIMITS.errors) {
      const message = `Stopping here: the limit is ${withCommas(LIMITS.errors)} errors`;
      this.giveUp(diagnostic.span, message);
    }
  }

  /** Reports a limit past which nothing more is read. */
  giveUp(span: Span, message: string): never {
    this.report("limit-exceeded", span, message);
    throw GIVEN_UP;
  }

  get length(): number {
    return this.#entries.length;
  }

  /** Forgets what was reported since the log had this length. */
  truncate(length: number): void {
    if (length >= this.#entries.length) return;
    this.#errorCount -= this.#entries.splice(length).filter(isError).length;
  }

  get hasErrors(): boolean {
    return this.#errorCount > 0;
  }

  sorted(): Diagnostic[] {
    return sortByPlace(this.#entries);
  }
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

export function sortByPlace(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted((a, b) => compareSpans(a.span, b.span));
}

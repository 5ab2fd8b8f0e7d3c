import type { Point } from "../geometry.ts";
import { compareSpans, type Span } from "../source/source.ts";
import { CATALOGUE, type Code, type Severity } from "./catalogue.ts";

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
}

/** More about a diagnostic. */
export interface Note {
  /** One line for a person. */
  readonly message: string;
  /** The related place, if there is one. */
  readonly span?: Span;
}

/** A note, its message alone, or nothing where the reporter has no hint to give. */
export type Hint = Note | string | undefined;

/** Collects diagnostics. Each pass is handed one. */
export class Log {
  readonly #entries: Diagnostic[] = [];

  report(
    code: Code,
    span: Span,
    message: string,
    hints: readonly Hint[] = [],
    point?: Point,
  ): void {
    const notes = hints.flatMap((hint) =>
      typeof hint === "string" ? { message: hint } : hint ?? []
    );
    this.#entries.push({
      code,
      severity: CATALOGUE[code],
      message,
      span,
      notes,
      ...point && { point },
    });
  }

  get length(): number {
    return this.#entries.length;
  }

  /** Forgets what was reported since the log had this length. */
  truncate(length: number): void {
    this.#entries.length = length;
  }

  get hasErrors(): boolean {
    return this.#entries.some(isError);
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

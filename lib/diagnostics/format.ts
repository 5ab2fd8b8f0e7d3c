/** Diagnostics as text for people, and as records for programs. */

import type { Point } from "../geometry/plane.ts";
import { displayWidth } from "../names/glyphs.ts";
import { formatPlace, lineText, type Position, positionAt, type Span } from "../source/source.ts";
import { printable } from "../util/messages.ts";
import type { Code, Severity } from "./catalogue.ts";
import type { Fix } from "./fix.ts";
import type { Diagnostic, Note } from "./log.ts";

/** A span in lines and columns. */
export interface Place {
  /** The input's name. */
  readonly file: string;
  /** The first character, and the place after the last. */
  readonly range: { readonly start: Position; readonly end: Position };
}

/** A diagnostic as plain data: one line of `--diagnostics json`. */
export interface DiagnosticRecord extends Place {
  /** The stable code. */
  readonly code: Code;
  /** Whether it stops the conversion. */
  readonly severity: Severity;
  /** One line for a person. */
  readonly message: string;
  /** Hints; one that points elsewhere has a file and a range. */
  readonly notes: readonly ({ readonly message: string } & Partial<Place>)[];
  /** For a finding in the drawing, its place on the map. */
  readonly point?: Point;
  /** The ways to mend it, if any are known. */
  readonly fixes?: readonly FixRecord[];
}

/** A fix as plain data. */
export interface FixRecord extends Omit<Fix, "edits"> {
  /** Each place, and the text that takes it. */
  readonly edits: readonly (Place & { readonly text: string })[];
}

const STYLES = { error: "1;31", warning: "1;33", note: "1;36", bold: "1", faint: "2" };
type Paint = (style: keyof typeof STYLES, text: string) => string;

/** This many characters of a long line are shown on each side of the caret. */
const CONTEXT = 100;
const TAB = "    ";

/** A diagnostic as plain data, ready for `JSON.stringify`. */
export function diagnosticRecord(diagnostic: Diagnostic): DiagnosticRecord {
  const { code, severity, message, span, point } = diagnostic;
  const notes = diagnostic.notes.map((note) => ({
    message: note.message,
    ...note.span && placeOf(note.span),
  }));
  const fixes = diagnostic.fixes?.map((fix) => ({
    ...fix,
    edits: fix.edits.map(({ span, text }) => ({ ...placeOf(span), text })),
  }));
  const optional = { ...point && { point }, ...fixes && { fixes } };
  return { code, severity, message, ...placeOf(span), notes, ...optional };
}

/** A diagnostic as the command line prints it: the message, the source line, a caret and notes. */
export function formatDiagnostic(
  { code, severity, message, span, notes }: Diagnostic,
  options: { readonly colour?: boolean } = {},
): string {
  const paint: Paint = (style, text) =>
    options.colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const lines = [
    `${paint("bold", `${printable(formatPlace(span))}:`)} ${paint(severity, `${severity}:`)} ` +
    `${paint("bold", printable(message))} ${paint("faint", `[${code}]`)}`,
    ...excerpt(span, severity, paint),
  ];
  for (const note of notes) {
    lines.push(`  ${paint("note", "note:")} ${printable(formatNote(note))}`);
    if (note.span) lines.push(...excerpt(note.span, "note", paint));
  }
  return lines.join("\n");
}

/** A note that points elsewhere ends in "here", which gives way to the place. */
function formatNote({ message, span }: Note): string {
  return span ? `${message.replace(/ here$/, "")} at ${formatPlace(span)}` : message;
}

function placeOf({ source, start, end }: Span): Place {
  return {
    file: source.name,
    range: { start: positionAt(source, start), end: positionAt(source, end) },
  };
}

function excerpt(span: Span, style: Severity | "note", paint: Paint): string[] {
  if (!span.source.text) return [];
  const { line, column } = positionAt(span.source, span.start);
  const text = lineText(span.source, line), at = column - 1;
  const show = (from: number, to: number): string =>
    printable(text.slice(Math.max(0, from), to).replaceAll("\t", TAB));
  const before = (at > CONTEXT ? "…" : "") + show(at - CONTEXT, at);
  const after = show(at, at + CONTEXT) + (text.length > at + CONTEXT ? "…" : "");
  const marked = show(at, at + Math.min(CONTEXT, span.end - span.start));
  const caret = "^".padEnd(displayWidth(marked), "~");
  const gutter = ` ${String(line).padStart(2)} | `;
  return [
    paint("faint", gutter) + before + after,
    paint("faint", "| ".padStart(gutter.length)) + " ".repeat(displayWidth(before)) +
    paint(style, caret),
  ];
}

import { countBefore, getOrCreate } from "../util/collections.ts";

/** One decoded input file. */
export interface Source {
  /** The name that diagnostics show. */
  readonly name: string;
  /** The text in Unicode's composed form, with `\n` for every line end. */
  readonly text: string;
  /** Its place among the inputs. */
  readonly index: number;
}

/** A stretch of a source. Lines and columns are worked out only when someone asks. */
export interface Span {
  /** The file. */
  readonly source: Source;
  /** The offset of the first character. */
  readonly start: number;
  /** The offset after the last character. */
  readonly end: number;
}

/** A replacement of some text. An empty span inserts, and empty text deletes. */
export interface Edit {
  /** The text that is replaced. */
  readonly span: Span;
  /** What takes its place, with `\n` for a line end. */
  readonly text: string;
}

/** A place as editors count it. */
export interface Position {
  /** It counts from 1. */
  readonly line: number;
  /** It counts from 1, in UTF-16 units. A tab counts as one. */
  readonly column: number;
}

const lineStartCache = new WeakMap<Source, number[]>();

function lineStarts(source: Source): number[] {
  return getOrCreate(lineStartCache, source, () => {
    const starts = [0];
    const { text } = source;
    for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
    return starts;
  });
}

/** The line and column of an offset in a source. */
export function positionAt(source: Source, offset: number): Position {
  const starts = lineStarts(source);
  const line = countBefore(starts, (start) => start <= offset);
  return { line, column: offset - starts[line - 1] + 1 };
}

/** A line without its line end. */
export function lineText(source: Source, line: number): string {
  const starts = lineStarts(source);
  return source.text.slice(starts[line - 1], line < starts.length ? starts[line] - 1 : undefined);
}

/** `FILE:LINE:COL`. */
export function formatPlace({ source, start }: Span): string {
  const { line, column } = positionAt(source, start);
  return `${source.name}:${line}:${column}`;
}

export function compareSpans(a: Span, b: Span): number {
  return a.source.index - b.source.index || a.start - b.start;
}

/** The order in which edits are made. An insertion comes before a replacement at its place. */
export function compareEdits({ span: a }: Edit, { span: b }: Edit): number {
  return compareSpans(a, b) || a.end - b.end;
}

/** The text as it stands in the source. */
export function textIn({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

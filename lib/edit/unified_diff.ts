import { diffArrays } from "npm:diff@9.0.0";

const CONTEXT = 3;

interface Row {
  readonly mark: " " | "-" | "+";
  readonly line: string;
  /** How many lines of the old and of the new text come before it. */
  readonly before: readonly [old: number, new: number];
}

/** The change from one text to another, as `patch -p0` takes it. */
export function unifiedDiff(name: string, oldText: string, newText: string): string {
  const rows = alignLines(linesOf(oldText), linesOf(newText));
  return `--- ${name}\n+++ ${name}\n${hunksOf(rows).map(formatHunk).join("")}`;
}

export function countChangedLines(oldText: string, newText: string): number {
  const rows = alignLines(linesOf(oldText), linesOf(newText));
  const count = (mark: Row["mark"]): number => rows.filter((row) => row.mark === mark).length;
  return Math.max(count("-"), count("+"));
}

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function alignLines(oldLines: readonly string[], newLines: readonly string[]): Row[] {
  const rows: Row[] = [];
  let i = 0, j = 0;
  const skipTo = (oldEnd: number, newEnd: number): void => {
    for (; i < oldEnd; i++) rows.push({ mark: "-", line: oldLines[i], before: [i, j] });
    for (; j < newEnd; j++) rows.push({ mark: "+", line: newLines[j], before: [i, j] });
  };
  for (const [oldIndex, newIndex] of commonLines(oldLines, newLines)) {
    skipTo(oldIndex, newIndex);
    rows.push({ mark: " ", line: oldLines[i], before: [i++, j++] });
  }
  skipTo(oldLines.length, newLines.length);
  return rows;
}

/**
 * The search is quadratic in the number of differences, and a rename may make thousands. Nearly all
 * of those lines occur on one side only, and so can be left out of it.
 */
export function* commonLines(
  a: readonly string[],
  b: readonly string[],
): Generator<[number, number]> {
  const shared = (own: readonly string[], other: ReadonlySet<string>): number[] =>
    own.flatMap((line, index) => other.has(line) ? index : []);
  const inA = shared(a, new Set(b)), inB = shared(b, new Set(a));
  let i = 0, j = 0;
  for (const { added, removed, count } of diffArrays(inA.map((n) => a[n]), inB.map((n) => b[n]))) {
    if (removed) i += count;
    else if (added) j += count;
    else for (const end = i + count; i < end;) yield [inA[i++], inB[j++]];
  }
}

function hunksOf(rows: readonly Row[]): Row[][] {
  const ranges: [start: number, end: number][] = [];
  rows.forEach(({ mark }, index) => {
    if (mark === " ") return;
    const last = ranges.at(-1), start = Math.max(0, index - CONTEXT), end = index + CONTEXT + 1;
    if (last && last[1] >= start) last[1] = end;
    else ranges.push([start, end]);
  });
  return ranges.map((range) => rows.slice(...range));
}

function formatHunk(rows: readonly Row[]): string {
  const range = (side: 0 | 1, otherMark: Row["mark"]): string => {
    const count = rows.filter(({ mark }) => mark !== otherMark).length;
    return `${rows[0].before[side] + Math.min(1, count)},${count}`;
  };
  const lines = rows.map(({ mark, line }) =>
    mark + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)
  );
  return `@@ -${range(0, "+")} +${range(1, "-")} @@\n${lines.join("")}`;
}

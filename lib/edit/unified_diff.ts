import { diffArrays } from "npm:diff@9.0.0";

const CONTEXT = 3;

interface DiffLine {
  readonly sign: " " | "-" | "+";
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
  const count = (sign: DiffLine["sign"]): number => rows.filter((row) => row.sign === sign).length;
  return Math.max(count("-"), count("+"));
}

export function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function alignLines(oldLines: readonly string[], newLines: readonly string[]): DiffLine[] {
  const rows: DiffLine[] = [];
  let i = 0, j = 0;
  const skipTo = (oldEnd: number, newEnd: number): void => {
    for (; i < oldEnd; i++) rows.push({ sign: "-", line: oldLines[i], before: [i, j] });
    for (; j < newEnd; j++) rows.push({ sign: "+", line: newLines[j], before: [i, j] });
  };
  for (const [oldIndex, newIndex] of commonLines(oldLines, newLines)) {
    skipTo(oldIndex, newIndex);
    rows.push({ sign: " ", line: oldLines[i], before: [i++, j++] });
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
    else for (let n = 0; n < count; n++) yield [inA[i++], inB[j++]];
  }
}

function hunksOf(rows: readonly DiffLine[]): DiffLine[][] {
  const ranges: [start: number, end: number][] = [];
  rows.forEach(({ sign }, index) => {
    if (sign === " ") return;
    const last = ranges.at(-1), start = Math.max(0, index - CONTEXT), end = index + CONTEXT + 1;
    if (last && last[1] >= start) last[1] = end;
    else ranges.push([start, end]);
  });
  return ranges.map((range) => rows.slice(...range));
}

function formatHunk(rows: readonly DiffLine[]): string {
  const range = (side: 0 | 1, otherSign: DiffLine["sign"]): string => {
    const count = rows.filter(({ sign }) => sign !== otherSign).length;
    return `${rows[0].before[side] + Math.min(1, count)},${count}`;
  };
  const lines = rows.map(({ sign, line }) =>
    sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)
  );
  return `@@ -${range(0, "+")} +${range(1, "-")} @@\n${lines.join("")}`;
}

import { diffArrays } from "npm:diff@9.0.0";

const CONTEXT = 3;
/** The search for common lines is quadratic in the number of differences, so it stops at this many. */
const MAX_DIFFERENCES = 200;

type LinePair = [old: number, new: number];

interface DiffLine {
  readonly sign: " " | "-" | "+";
  readonly line: string;
  /** How many lines of the old and of the new text come before it. */
  readonly before: readonly [old: number, new: number];
}

/** The change from one text to another, as `patch -p0` takes it. */
export function unifiedDiff(name: string, oldText: string, newText: string): string {
  const rows = alignLines(linesOf(oldText), linesOf(newText));
  const header = headerName(name);
  return `--- ${header}\n+++ ${header}\n${hunksOf(rows).map(formatHunk).join("")}`;
}

/** `patch` ends a name at its first space, unless a tab follows the name or it is in quotes. */
function headerName(name: string): string {
  if (!/^[ "]| $|[\t-\r]/.test(name)) return name.includes(" ") ? `${name}\t` : name;
  const octal = (char: string): string => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${name.replace(/["\\\t-\r]/g, octal)}"`;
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

/** The indexes of the lines that stay. Texts that differ too much are cut in two, and searched so. */
export function* commonLines(a: readonly string[], b: readonly string[]): Generator<LinePair> {
  // Most lines that a rename changes occur on one side only, and can be left out of the search.
  const shared = (own: readonly string[], other: ReadonlySet<string>): number[] =>
    own.flatMap((line, index) => other.has(line) ? index : []);
  const inA = shared(a, new Set(b)), inB = shared(b, new Set(a));
  const runs = diffArrays(inA.map((n) => a[n]), inB.map((n) => b[n]), {
    maxEditLength: MAX_DIFFERENCES,
  });
  if (!runs) {
    const [cutA, cutB] = placeToCut(a, b);
    yield* commonLines(a.slice(0, cutA), b.slice(0, cutB));
    for (const [i, j] of commonLines(a.slice(cutA), b.slice(cutB))) yield [cutA + i, cutB + j];
    return;
  }
  let i = 0, j = 0;
  for (const { added, removed, count } of runs) {
    if (removed) i += count;
    else if (added) j += count;
    else for (let n = 0; n < count; n++) yield [inA[i++], inB[j++]];
  }
}

/** The middle one of the lines that each text has once and in order, or else the texts' middles. */
function placeToCut(a: readonly string[], b: readonly string[]): LinePair {
  const [inA, inB] = [a, b].map((lines) => Map.groupBy(lines.keys(), (index) => lines[index]));
  const unique = [...inA].flatMap(([line, places]): LinePair[] =>
    places.length === 1 && inB.get(line)?.length === 1 ? [[places[0], inB.get(line)![0]]] : []
  );
  const ordered = unique.filter(([, j], n) => unique[n - 1]?.[1] < j && j < unique[n + 1]?.[1]);
  return ordered[ordered.length >> 1] ?? [a.length >> 1, b.length >> 1];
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

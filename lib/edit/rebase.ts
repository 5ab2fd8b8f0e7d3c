import { commonLines, linesOf } from "./unified_diff.ts";

/** Some lines of the old text, and what takes their place. */
interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly lines: readonly string[];
}

/**
 * Makes the change from `base` to `ours` in `theirs`, which has changed from `base` too. It returns
 * undefined if both have changed the same lines.
 */
export function rebase(base: string, ours: string, theirs: string): string | undefined {
  if (base === theirs) return ours;
  const old = linesOf(base);
  const hunks = [...hunksBetween(old, linesOf(ours)), ...hunksBetween(old, linesOf(theirs))]
    .sort((a, b) => a.start - b.start || a.end - b.end);
  let merged = "", done = 0;
  for (const { start, end, lines } of hunks) {
    if (start < done) return undefined;
    merged += old.slice(done, start).join("") + lines.join("");
    done = end;
  }
  return merged + old.slice(done).join("");
}

function* hunksBetween(old: readonly string[], now: readonly string[]): Generator<Hunk> {
  let start = 0, from = 0;
  for (const [end, to] of [...commonLines(old, now), [old.length, now.length]]) {
    if (end > start || to > from) yield { start, end, lines: now.slice(from, to) };
    [start, from] = [end + 1, to + 1];
  }
}

/** Merges two changes to one text, line by line. */

import type { Edit, Source } from "../source/source.ts";
import { commonLines } from "./unified_diff.ts";

/** A stretch of the old text, and what takes its place. */
export interface Hunk {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * The edits that make the change from `base` to `ours` in `theirs`, which has changed from `base`
 * too. It returns undefined if both have changed the same lines.
 */
export function rebase(base: string, ours: string, theirs: Source): Edit[] | undefined {
  const merged = merge(base, ours, theirs.text);
  if (merged === undefined) return undefined;
  return hunksBetween(theirs.text, merged)
    .map(({ start, end, text }) => ({ span: { source: theirs, start, end }, text }));
}

/** In the bytes of UTF-16, a zero stands between CR and LF. */
const LINE = /[^\r\n]*(?:\r\0*\n|[\r\n])|[^\r\n]+/g;

/** The runs of whole lines that differ, in order. Both CR and LF end a line. */
export function hunksBetween(old: string, now: string): Hunk[] {
  const { head, tail } = sharedEnds(old, now);
  const [oldLines, newLines] = [old, now]
    .map((text): string[] => text.slice(head, text.length - tail).match(LINE) ?? []);
  const hunks: Hunk[] = [];
  let start = head, oldFrom = 0, newFrom = 0;
  const stops = [...commonLines(oldLines, newLines), [oldLines.length, newLines.length]];
  for (const [oldTo, newTo] of stops) {
    const end = oldLines.slice(oldFrom, oldTo).reduce((sum, line) => sum + line.length, start);
    const text = newLines.slice(newFrom, newTo).join("");
    if (end > start || text) hunks.push({ start, end, text });
    [start, oldFrom, newFrom] = [end + (oldLines[oldTo]?.length ?? 0), oldTo + 1, newTo + 1];
  }
  return hunks;
}

function merge(base: string, ours: string, theirs: string): string | undefined {
  // Every line gets an end, so that none can be joined to the one that comes to follow it.
  const old = withLastLineEnd(base);
  const [ourHunks, theirHunks] = [ours, theirs].map((it) => hunksBetween(old, withLastLineEnd(it)));
  const hunks = [...ourHunks, ...theirHunks].sort((a, b) => a.start - b.start || a.end - b.end);
  let merged = "", done = 0;
  for (const { start, end, text } of hunks) {
    if (start < done) return undefined;
    merged += old.slice(done, start) + text;
    done = end;
  }
  merged += old.slice(done);
  const isEndTheirs = theirHunks.at(-1)?.end === old.length || isOpen(theirs) !== isOpen(base);
  return isOpen(isEndTheirs ? theirs : ours) ? merged.slice(0, -1) : merged;
}

/** Whether the last line lacks its end. */
function isOpen(text: string): boolean {
  return text !== "" && !text.endsWith("\n");
}

function withLastLineEnd(text: string): string {
  return isOpen(text) ? `${text}\n` : text;
}

/** The lengths of the whole lines with which both texts start, and with which both end. */
function sharedEnds(a: string, b: string): { head: number; tail: number } {
  const most = Math.min(a.length, b.length);
  let head = 0, tail = 0;
  while (head < most && a[head] === b[head]) head++;
  while (head > 0 && !isLineEnd(a[head - 1])) head--;
  while (head + tail < most && a[a.length - 1 - tail] === b[b.length - 1 - tail]) tail++;
  const startsLine = (text: string): boolean =>
    text.length - tail === head || isLineEnd(text[text.length - tail - 1]);
  while (tail > 0 && !(startsLine(a) && startsLine(b))) tail--;
  return { head, tail };
}

function isLineEnd(character: string): boolean {
  return character === "\n" || character === "\r";
}

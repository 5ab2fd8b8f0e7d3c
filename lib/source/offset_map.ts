import { countBefore } from "../util/collections.ts";
import { normalise } from "./decode.ts";

/** Characters that normalising changed, by their offsets in the source's text and in the original. */
interface Difference {
  readonly start: number;
  readonly end: number;
  readonly originalStart: number;
  readonly originalEnd: number;
}

/** A stretch of ASCII that cannot change, a line end, or one character with its accents. */
const UNIT = /[\t\n -~]+(?!\P{ASCII})|\r\n?|[\n\ufeff]|[^]\p{M}*/gu;
const BYTE_ORDER_MARK = "\ufeff";

/**
 * Leads from a source's offsets to those of the text that it was normalised from, and back. That
 * text may have `\r\n`, byte-order marks and decomposed accents.
 */
export class OffsetMap {
  readonly #differences: Difference[] = [];

  constructor(readonly original: string, readonly text: string) {
    if (original === text) return;
    let start = 0, originalStart = 0;
    for (const { 0: unit, index } of original.matchAll(UNIT)) {
      const originalEnd = index + unit.length, written = original.slice(originalStart, originalEnd);
      const read = text.startsWith(written, start) ? written : normalise(written);
      // Some letters, such as Hangul's, compose with the next letter, and need that unit too.
      if (!text.startsWith(read, start)) continue;
      const end = start + read.length;
      if (read !== written) this.#differences.push({ start, end, originalStart, originalEnd });
      start = end;
      originalStart = originalEnd;
    }
  }

  /** The original offsets of a stretch. Dropped characters at its ends stay outside it. */
  toOriginal(start: number, end: number): [start: number, end: number] {
    let from = this.#earliestOriginal(start);
    while (this.original[from] === BYTE_ORDER_MARK) from++;
    return [from, Math.max(from, this.#earliestOriginal(end))];
  }

  fromOriginal(offset: number): number {
    const last = this.#lastWhere(({ originalStart }) => originalStart < offset);
    return last ? last.end + Math.max(0, offset - last.originalEnd) : offset;
  }

  #earliestOriginal(offset: number): number {
    const last = this.#lastWhere(({ start }) => start < offset);
    return last ? last.originalEnd + Math.max(0, offset - last.end) : offset;
  }

  #lastWhere(isBefore: (difference: Difference) => boolean): Difference | undefined {
    return this.#differences[countBefore(this.#differences, isBefore) - 1];
  }
}

/** The past of one wire or bus. */

import { lowestBit } from "../../../lib/simulate/kernel.ts";
import type { Probe } from "../../../lib/simulate/probe.ts";

const WORD_EDGES = 32;
/** A page takes a kilobyte for each bit of the probe, and one more. */
const PAGE_EDGES = 8192;
/** This is half as much again as the widest view. The pages that were not looked at go first. */
export const MAX_PAGES = 192;

/**
 * Holds a probe's value at any edges, with gaps between them. For every 32 edges there is a word
 * that says which of them are known, and then a word for each bit. So the memory does not depend
 * on how often the value changes, and a search passes 32 edges at a time.
 */
export class Trace {
  readonly #stride: number;
  /** By their numbers, with the one that was used last at the end. */
  readonly #pages = new Map<number, Int32Array>();
  #open: { readonly number: number; readonly words: Int32Array } | undefined;

  constructor(readonly probe: Probe) {
    this.#stride = probe.width + 1;
  }

  get pageCount(): number {
    return this.#pages.size;
  }

  /** Notes the probe's present value as that of an edge. */
  sample(edge: number): void {
    const number = pageOf(edge), { probe } = this;
    if (this.#open?.number !== number) this.#open = { number, words: this.#openPage(number) };
    const { words } = this.#open, at = this.#offsetOf(edge), shift = edge % WORD_EDGES;
    words[at] |= 1 << shift;
    for (let bit = 0; bit < probe.width; bit++) words[at + 1 + bit] |= probe.bit(bit) << shift;
  }

  /** Makes these edges the last to be forgotten. */
  keep(first: number, last: number): void {
    for (let number = pageOf(first); number <= pageOf(last); number++) {
      const words = this.#pages.get(number);
      if (words && this.#pages.delete(number)) this.#pages.set(number, words);
    }
  }

  /** The value in hexadecimal, if it is known. */
  hexAt(edge: number): string | undefined {
    const [isKnown, ...bits] = this.#bitsAt(edge);
    if (!isKnown) return undefined;
    let digits = "";
    for (let low = 0; low < bits.length; low += 4) {
      const digit = bits.slice(low, low + 4).reduce((sum, bit, place) => sum | bit << place, 0);
      digits = digit.toString(16) + digits;
    }
    return digits;
  }

  /** The first of these edges whose value is not known. */
  firstGap(first: number, last: number): number | undefined {
    return this.#firstUnlike([1], first, last);
  }

  /** The first edge after `edge`, up to `last`, at which the value changes, or a gap starts or ends. */
  nextChange(edge: number, last: number): number | undefined {
    return this.#firstUnlike(this.#bitsAt(edge), edge + 1, last);
  }

  #firstUnlike(bits: readonly number[], first: number, last: number): number | undefined {
    for (let edge = first; edge <= last;) {
      const words = this.#pages.get(pageOf(edge)), pageEnd = (pageOf(edge) + 1) * PAGE_EDGES;
      if (!words && bits[0] === 1) return edge;
      for (let at = this.#offsetOf(edge); words && edge < pageEnd && edge <= last;) {
        let unlike = 0;
        for (let i = 0; i < bits.length; i++) unlike |= words[at + i] ^ -bits[i];
        const skipped = edge % WORD_EDGES;
        if (unlike >>> skipped !== 0) {
          const found = edge + lowestBit(unlike >>> skipped);
          return found <= last ? found : undefined;
        }
        edge += WORD_EDGES - skipped;
        at += this.#stride;
      }
      edge = pageEnd;
    }
  }

  /** Whether the edge is known, and then the bits of its value. */
  #bitsAt(edge: number): number[] {
    const words = this.#pages.get(pageOf(edge)), at = this.#offsetOf(edge), bits: number[] = [];
    for (let i = 0; i < this.#stride; i++) {
      bits.push(words ? words[at + i] >> edge % WORD_EDGES & 1 : 0);
    }
    return bits;
  }

  #offsetOf(edge: number): number {
    return Math.floor(edge % PAGE_EDGES / WORD_EDGES) * this.#stride;
  }

  #openPage(number: number): Int32Array {
    const pages = this.#pages;
    const words = pages.get(number) ?? new Int32Array(PAGE_EDGES / WORD_EDGES * this.#stride);
    pages.delete(number);
    pages.set(number, words);
    if (pages.size > MAX_PAGES) pages.delete(pages.keys().next().value!);
    return words;
  }
}

function pageOf(edge: number): number {
  return Math.floor(edge / PAGE_EDGES);
}

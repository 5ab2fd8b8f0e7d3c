import { getOrCreate } from "../util/collections.ts";
import type { Literal } from "./truth_table.ts";

/** Finds which of some probes have changed. It compares four nodes at a time, to be run each edge. */
export class ChangeFinder {
  readonly #now: Int32Array;
  readonly #words: Int32Array;
  readonly #masks: Int32Array;
  readonly #before: Int32Array;
  /** The probes that read each byte of each of the words. */
  readonly #readers: (number[] | undefined)[];
  readonly #isFound: Uint8Array;

  constructor(values: Uint8Array, probes: readonly (readonly Literal[])[]) {
    const readersOfNode = new Map<number, number[]>();
    probes.forEach((literals, index) => {
      for (const it of literals) getOrCreate(readersOfNode, it >> 1, () => []).push(index);
    });
    const words = [...new Set(Array.from(readersOfNode.keys(), (node) => node >> 2))];
    this.#now = new Int32Array(values.buffer);
    this.#words = Int32Array.from(words);
    this.#readers = words.flatMap((word) =>
      [0, 1, 2, 3].map((i) => readersOfNode.get(4 * word + i))
    );
    this.#masks = new Int32Array(Uint8Array.from(this.#readers, (it) => it ? 1 : 0).buffer);
    this.#before = this.#words.map((word) => this.#now[word]);
    this.#isFound = new Uint8Array(probes.length);
  }

  /** The indexes of the probes that differ from when this was last called, or made. */
  find(): number[] {
    const now = this.#now, words = this.#words, before = this.#before, masks = this.#masks;
    const found: number[] = [], isFound = this.#isFound;
    for (let i = 0; i < words.length; i++) {
      let changed = (now[words[i]] ^ before[i]) & masks[i];
      if (changed === 0) continue;
      before[i] = now[words[i]];
      // Typed arrays are little-endian wherever Deno and the browsers run.
      for (let byte = 4 * i; changed !== 0; changed >>= 8, byte++) {
        if ((changed & 1) === 0) continue;
        for (const index of this.#readers[byte]!) {
          if (isFound[index] === 0) found.push(index);
          isFound[index] = 1;
        }
      }
    }
    for (const index of found) isFound[index] = 0;
    return found;
  }
}

/**
 * Runs a network, and touches only what changes.
 *
 * Each node keeps the values of its inputs as the number of a row of its table. A node is pending
 * while that row differs from its value. So a change costs one flipped bit in each reader, and a
 * pending node needs no evaluating: it flips. The gates flip in order, which settles them in one
 * pass unless they form a loop.
 */

import { type Network, NODES_PER_PAGE } from "./network.ts";
import { getOrCreate } from "../util/collections.ts";
import { decidingInputs, type Literal, MAX_INPUTS } from "./truth_table.ts";

/** A loop of gates is taken to oscillate after this many flips for each node of the network. */
const FLIPS_PER_NODE = 50;
/** How long an oscillating loop is shaken, in flips, before it is given up. */
const RANDOM_FLIPS = 20_000;

export class Engine {
  /** The value of each node. It is filled up to a whole page. */
  readonly values: Uint8Array;
  /** The nodes that the last call of `flipStates` flipped stand at the start, in rising order. */
  readonly flipped: Int32Array;

  readonly #rows: Uint8Array;
  /** A bit for each node. */
  readonly #pending: Int32Array;
  /** A bit for each word of `pending` that may not be 0, so that a quiet page is passed at once. */
  readonly #busy: Int32Array;
  readonly #firstGatePage: number;
  /** The readers of node `n` are those from `readerStarts[n]` up to `readerStarts[n + 1]`. */
  readonly #readerStarts: Int32Array;
  /**
   * Two numbers for each reader. The first is its node times 256, plus the input's bit in its row.
   * The second is where its rows start in `deciding`.
   */
  readonly #readers: Int32Array;
  /** For each row of each distinct table, a bit for each input whose flip changes the value. */
  readonly #deciding: Uint8Array;
  /** For each gate, the first page of gates that a flip of it can touch. */
  readonly #rewinds: Int32Array;

  constructor({ tables, firstGate }: Network) {
    const pages = Math.ceil(tables.length / NODES_PER_PAGE), size = pages * NODES_PER_PAGE;
    this.values = new Uint8Array(size);
    this.flipped = new Int32Array(firstGate);
    this.#rows = new Uint8Array(size);
    this.#pending = new Int32Array(size / 32);
    this.#busy = new Int32Array(pages).fill(-1);
    this.#firstGatePage = firstGate / NODES_PER_PAGE;
    this.#rewinds = new Int32Array(size).map((_, node) => node / NODES_PER_PAGE);

    const starts = this.#readerStarts = new Int32Array(size + 1);
    for (const { inputs } of tables) for (const input of inputs) starts[input] += 2;
    for (let node = 0; node < size; node++) starts[node + 1] += starts[node];
    this.#readers = new Int32Array(starts[size]);
    const deciding: number[] = [], offsets = new Map<string, number>();
    for (let node = tables.length - 1; node >= 0; node--) {
      const { inputs, words } = tables[node];
      const offset = getOrCreate(offsets, words.join(), () => {
        const rows = decidingInputs(tables[node]);
        return deciding.push(...rows) - rows.length;
      });
      this.#pending[node >> 5] |= (words[0] & 1) << node;
      inputs.forEach((input, position) => {
        const at = starts[input] -= 2;
        this.#readers[at] = node << MAX_INPUTS | 1 << position;
        this.#readers[at + 1] = offset;
        if (node >= firstGate && node < input) this.#rewinds[input] = node / NODES_PER_PAGE;
      });
    }
    this.#deciding = Uint8Array.from(deciding);
  }

  read(literal: Literal): number {
    return this.values[literal >> 1] ^ literal & 1;
  }

  /** Gives a value to an external node. */
  write(literal: Literal, value: number): void {
    if (this.read(literal) !== value) this.#flip(literal >> 1);
  }

  /** Returns whether the gates have come to rest. */
  settleGates(): boolean {
    const budget = FLIPS_PER_NODE * this.values.length;
    return this.#flipGatesInOrder(budget) || this.#flipGatesAtRandom();
  }

  /** Lets all states and samples act together, and returns how many have flipped. */
  flipStates(): number {
    const pending = this.#pending, busy = this.#busy, flipped = this.flipped;
    let count = 0;
    for (let page = 0; page < this.#firstGatePage; page++) {
      for (let words = busy[page]; words !== 0; words &= words - 1) {
        const word = page << 5 | lowestBit(words);
        for (let bits = pending[word]; bits !== 0; bits &= bits - 1) {
          flipped[count++] = word << 5 | lowestBit(bits);
        }
        pending[word] = 0;
      }
      busy[page] = 0;
    }
    for (let i = 0; i < count; i++) this.#flip(flipped[i]);
    return count;
  }

  /** The gates that go on flipping, after `settleGates` has failed. */
  restlessGates(): Set<number> {
    const restless = new Set<number>();
    this.#flipGatesAtRandom(restless);
    return restless;
  }

  /** Takes the values that an engine of the same network had when it was at rest. */
  restore(values: Uint8Array): void {
    for (let node = 0; node < values.length; node++) {
      if (values[node] !== this.values[node]) this.#flip(node);
    }
    this.#pending.fill(0);
  }

  #flipGatesInOrder(budget: number): boolean {
    const pending = this.#pending, busy = this.#busy, rewinds = this.#rewinds;
    for (let page = this.#firstGatePage; page < busy.length;) {
      if (busy[page] === 0) {
        page++;
        continue;
      }
      if (budget-- === 0) return false;
      const word = page << 5 | lowestBit(busy[page]), bits = pending[word], rest = bits & bits - 1;
      if (rest === 0) busy[page] ^= 1 << word;
      if (bits === 0) continue;
      const node = word << 5 | lowestBit(bits);
      pending[word] = rest;
      this.#flip(node);
      page = rewinds[node];
    }
    return true;
  }

  /** A fixed order can chase its own tail in a loop that has a state of rest. Chance finds that. */
  #flipGatesAtRandom(flipped?: Set<number>): boolean {
    const pending = this.#pending;
    // The seed is fixed, so that every run is the same.
    for (let flips = 0, seed = 1; flips < RANDOM_FLIPS; flips++) {
      const gates: number[] = [];
      for (let word = 32 * this.#firstGatePage; word < pending.length; word++) {
        for (let bits = pending[word]; bits !== 0; bits &= bits - 1) {
          gates.push(word << 5 | lowestBit(bits));
        }
      }
      if (gates.length === 0) return true;
      seed = seed * 48_271 % 0x7fffffff;
      const node = gates[seed % gates.length];
      pending[node >> 5] ^= 1 << node;
      this.#flip(node);
      flipped?.add(node);
    }
    return false;
  }

  /** Nearly all the time of a run goes here. */
  #flip(node: number): void {
    const rows = this.#rows, pending = this.#pending, busy = this.#busy, readers = this.#readers;
    const deciding = this.#deciding;
    this.values[node] ^= 1;
    for (let at = this.#readerStarts[node], end = this.#readerStarts[node + 1]; at < end; at += 2) {
      const entry = readers[at], reader = entry >>> MAX_INPUTS, row = rows[reader];
      // Both arrays hold bytes, which leaves only the input's bit of the entry.
      rows[reader] = row ^ entry;
      if ((deciding[readers[at + 1] + row] & entry) === 0) continue;
      // A shift takes its count modulo 32.
      pending[reader >> 5] ^= 1 << reader;
      busy[reader >> 10] |= 1 << (reader >> 5);
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

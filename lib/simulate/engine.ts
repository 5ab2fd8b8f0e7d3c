/**
 * Runs a network, and touches only what changes.
 *
 * Each node keeps the values of its inputs as the number of a row of its table. A node is pending
 * while that row differs from its value. So a change costs one flipped bit in each reader, and a
 * pending node needs no evaluating: it flips. The gates flip in order, which settles them in one
 * pass unless they form a loop.
 */

import type { Network } from "./network.ts";
import type { Literal } from "./truth_table.ts";

/** A loop of gates is taken to oscillate after this many flips for each node of the network. */
const FLIPS_PER_NODE = 50;
/** How long an oscillating loop is shaken, in flips, before it is given up. */
const RANDOM_FLIPS = 20_000;
/** A reader is its node, and in the lowest bits the position of the input. */
const POSITION_BITS = 3;

export class Engine {
  /** The value of each node. Its length is a multiple of 32. */
  readonly values: Uint8Array;
  /** The nodes that the last call of `flipStates` flipped stand at the start, in rising order. */
  readonly flipped: Int32Array;

  readonly #tables: Int32Array;
  readonly #rows: Uint8Array;
  readonly #pending: Int32Array;
  readonly #firstGateWord: number;
  /** The readers of node `n` are those from `readerStarts[n]` up to `readerStarts[n + 1]`. */
  readonly #readerStarts: Int32Array;
  readonly #readers: Int32Array;
  /** For each gate, the first word of `pending` that a flip of it can touch among the gates. */
  readonly #rewinds: Int32Array;

  constructor({ tables, firstGate }: Network) {
    const size = 32 * Math.ceil(tables.length / 32);
    this.values = new Uint8Array(size);
    this.flipped = new Int32Array(firstGate);
    this.#tables = new Int32Array(size);
    this.#rows = new Uint8Array(size);
    this.#pending = new Int32Array(size / 32);
    this.#firstGateWord = firstGate / 32;
    this.#rewinds = new Int32Array(size);

    const starts = this.#readerStarts = new Int32Array(size + 1);
    for (const { inputs } of tables) for (const input of inputs) starts[input]++;
    for (let node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
      this.#rewinds[node] = node >> 5;
    }
    this.#readers = new Int32Array(starts[size]);
    for (let node = tables.length - 1; node >= 0; node--) {
      const { inputs, rows } = tables[node];
      this.#tables[node] = rows;
      this.#pending[node >> 5] |= (rows & 1) << node;
      inputs.forEach((input, position) => {
        this.#readers[--starts[input]] = node << POSITION_BITS | position;
        if (node >= firstGate && node < input) this.#rewinds[input] = node >> 5;
      });
    }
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
    const pending = this.#pending, flipped = this.flipped, end = this.#firstGateWord;
    let count = 0;
    for (let word = 0; word < end; word++) {
      let bits = pending[word];
      if (bits === 0) continue;
      pending[word] = 0;
      for (; bits !== 0; bits &= bits - 1) flipped[count++] = word << 5 | lowestBit(bits);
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
    const pending = this.#pending, rewinds = this.#rewinds;
    for (let word = this.#firstGateWord; word < pending.length;) {
      const bits = pending[word];
      if (bits === 0) {
        word++;
        continue;
      }
      if (budget-- === 0) return false;
      const node = word << 5 | lowestBit(bits);
      pending[word] = bits & bits - 1;
      this.#flip(node);
      word = rewinds[node];
    }
    return true;
  }

  /** A fixed order can chase its own tail in a loop that has a state of rest. Chance finds that. */
  #flipGatesAtRandom(flipped?: Set<number>): boolean {
    const pending = this.#pending;
    // The seed is fixed, so that every run is the same.
    for (let flips = 0, seed = 1; flips < RANDOM_FLIPS; flips++) {
      const gates: number[] = [];
      for (let word = this.#firstGateWord; word < pending.length; word++) {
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

  /** The inner loop. It has no branch, since whether a reader reacts cannot be predicted. */
  #flip(node: number): void {
    const tables = this.#tables, rows = this.#rows, pending = this.#pending;
    const readers = this.#readers, end = this.#readerStarts[node + 1];
    this.values[node] ^= 1;
    for (let at = this.#readerStarts[node]; at < end; at++) {
      const entry = readers[at], reader = entry >> POSITION_BITS;
      const table = tables[reader], before = rows[reader], after = before ^ 1 << (entry & 7);
      rows[reader] = after;
      pending[reader >> 5] ^= ((table >> before ^ table >> after) & 1) << reader;
    }
  }
}

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** Runs a network, and touches only what changes. */

import { type Kernel, lowestBit, makeKernel } from "./kernel.ts";
import type { Network } from "./network.ts";
import type { Literal } from "./truth_table.ts";

/** A loop of gates is taken to oscillate after this many flips for each node of the network. */
const FLIPS_PER_NODE = 50;
/** How long an oscillating loop is shaken, in flips, before it is given up. */
const RANDOM_FLIPS = 20_000;

export class Engine {
  readonly values: Kernel["values"];
  readonly flipped: Kernel["flipped"];
  readonly flipStates: Kernel["flipStates"];
  readonly #kernel: Kernel;
  readonly #firstGate: number;

  constructor(network: Network) {
    const kernel = this.#kernel = makeKernel(network);
    this.values = kernel.values;
    this.flipped = kernel.flipped;
    this.flipStates = kernel.flipStates;
    this.#firstGate = network.firstGate;
  }

  read(literal: Literal): number {
    return this.values[literal >> 1] ^ literal & 1;
  }

  /** Gives a value to an external node. */
  write(literal: Literal, value: number): void {
    if (this.read(literal) !== value) this.#kernel.flip(literal >> 1);
  }

  /** Returns whether the gates have come to rest. */
  settleGates(): boolean {
    const budget = FLIPS_PER_NODE * this.values.length;
    return this.#kernel.flipGates(budget) || this.#flipGatesAtRandom();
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
      if (values[node] !== this.values[node]) this.#kernel.flip(node);
    }
    this.#kernel.pending.fill(0);
  }

  /** A fixed order can chase its own tail in a loop that has a state of rest. Chance finds that. */
  #flipGatesAtRandom(flipped?: Set<number>): boolean {
    const { pending, flip } = this.#kernel;
    // The seed is fixed, so that every run is the same.
    for (let flips = 0, seed = 1; flips < RANDOM_FLIPS; flips++) {
      const gates: number[] = [];
      for (let word = this.#firstGate / 32; word < pending.length; word++) {
        for (let bits = pending[word]; bits !== 0; bits &= bits - 1) {
          gates.push(word << 5 | lowestBit(bits));
        }
      }
      if (gates.length === 0) return true;
      seed = seed * 48_271 % 0x7fffffff;
      const node = gates[seed % gates.length];
      pending[node >> 5] ^= 1 << node;
      flip(node);
      flipped?.add(node);
    }
    return false;
  }
}

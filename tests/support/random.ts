import { xoroshiro128plus } from "npm:pure-rand@8.4.2/generator/xoroshiro128plus";

/** The same numbers for the same seed, everywhere. */
export class Random {
  #generator;

  constructor(seed: number) {
    this.#generator = xoroshiro128plus(seed);
    // The first numbers of near seeds are alike.
    this.#generator.jump();
  }

  /** From 0 to below `count`. */
  below(count: number) {
    return Math.floor((this.#generator.next() >>> 0) / 2 ** 32 * count);
  }

  chance(share: number) {
    return this.below(1e6) < share * 1e6;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }
}

/** The boxes that are taken, for asking whether there is room for another. */

import { type Box, grow, heightOf, overlaps, widthOf } from "../geometry/plane.ts";
import { getOrCreate } from "../util/collections.ts";

/** Boxes that are drawn by hand overlap by up to this share of a row's height. */
export const MAX_OVERLAP = 0.08;
/** A box with a side of more row heights than this is a block. */
const LARGE = 32;
const KEYS_PER_LINE = 2 ** 15;

export class Occupancy {
  readonly #buckets = new Map<number, Box[]>();
  /** Blocks that would fill very many buckets. */
  readonly #large: Box[] = [];

  constructor(readonly rowHeight: number, boxes: Iterable<Box> = []) {
    for (const box of boxes) this.add(box);
  }

  add(box: Box): void {
    if (Math.max(widthOf(box), heightOf(box)) > LARGE * this.rowHeight) this.#large.push(box);
    else for (const key of this.#keysOf(box)) getOrCreate(this.#buckets, key, () => []).push(box);
  }

  /** The boxes that reach into this one by more than careless drawing explains. */
  within(box: Box): Box[] {
    const shorter = Math.min(widthOf(box), heightOf(box));
    const core = grow(box, -Math.min(MAX_OVERLAP * this.rowHeight, shorter / 3));
    const near = this.#keysOf(core).flatMap((key) => this.#buckets.get(key) ?? []);
    return [...near, ...this.#large].filter((it) => overlaps(it, core));
  }

  hasRoomFor(box: Box): boolean {
    return this.within(box).length === 0;
  }

  #keysOf({ minY, minX, maxY, maxX }: Box): number[] {
    const [bottom, left, top, right] = [minY, minX, maxY, maxX]
      .map((it) => Math.floor(it / this.rowHeight));
    const keys: number[] = [];
    for (let y = bottom; y <= top; y++) {
      for (let x = left; x <= right; x++) keys.push(y * KEYS_PER_LINE + x);
    }
    return keys;
  }
}

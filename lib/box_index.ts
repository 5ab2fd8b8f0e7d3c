import Flatbush from "npm:flatbush@4.7.0";
import type { Box } from "./geometry.ts";

/** Up to this many items, looking at each is quicker than building a tree. Most wires have fewer. */
const FEW = 64;
const STOP = Symbol("stop");

/** Finds the items whose bounds come near a box. */
export class BoxIndex<T extends Box> {
  readonly items: readonly T[];
  readonly #tree: Flatbush | undefined;

  constructor(items: readonly T[]) {
    this.items = items;
    if (items.length <= FEW) return;
    const tree = this.#tree = new Flatbush(items.length);
    items.forEach((item) => tree.add(item.minX, item.minY, item.maxX, item.maxY));
    tree.finish();
  }

  /** Any item within `reach` of the box that `matches`. The search ends there, however many more are near. */
  find(box: Box, reach: number, matches: (item: T) => boolean): T | undefined {
    const minX = box.minX - reach,
      minY = box.minY - reach,
      maxX = box.maxX + reach,
      maxY = box.maxY + reach;
    const { items } = this;
    if (!this.#tree) {
      for (let i = 0; i < items.length; i++) {
        const item = items[i];
        const isNear = item.minX <= maxX && minX <= item.maxX && item.minY <= maxY &&
          minY <= item.maxY;
        if (isNear && matches(item)) return item;
      }
      return undefined;
    }

    let found: T | undefined, passedOver = 0;
    try {
      this.#tree.search(minX, minY, maxX, maxY, (index) => {
        // Throwing is the only way to stop the search, and is slow enough to save for crowds.
        if (found && ++passedOver > FEW) throw STOP;
        if (!found && matches(items[index])) found = items[index];
        return false;
      });
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
    }
    return found;
  }
}

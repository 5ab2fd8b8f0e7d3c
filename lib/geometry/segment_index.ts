import Flatbush from "npm:flatbush@4.7.0";
import type { Point } from "./plane.ts";
import { distanceToSegment, type Ends, spot } from "./segments.ts";

/** Up to this many items, looking at each is quicker than building a tree. Most wires have fewer. */
const MAX_LINEAR_SEARCH = 64;
const STOP = Symbol("stop");

/** Finds items by the box that their two ends span. */
export class SegmentIndex<T extends Ends> {
  readonly items: readonly T[];
  readonly #tree: Flatbush | undefined;

  constructor(items: readonly T[]) {
    this.items = items;
    if (items.length <= MAX_LINEAR_SEARCH) return;
    const tree = this.#tree = new Flatbush(items.length);
    items.forEach(({ a, b }) => {
      tree.add(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
    });
    tree.finish();
  }

  /** Returns the first item that `matches`, of those whose boxes come within `reach`. */
  find({ a, b }: Ends, reach: number, matches: (item: T) => boolean): T | undefined {
    const minX = Math.min(a.x, b.x) - reach, maxX = Math.max(a.x, b.x) + reach;
    const minY = Math.min(a.y, b.y) - reach, maxY = Math.max(a.y, b.y) + reach;
    if (this.#tree) return this.#search(this.#tree, minX, minY, maxX, maxY, matches);
    const { items } = this;
    for (let i = 0; i < items.length; i++) {
      const { a, b } = items[i];
      if (a.x < minX && b.x < minX || a.x > maxX && b.x > maxX) continue;
      if (a.y < minY && b.y < minY || a.y > maxY && b.y > maxY) continue;
      if (matches(items[i])) return items[i];
    }
    return undefined;
  }

  /** The segments within `reach` of a point, nearest first. The search stops at `maxCount` of them. */
  nearest(point: Point, reach: number, maxCount: number): T[] {
    const found: T[] = [];
    this.find(spot(point), reach, (item) => {
      if (distanceToSegment(point, item) <= reach) found.push(item);
      return found.length >= maxCount;
    });
    return found.sort((a, b) => distanceToSegment(point, a) - distanceToSegment(point, b));
  }

  #search(
    tree: Flatbush,
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    matches: (item: T) => boolean,
  ): T | undefined {
    let found: T | undefined, passedOver = 0;
    try {
      tree.search(minX, minY, maxX, maxY, (index) => {
        // Throwing is the only way to stop the search, and is slow enough to save for crowds.
        if (found && ++passedOver > MAX_LINEAR_SEARCH) throw STOP;
        if (!found && matches(this.items[index])) found = this.items[index];
        return false;
      });
    } catch (thrown) {
      if (thrown !== STOP) throw thrown;
    }
    return found;
  }
}

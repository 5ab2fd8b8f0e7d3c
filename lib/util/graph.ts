import { getOrCreate } from "./collections.ts";

/**
 * Each node that can be reached, after those that it leads to. In a loop, one of those comes later.
 * It does not recurse, so a chain may be of any length.
 */
export function postorder<Node>(
  starts: Iterable<Node>,
  next: (node: Node) => Iterable<Node>,
): Node[] {
  const order: Node[] = [], path: Node[] = [], seen = new Set<Node>();
  const waiting = [starts[Symbol.iterator]()];
  while (waiting.length > 0) {
    const { done, value } = waiting.at(-1)!.next();
    if (done) {
      waiting.pop();
      if (path.length > 0) order.push(path.pop()!);
    } else if (!seen.has(value)) {
      seen.add(value);
      path.push(value);
      waiting.push(next(value)[Symbol.iterator]());
    }
  }
  return order;
}

/** Groups the items that share a key, directly or through others. All keep their order. */
export function groupBySharedKeys<Item>(
  items: readonly Item[],
  keysOf: (item: Item) => Iterable<unknown>,
): Item[][] {
  const sets = new UnionFind(items.length), firsts = new Map<unknown, number>();
  items.forEach((item, i) => {
    for (const key of keysOf(item)) sets.union(getOrCreate(firsts, key, () => i), i);
  });
  return [...Map.groupBy(items, (_, i) => sets.find(i)).values()];
}

/** A union-find keeps disjoint sets of elements, and merges them pair by pair. */
export class UnionFind {
  readonly #parents: number[] = [];

  /** The elements are numbered from 0. `count` is the number of sets. */
  constructor(public count: number) {
    for (let element = 0; element < count; element++) this.#parents.push(element);
  }

  /** Returns the root of an element's set, and halves the path to it. */
  find(element: number): number {
    const parents = this.#parents;
    while (parents[element] !== element) {
      parents[element] = parents[parents[element]];
      element = parents[element];
    }
    return element;
  }

  union(a: number, b: number): void {
    const rootA = this.find(a), rootB = this.find(b);
    if (rootA === rootB) return;
    this.#parents[rootB] = rootA;
    this.count--;
  }
}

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

/** Sorts things into groups, as pairs of them are joined: a union-find. */
export class Groups {
  readonly #parents: number[] = [];

  /** The things are numbered from 0. `count` is the number of groups. */
  constructor(public count: number) {
    for (let thing = 0; thing < count; thing++) this.#parents.push(thing);
  }

  of(thing: number): number {
    const parents = this.#parents;
    while (parents[thing] !== thing) thing = parents[thing] = parents[parents[thing]];
    return thing;
  }

  join(a: number, b: number): void {
    const rootA = this.of(a), rootB = this.of(b);
    if (rootA === rootB) return;
    this.#parents[rootB] = rootA;
    this.count--;
  }
}

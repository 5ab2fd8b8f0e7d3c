/**
 * Where nothing tells some nodes apart, this picks a pair and lets the rest follow from it. The
 * smallest tie goes first: it is the likeliest to be a true symmetry, and may settle larger ones.
 */

import { likeness, LOCAL_RADIUS, MAX_RADIUS } from "./colours.ts";
import { type Both, both, type Node } from "./graph.ts";
import type { Bucket, Pairing } from "./pairing.ts";
import { classesAt } from "./seeds.ts";
import { MAX_BUCKET, spread } from "./spread.ts";

const RADII = [MAX_RADIUS, LOCAL_RADIUS, 4, 2, 1, 0];
/** After this share of the free nodes has been paired, the colours are too old to pick by. */
const STALE_SHARE = 1 / 4;

/** Nodes of one colour that are in one bucket, or that have no paired neighbour. */
interface Tie {
  readonly bucket: Bucket | undefined;
  readonly nodes: Both<Node[]>;
}

/** Breaks the ties at the widest radius that has any. */
export function breakTies(pairing: Pairing, free: readonly Node[]): void {
  const start = pairing.history.length;
  for (const radius of RADII) {
    const ties = new Ties(radius);
    ties.addBuckets(new Set(free.flatMap((node) => pairing.bucketOf(node) ?? [])));
    // Without a paired neighbour, a narrow colour is too little to go on.
    if (radius >= LOCAL_RADIUS || start === 0) ties.addUntouched(free);
    while (pairing.history.length - start <= STALE_SHARE * free.length) {
      const nodes = ties.next(pairing);
      if (!nodes) break;
      const a = nodes[0].at(-1)!, b = likeliest(a, nodes[1]);
      const isChoice = b !== a.hint && nodes[0].length + nodes[1].length > 2;
      pairing.add(a, b, isChoice ? "choice" : "wiring");
      ties.addBuckets(spread(pairing));
    }
    if (pairing.history.length > start) return;
  }
}

class Ties {
  /** A stack for each power of two of their sizes. The last has those apart from all pairs. */
  readonly #stacks = Array.from({ length: 34 }, (): Tie[] => []);
  readonly #largeBuckets = new Set<Bucket>();

  constructor(readonly radius: number) {}

  addBuckets(buckets: Iterable<Bucket>): void {
    for (const bucket of buckets) {
      // A large bucket comes again each time that a node leaves it, and is read only once.
      if (this.#largeBuckets.has(bucket)) continue;
      const [as, bs] = bucket.nodes;
      if (as.size + bs.size > 2 * MAX_BUCKET) this.#largeBuckets.add(bucket);
      for (const nodes of classesAt(this.radius, [...as, ...bs])) {
        this.#stacks[32 - Math.clz32(sizeOf(nodes))].push({ bucket, nodes });
      }
    }
  }

  addUntouched(free: readonly Node[]): void {
    const untouched = free.filter(({ pairedEdges, edges }) =>
      pairedEdges === 0 && edges.length > 0
    );
    for (const nodes of classesAt(this.radius, untouched).sort((x, y) => sizeOf(y) - sizeOf(x))) {
      this.#stacks.at(-1)!.push({ bucket: undefined, nodes });
    }
  }

  /** The last few nodes on each side of the smallest tie that still stands. */
  next(pairing: Pairing): Both<Node[]> | undefined {
    for (const stack of this.#stacks) {
      for (; stack.length > 0; stack.pop()) {
        const { bucket, nodes } = stack.at(-1)!;
        const isIn = (node: Node): boolean => !node.partner && pairing.bucketOf(node) === bucket;
        const last = both((side) => lastFew(nodes[side], isIn));
        if (last.every(({ length }) => length > 0)) return last;
      }
    }
  }
}

/** It drops the nodes that it meets and that have left the tie. */
function lastFew(nodes: Node[], isIn: (node: Node) => boolean): Node[] {
  const few: Node[] = [];
  while (few.length < MAX_BUCKET && nodes.length > 0) {
    const node = nodes.pop()!;
    if (isIn(node)) few.unshift(node);
  }
  nodes.push(...few);
  return few;
}

/** Colours do not count the pins of a hub, so that is done here. */
function likeliest(a: Node, bs: readonly Node[]): Node {
  if (a.hint && !a.hint.partner && a.hint.signature === a.signature) return a.hint;
  const gap = (b: Node): number => Math.abs(a.edges.length - b.edges.length);
  return bs.reduce((x, y) => (likeness(a, y) - likeness(a, x) || gap(x) - gap(y)) >= 0 ? y : x);
}

function sizeOf([as, bs]: Both<Node[]>): number {
  return as.length + bs.length;
}

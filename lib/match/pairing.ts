/** The pairs found so far. Each can be undone. */

import { getOrCreate } from "../util/collections.ts";
import { type Both, edgeBetween, type Node, type PlainGraph } from "./graph.ts";
import { mix } from "./hash.ts";

/** The free nodes of each side that have one label, and the same edges to paired nodes. */
export interface Bucket {
  readonly key: number;
  readonly nodes: Both<Set<Node>>;
}

/** Why two nodes were paired. */
export type Reason =
  /** The caller said so. */
  | "given"
  /** They have one name or place, or another clue in common. */
  | "hint"
  /** Nothing else has their surroundings. */
  | "unique"
  /** They are on the same paired neighbours. */
  | "wiring"
  /** They differ, but less than from any other. */
  | "nearest"
  /** Others would fit as well. */
  | "choice";

export class Pairing {
  /** The first side's paired nodes, oldest first. */
  readonly history: Node[] = [];
  /** For each of those, why it has its partner. */
  readonly reasons = new Map<Node, Reason>();
  /** The buckets that have changed. Its reader empties it. */
  readonly touched = new Set<Bucket>();
  readonly #buckets = new Map<number, Bucket>();

  /**
   * Starts without pairs. The graphs must not be labelled anew while it is in use. Two nodes are
   * paired for their wiring only if `admits` agrees, which is given the first side's node first.
   */
  constructor(
    readonly graphs: Both<PlainGraph>,
    readonly admits: (a: Node, b: Node) => boolean = () => true,
  ) {
    for (const node of graphs.flatMap(({ nodes }) => nodes)) {
      node.partner = undefined;
      node.signature = node.pairedEdges = node.pairedPins = 0;
    }
  }

  /** The nodes of both sides that have no partner. */
  free(): Node[] {
    return this.graphs.flatMap(({ nodes }) => nodes.filter((it) => !it.partner));
  }

  /** A node without a paired neighbour is in none. */
  bucketOf(node: Node): Bucket | undefined {
    return node.pairedEdges > 0 ? this.#buckets.get(keyOf(node)) : undefined;
  }

  add(a: Node, b: Node, reason: Reason): void {
    this.#link(a, b);
    this.#record(a, b, reason);
  }

  /** These may be nearly all pairs, so this keeps their nodes out of the buckets on the way. */
  addGiven(pairs: readonly Both<Node>[]): void {
    for (const [a, b] of pairs) this.#link(a, b);
    for (const [a, b] of pairs) this.#record(a, b, "given");
  }

  /** Undoes the pairs that were added after the history had this length. */
  rollBack(length: number): void {
    while (this.history.length > length) this.#remove(this.history.pop()!);
    this.touched.clear();
  }

  #link(a: Node, b: Node): void {
    this.#leave(a);
    this.#leave(b);
    a.partner = b;
    b.partner = a;
  }

  #record(a: Node, b: Node, reason: Reason): void {
    this.#tellNeighbours(a, 1);
    this.#tellNeighbours(b, 1);
    this.history.push(a);
    this.reasons.set(a, reason);
  }

  /** Undoes one pair, and leaves those that have followed from it. */
  undo(a: Node): void {
    this.history.splice(this.history.lastIndexOf(a), 1);
    this.#remove(a);
  }

  #remove(a: Node): void {
    const b = a.partner!;
    this.#tellNeighbours(a, -1);
    this.#tellNeighbours(b, -1);
    a.partner = b.partner = undefined;
    this.#enter(a);
    this.#enter(b);
    this.reasons.delete(a);
  }

  #tellNeighbours(node: Node, sign: 1 | -1): void {
    const id = idOfPair(node);
    for (const { to, label, ports } of node.edges) {
      if (!to.partner) this.#leave(to);
      to.signature = to.signature + sign * mix(label, id) | 0;
      to.pairedEdges += sign;
      to.pairedPins += sign * ports.length;
      if (!to.partner) this.#enter(to);
    }
  }

  #enter(node: Node): void {
    if (node.pairedEdges === 0) return;
    const key = keyOf(node);
    const bucket = getOrCreate(this.#buckets, key, (): Bucket => ({
      key,
      nodes: [new Set(), new Set()],
    }));
    bucket.nodes[node.side].add(node);
    this.touched.add(bucket);
  }

  #leave(node: Node): void {
    const bucket = this.bucketOf(node);
    if (!bucket) return;
    bucket.nodes[node.side].delete(node);
    if (bucket.nodes[0].size + bucket.nodes[1].size > 0) this.touched.add(bucket);
    else this.#buckets.delete(bucket.key);
  }
}

/** A hash that the two nodes of a pair share. */
export function idOfPair(node: Node): number {
  return mix((node.side === 0 ? node : node.partner!).index, 0x51ed);
}

/** Whether a paired node's edges to other paired nodes are all its partner's too. */
export function fits(node: Node): boolean {
  return node.signature === node.partner!.signature;
}

/** The number of edges to paired nodes that two nodes share, whatever their labels. */
export function sharedEdges(one: Node, other: Node): number {
  const [small, large] = one.edges.length <= other.edges.length ? [one, other] : [other, one];
  let count = 0;
  for (const { to, drives } of small.edges) {
    if (to.partner && edgeBetween(large, to.partner)?.drives === drives) count++;
  }
  return count;
}

function keyOf({ label, signature }: Node): number {
  return mix(label, signature);
}

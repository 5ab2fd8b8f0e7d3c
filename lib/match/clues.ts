/** Pairs that something other than the wiring suggests, such as a name or a place. */

import { getOrCreate } from "../util/collections.ts";
import type { Both, Node } from "./graph.ts";
import type { Pairing } from "./pairing.ts";

/** The pairs of cells, and of wires, that share a key which no third one has. */
export function soleSharers(
  nodes: readonly Node[],
  keysOf: (node: Node) => Iterable<unknown>,
): Both<Node>[] {
  const cells = new Map<unknown, Node[]>(), wires = new Map<unknown, Node[]>();
  for (const node of nodes) {
    for (const key of keysOf(node)) {
      if (key !== undefined) getOrCreate(node.isCell ? cells : wires, key, () => []).push(node);
    }
  }
  return [...cells.values(), ...wires.values()]
    .filter((own): own is [Node, Node] => own.length === 2 && own[0].side < own[1].side);
}

/** A node keeps the first hint that it gets. */
export function addHint(a: Node, b: Node): void {
  if (a.hint || b.hint) return;
  a.hint = b;
  b.hint = a;
}

/** Makes those of the pairs whose nodes are still free, however they are wired. */
export function pairAll(pairing: Pairing, pairs: readonly Both<Node>[]): void {
  for (const [a, b] of pairs) if (!a.partner && !b.partner) pairing.add(a, b, "hint");
}

/**
 * Spreads from the pairs to their neighbours, as long as those fit exactly. Nodes that look alike
 * far around go first. So the surroundings of a mistake are reached last, and from all sides.
 */

import { likeness, MAX_RADIUS } from "./colours.ts";
import type { Node } from "./graph.ts";
import type { Bucket, Pairing } from "./pairing.ts";

/** Comparing all nodes of a larger bucket with each other would cost too much. */
export const MAX_BUCKET = 16;
/** A name or a place outweighs any likeness. */
const HINTED = MAX_RADIUS + 2;

/** Returns the buckets that it met and could not resolve, latest last. */
export function spread(pairing: Pairing): Bucket[] {
  const queues = Array.from({ length: HINTED + 1 }, (): Bucket[] => []), ties: Bucket[] = [];
  for (let level = HINTED; level >= 0;) {
    for (const bucket of pairing.touched) {
      if (bucket.nodes[0].size === 0 || bucket.nodes[1].size === 0) continue;
      const best = bestPairIn(bucket);
      if (!best) {
        ties.push(bucket);
        continue;
      }
      const own = evidenceFor(...best);
      queues[own].push(bucket);
      level = Math.max(level, own);
    }
    pairing.touched.clear();
    const bucket = queues[level].pop();
    if (!bucket) {
      level--;
      continue;
    }
    const best = bestPairIn(bucket);
    if (best && evidenceFor(...best) >= level && pairing.admits(...best)) {
      pairing.add(...best, "wiring");
    }
  }
  return ties;
}

function evidenceFor(a: Node, b: Node): number {
  return a.hint === b ? HINTED : likeness(a, b);
}

/** The likeliest two nodes of which each suits the other better than any third does. */
function bestPairIn({ nodes: [as, bs] }: Bucket): [Node, Node] | undefined {
  if (as.size > MAX_BUCKET || bs.size > MAX_BUCKET) return undefined;
  let best: [Node, Node] | undefined;
  for (const a of as) {
    const b = favouriteOf(a, bs);
    if (!b || favouriteOf(b, as) !== a) continue;
    if (!best || evidenceFor(a, b) > evidenceFor(...best)) best = [a, b];
  }
  return best;
}

function favouriteOf(node: Node, others: ReadonlySet<Node>): Node | undefined {
  let favourite: Node | undefined, most = -1;
  for (const other of others) {
    const evidence = evidenceFor(node, other);
    if (evidence >= most) favourite = evidence > most ? other : undefined;
    most = Math.max(most, evidence);
  }
  return favourite;
}

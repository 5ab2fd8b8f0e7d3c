/** Where nothing tells some nodes apart, this picks a pair and lets the rest follow from it. */

import { likeness, LOCAL_RADIUS, MAX_RADIUS } from "./colours.ts";
import type { Node } from "./graph.ts";
import type { Bucket, Pairing } from "./pairing.ts";
import { classesAt } from "./seeds.ts";
import { spread } from "./spread.ts";

const RADII = [MAX_RADIUS, LOCAL_RADIUS, 4, 2, 1, 0];
/** After this share of the free nodes has been paired, the colours are too old to pick by. */
const STALE_SHARE = 1 / 8;

/** Breaks the ties at the widest radius that has any. */
export function breakTies(pairing: Pairing, free: readonly Node[]): void {
  const start = pairing.history.length;
  for (const radius of RADII) {
    const limit = radius === MAX_RADIUS ? Infinity : start + STALE_SHARE * free.length;
    // Without a paired neighbour, a narrow colour is too little to go on.
    const mayStartAnywhere = radius >= LOCAL_RADIUS || start === 0 && radius > 1;
    const classes = classesAt(radius, free).map(([as, bs]) => ({ as, bs }))
      .sort((x, y) => x.as.length * x.bs.length - y.as.length * y.bs.length);
    const pending = [...new Set(free.flatMap((node) => pairing.bucketOf(node) ?? []))]
      .sort((x, y) => sizeOf(y) - sizeOf(x));
    while (pairing.history.length <= limit) {
      // The latest choice goes on first, because the ties next to it may depend on it.
      const choice = chooseInBuckets(pending, radius) ??
        (mayStartAnywhere ? chooseInClasses(classes) : undefined);
      if (!choice) break;
      pairing.add(choice.a, choice.b, choice.rivals > 1 ? "choice" : "wiring");
      for (const bucket of spread(pairing)) pending.push(bucket);
    }
    if (pairing.history.length > start) return;
  }
}

interface Choice {
  readonly a: Node;
  readonly b: Node;
  /** The number of nodes that fit equally well. */
  readonly rivals: number;
}

/** Of a larger bucket, only so many nodes are looked at. */
const MAX_SAMPLE = 32;

function chooseInBuckets(pending: Bucket[], radius: number): Choice | undefined {
  for (; pending.length > 0; pending.pop()) {
    const { nodes } = pending.at(-1)!;
    const [as, bs] = nodes.map((it) => it.values().take(MAX_SAMPLE).toArray());
    for (const a of as) {
      const alike = bs.filter((b) => likeness(a, b) > radius);
      if (alike.length === 0) continue;
      const b = a.hint && nodes[1].has(a.hint) ? a.hint : alike[0];
      const rivals = bs.length === MAX_SAMPLE
        ? nodes[1].size
        : Math.max(alike.length, as.filter((it) => likeness(it, b) > radius).length);
      return { a, b, rivals: b === a.hint ? 1 : rivals };
    }
  }
}

/** The classes are used up as it goes. */
function chooseInClasses(classes: { as: Node[]; bs: Node[] }[]): Choice | undefined {
  const isUntouched = (node: Node): boolean => !node.partner && node.pairedEdges === 0;
  for (; classes.length > 0; classes.shift()) {
    const { as, bs } = classes[0];
    for (const nodes of [as, bs]) {
      while (nodes.length > 0 && !isUntouched(nodes.at(-1)!)) nodes.pop();
    }
    const a = as.at(-1), b = bs.at(-1);
    if (a && b && a.edges.length > 0) return { a, b, rivals: Math.max(as.length, bs.length) };
  }
}

function sizeOf({ nodes: [as, bs] }: Bucket): number {
  return as.size + bs.size;
}

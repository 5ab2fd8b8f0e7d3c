/** Starts new regions of pairs, at nodes whose surroundings are rare on both sides. */

import { likeness } from "./colours.ts";
import type { Both, Node } from "./graph.ts";
import { fits, type Pairing } from "./pairing.ts";
import { spread } from "./spread.ts";

/** A region with this many sound pairs is no accident. */
const MIN_REGION = 16;
/** One with this many is kept without a look at other seeds. */
const SURE_REGION = 100;
const MAX_RIVALS = 8;
const MAX_TRIALS = 400;

/** The free nodes that have one colour at a radius, for each colour that both sides have. */
export function classesAt(radius: number, nodes: readonly Node[]): Both<Node[]>[] {
  const classes = new Map<number, Both<Node[]>>();
  for (const node of nodes) {
    if (node.partner) continue;
    const colour = node.colours[radius];
    if (node.side === 0 && !classes.has(colour)) classes.set(colour, [[], []]);
    classes.get(colour)?.[node.side].push(node);
  }
  return [...classes.values()].filter(([, bs]) => bs.length > 0);
}

/** Pairs the nodes that alone have their colour at a wide radius. */
export function plantSureSeeds(pairing: Pairing, free: readonly Node[], radius: number): void {
  for (const [as, bs] of classesAt(radius, free)) {
    if (as.length > 1 || bs.length > 1) continue;
    const start = pairing.history.length, sound = tryOut(pairing, as[0], bs[0]);
    if (sound < Math.min(MIN_REGION, pairing.history.length - start)) pairing.rollBack(start);
  }
}

/**
 * A narrow colour can be equal by accident. So this tries many seeds, and keeps the one from which
 * the most grows. A part of a chip, with its open edges, may have no better seeds.
 */
export function plantBestSeed(pairing: Pairing, free: readonly Node[], radii: number[]): void {
  const start = pairing.history.length;
  const seeds = radii.flatMap((radius) => classesAt(radius, free))
    .filter(([as, bs]) => Math.min(as.length, bs.length) === 1)
    .map(([as, bs]) => as.flatMap((a) => bs.map((b): Both<Node> => [a, b])))
    .filter((rivals) => rivals.length <= MAX_RIVALS)
    .sort((x, y) => x.length - y.length).flat().slice(0, MAX_TRIALS);
  const smallest = Math.min(...pairing.graphs.map(({ nodes }) => nodes.length));
  let best: Both<Node> | undefined, most = Math.min(MIN_REGION, smallest / 4) - 1;
  for (const seed of seeds) {
    const sound = tryOut(pairing, ...seed);
    pairing.rollBack(start);
    if (sound > most) [best, most] = [seed, sound];
    if (most >= SURE_REGION) break;
  }
  if (best) tryOut(pairing, ...best);
}

/** Spreads from a seed, and returns how many more of the new pairs are sound than are not. */
function tryOut(pairing: Pairing, a: Node, b: Node): number {
  if (a.partner || b.partner || a.signature !== b.signature) return 0;
  const start = pairing.history.length;
  pairing.add(a, b, "unique");
  spread(pairing);
  return pairing.history.slice(start).reduce((sum, node) => sum + soundness(node), 0);
}

/** An open wire is never like its partner, which is nothing against it. */
function soundness(node: Node): number {
  if (!fits(node)) return -1;
  if (likeness(node, node.partner!) > 1) return 1;
  return node.isOpen || node.partner!.isOpen ? 0 : -1;
}

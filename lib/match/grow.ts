/** The matcher's loop. Its caller says in what ways to find pairs. */

import { colour } from "./colours.ts";
import type { Node } from "./graph.ts";
import type { Pairing } from "./pairing.ts";
import { spread } from "./spread.ts";

/** One way to find pairs among the free nodes, whose colours are fresh. */
export type Step = (pairing: Pairing, free: readonly Node[]) => void;

/**
 * Each round colours all free nodes. After some rounds that pair no more than this share of them,
 * the bolder steps are taken as well, or a regular array would need a round for each of its rows.
 */
const CRAWL_SHARE = 1 / 200, MAX_SLOW_ROUNDS = 4;

/** The surest step comes first. After one that finds a pair, it starts again at the top. */
export function grow(pairing: Pairing, steps: readonly Step[]): void {
  for (let count = -1, slowRounds = 0; count < pairing.history.length;) {
    count = pairing.history.length;
    const free = pairing.free();
    colour(free);
    // Fresh colours may resolve a bucket that was a tie before.
    for (const node of free) if (node.pairedEdges > 0) pairing.touched.add(pairing.bucketOf(node)!);
    spread(pairing);
    const crawl = CRAWL_SHARE * free.length, enough = slowRounds < MAX_SLOW_ROUNDS ? 0 : crawl;
    for (const step of steps) if (pairing.history.length - count <= enough) step(pairing, free);
    slowRounds = pairing.history.length - count <= crawl ? slowRounds + 1 : 0;
  }
}

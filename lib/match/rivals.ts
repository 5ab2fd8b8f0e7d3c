/** For a caller that breaks no ties, this lists them. */

import { likeness, MAX_RADIUS } from "./colours.ts";
import type { Node } from "./graph.ts";
import { nearestTo } from "./near.ts";
import type { Pairing } from "./pairing.ts";
import { classesAt } from "./seeds.ts";

/** Of more rivals than this, two are enough to show that there is a tie. */
const MAX_LISTED = 24;

/** For each node of the first side that growth has left free, those that suit it equally well. */
export function rivalsIn(pairing: Pairing): Map<Node, Node[]> {
  const free = pairing.free(), rivals = new Map<Node, Node[]>();
  for (const [as, bs] of classesAt(MAX_RADIUS, free)) {
    const listed = bs.length > MAX_LISTED ? bs.slice(0, 2) : bs;
    for (const a of as) rivals.set(a, listed.filter((b) => pairing.admits(a, b)));
  }
  for (const a of free) {
    if (a.side > 0 || rivals.has(a)) continue;
    const nearest = nearestTo(a, pairing).nodes;
    const most = Math.max(...nearest.map((b) => likeness(a, b)));
    if (nearest.length <= MAX_LISTED) rivals.set(a, nearest.filter((b) => likeness(a, b) === most));
  }
  return rivals;
}

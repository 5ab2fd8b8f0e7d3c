/**
 * Weisfeiler-Leman colour refinement. Each round hashes a node's colour with those of its
 * neighbours, so equal colours at a radius suggest equal structure that far around.
 */

import type { Node } from "./graph.ts";
import { mix } from "./hash.ts";
import { idOfPair } from "./pairing.ts";

/** Up to this radius, colours do not pass through hubs, so that a mistake spoils only a few. */
export const LOCAL_RADIUS = 6;
export const MAX_RADIUS = 14;
/** A hub is a wire with more pins than this, such as a clock or a bus. */
export const MAX_LOCAL_PINS = 12;

const HUB = 1, OPEN = 2;

/** Colours the nodes that have no partner. A paired neighbour stands for its pair at any radius. */
export function colour(free: readonly Node[], maxRadius = MAX_RADIUS): void {
  for (const node of free) node.colours[0] = node.label;
  for (let radius = 0; radius < maxRadius; radius++) {
    for (let i = 0; i < free.length; i++) {
      const node = free[i];
      node.colours[radius + 1] = mix(node.colours[radius] + 1, surroundings(node, radius));
    }
  }
}

/** The number of radii at which two nodes have the same colour. */
export function likeness(a: Node, b: Node): number {
  let radius = 0;
  while (radius <= MAX_RADIUS && a.colours[radius] === b.colours[radius]) radius++;
  return radius;
}

function surroundings({ isCell, isOpen, edges }: Node, radius: number): number {
  if (!isCell && radius < LOCAL_RADIUS && edges.length > MAX_LOCAL_PINS) return HUB;
  // An open wire is cut short, and must not look like a whole one that has as few pins.
  let sum = isOpen ? OPEN : 0;
  for (let i = 0; i < edges.length; i++) {
    const { to, label } = edges[i];
    if (to.parallelTo) continue;
    sum = sum + mix(label, to.partner ? idOfPair(to) : to.colours[radius]) | 0;
  }
  return sum;
}

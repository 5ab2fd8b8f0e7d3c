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

/**
 * Colours all the nodes that have no partner. A paired neighbour stands for its pair at any radius.
 * The rounds run on flat arrays, since in a large chip each step from node to node misses the cache.
 */
export function colour(free: readonly Node[], maxRadius = MAX_RADIUS): void {
  const { starts, neighbours, labels, fixed, isHub } = surroundingsOf(free);
  const rounds = [Int32Array.from(free, ({ label }) => label)];
  for (let radius = 0; radius < maxRadius; radius++) {
    const last = rounds[radius], next = new Int32Array(free.length);
    for (let i = 0; i < free.length; i++) {
      let sum = fixed[i];
      if (isHub[i] && radius < LOCAL_RADIUS) sum = HUB;
      else {
        for (let at = starts[i]; at < starts[i + 1]; at++) {
          sum = sum + mix(labels[at], last[neighbours[at]]) | 0;
        }
      }
      next[i] = mix(last[i] + 1, sum);
    }
    rounds.push(next);
  }
  free.forEach(({ colours }, i) => {
    for (let radius = 0; radius <= maxRadius; radius++) colours[radius] = rounds[radius][i];
  });
}

/** The number of radii at which two nodes have the same colour. */
export function likeness(a: Node, b: Node): number {
  let radius = 0;
  while (radius <= MAX_RADIUS && a.colours[radius] === b.colours[radius]) radius++;
  return radius;
}

/** Nodes are named by their places in the list of free ones. */
interface Surroundings {
  /** The edges of node `i` to free nodes are those from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly neighbours: Int32Array;
  readonly labels: Int32Array;
  /** A hash of what is the same at every radius. */
  readonly fixed: Int32Array;
  readonly isHub: Uint8Array;
}

function surroundingsOf(free: readonly Node[]): Surroundings {
  const keyOf = ({ index, side }: Node): number => 2 * index + side;
  const places = new Int32Array(free.reduce((most, it) => Math.max(most, keyOf(it)), 0) + 1);
  free.forEach((node, i) => places[keyOf(node)] = i);
  const size = free.reduce((sum, { edges }) => sum + edges.length, 0);
  const starts = new Int32Array(free.length + 1), fixed = new Int32Array(free.length);
  const neighbours = new Int32Array(size), labels = new Int32Array(size);
  const isHub = new Uint8Array(free.length);
  let at = 0;
  free.forEach(({ isCell, isOpen, edges }, i) => {
    isHub[i] = Number(!isCell && edges.length > MAX_LOCAL_PINS);
    // An open wire is cut short, and must not look like a whole one that has as few pins.
    fixed[i] = isOpen ? OPEN : 0;
    for (const { to, label } of edges) {
      if (to.parallelTo) continue;
      if (to.partner) fixed[i] += mix(label, idOfPair(to));
      else {
        neighbours[at] = places[keyOf(to)];
        labels[at++] = label;
      }
    }
    starts[i + 1] = at;
  });
  return { starts, neighbours, labels, fixed, isHub };
}

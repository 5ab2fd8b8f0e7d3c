/** Pairs nodes that nearly fit: those with a wrong pin, and cells of another type. */

import { MAX_LOCAL_PINS } from "./colours.ts";
import { edgeBetween, type Node } from "./graph.ts";
import { type Pairing, sharedEdges } from "./pairing.ts";
import { spread } from "./spread.ts";

/** Fits with so many points in their favour are paired before those with fewer are looked for. */
const TIERS = [4, 3, 2, 1];
/** Candidates are sought on a hub only if there is nothing else, and never on a larger one. */
const MAX_SCANNED_PINS = 200;

/** How well two nodes fit. More is better, and a later entry counts only if the earlier are equal. */
type Fit = readonly [points: number, ...tieBreakers: number[]];

interface Offer {
  readonly to: Node;
  readonly fit: Fit;
}

export function pairNearFits(pairing: Pairing, free: readonly Node[]): void {
  for (let count = -1; count < pairing.history.length;) {
    count = pairing.history.length;
    free = free.filter((it) => !it.partner);
    const offers = new Map(free.map((node) => [node, bestOfferFor(node, pairing)]));
    const mutual = free.filter((a) => a.side === 0 && offers.get(offers.get(a)?.to!)?.to === a)
      .map((a) => ({ a, ...offers.get(a)!, known: a.pairedEdges }))
      .sort((x, y) => compareFits(y.fit, x.fit));
    const tier = TIERS.find((it) => mutual[0]?.fit[0] >= it) ?? Infinity;
    for (const { a, to, fit: [points], known } of mutual) {
      if (points < tier || a.partner || to.partner || a.pairedEdges !== known) continue;
      pairing.add(a, to, "nearest");
      spread(pairing);
    }
  }
}

/** The free nodes that fit this one best, and how well. */
export function nearestTo(node: Node, { admits }: Pairing): { nodes: Node[]; fit: Fit } {
  let nodes: Node[] = [], best: Fit = [-Infinity];
  for (const to of node.pairedEdges > 0 ? candidatesFor(node) : []) {
    const fit = (node.side === 0 ? admits(node, to) : admits(to, node)) && fitOf(node, to);
    if (!fit) continue;
    const order = compareFits(fit, best);
    if (order > 0) [nodes, best] = [[], fit];
    if (order >= 0) nodes.push(to);
  }
  return { nodes, fit: best };
}

/** There is none if two are equally good. */
function bestOfferFor(node: Node, pairing: Pairing): Offer | undefined {
  const { nodes, fit } = nearestTo(node, pairing);
  return nodes.length === 1 ? { to: nodes[0], fit } : undefined;
}

function candidatesFor(node: Node): Set<Node> {
  const found = new Set<Node>(node.hint && !node.hint.partner ? [node.hint] : []);
  const paired = node.edges.filter(({ to }) => to.partner)
    .sort((x, y) => x.to.partner!.edges.length - y.to.partner!.edges.length);
  for (const { to, drives } of paired) {
    const { edges } = to.partner!;
    if (edges.length > (found.size > 0 ? MAX_LOCAL_PINS : MAX_SCANNED_PINS)) break;
    for (const edge of edges) if (!edge.to.partner && edge.drives === drives) found.add(edge.to);
  }
  return found;
}

function isPlausible(one: Node, other: Node, shared: number, missing: number): boolean {
  if (shared > 0 && (one.hint === other || one.parallelTo || other.parallelTo)) return true;
  if (one.label === other.label) return true;
  // Cells of different kinds need most of their wires in common, or the one that they drive.
  const most = Math.max(one.edges.length, other.edges.length);
  if (2 * shared < most) return false;
  return shared === most || shared > Math.max(1, missing / 2) ||
    missing === 0 && one.edges.some(({ to, drives }) => drives && to.partner);
}

function fitOf(one: Node, other: Node): Fit | undefined {
  const shared = sharedEdges(one, other);
  const missing = one.pairedEdges + other.pairedEdges - 2 * shared;
  if (!isPlausible(one, other, shared, missing)) return undefined;
  let drivers = 0, roles = 0;
  const [small, large] = one.edges.length <= other.edges.length ? [one, other] : [other, one];
  for (const { to, label, drives } of small.edges) {
    const edge = to.partner && edgeBetween(large, to.partner), wire = one.isCell ? to : large;
    if (edge?.label === label) roles++;
    if (drives && edge?.drives && wire.edges.length <= MAX_LOCAL_PINS) drivers++;
  }
  // A wire that is cut or shorted lacks any number of pins, and is still the same wire.
  const movedPins = one.isCell ? Math.floor(missing / 2) : 0;
  return [
    shared - movedPins + +(one.label === other.label) + +(one.hint === other),
    // An output has one driver as a rule, so it says more than an input.
    drivers,
    -missing,
    roles,
    // Of cells in parallel, the first stands for all.
    +!(one.parallelTo || other.parallelTo),
  ];
}

function compareFits(x: Fit, y: Fit): number {
  const at = x.findIndex((value, i) => value !== y[i]);
  return at < 0 ? 0 : x[at] - y[at];
}

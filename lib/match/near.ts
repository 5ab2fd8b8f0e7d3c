/** Pairs nodes that nearly fit: those with a wrong pin, and cells of another type. */

import { MAX_LOCAL_PINS } from "./colours.ts";
import { edgeBetween, type Node } from "./graph.ts";
import { type Pairing, sharedEdges } from "./pairing.ts";
import { spread } from "./spread.ts";

/** A shared edge adds 1 to a score, and so much is added or taken for the rest. */
const WEIGHTS = {
  missingEdge: -0.4,
  sameLabel: 0.9,
  sameRole: 0.1,
  /** An output has one driver as a rule, so it says more than an input. */
  sharedDriver: 0.3,
  hint: 1,
  /** Of cells in parallel, the first stands for all. */
  parallel: -0.05,
};
/** The pairs of each tier are made before those of the next are looked for. */
const TIERS = [4, 2.5, 1.5, 1];
/** Candidates are sought on a hub only if there is nothing else, and never on a larger one. */
const MAX_SCANNED_PINS = 200;

interface Offer {
  readonly to: Node;
  readonly score: number;
}

export function pairNearFits(pairing: Pairing, free: readonly Node[]): void {
  for (let count = -1; count < pairing.history.length;) {
    count = pairing.history.length;
    free = free.filter((it) => !it.partner);
    const offers = new Map(free.map((node) => [node, bestOfferFor(node, pairing)]));
    const mutual = free.filter((a) => a.side === 0 && offers.get(offers.get(a)?.to!)?.to === a)
      .map((a) => ({ a, ...offers.get(a)!, known: a.pairedEdges }))
      .sort((x, y) => y.score - x.score);
    const tier = TIERS.find((it) => mutual[0]?.score >= it) ?? Infinity;
    for (const { a, to, score, known } of mutual) {
      if (score < tier || a.partner || to.partner || a.pairedEdges !== known) continue;
      pairing.add(a, to, "nearest");
      spread(pairing);
    }
  }
}

/** The free nodes that fit this one best, and their score. */
export function nearestTo(node: Node, { admits }: Pairing): { nodes: Node[]; score: number } {
  const best = { nodes: [] as Node[], score: -Infinity };
  for (const to of node.pairedEdges > 0 ? candidatesFor(node) : []) {
    if (!(node.side === 0 ? admits(node, to) : admits(to, node))) continue;
    const score = scoreOf(node, to);
    if (score > best.score + 1e-6) [best.nodes, best.score] = [[to], score];
    else if (score > best.score - 1e-6) best.nodes.push(to);
  }
  return best;
}

/** There is none if two are equally good. */
function bestOfferFor(node: Node, pairing: Pairing): Offer | undefined {
  const { nodes, score } = nearestTo(node, pairing);
  return nodes.length === 1 ? { to: nodes[0], score } : undefined;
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
  const most = Math.max(one.edges.length, other.edges.length), isMostShared = 2 * shared >= most;
  // Large blocks of unknown types all have one label.
  if (one.label === other.label) return isMostShared || !one.isCell || most <= MAX_LOCAL_PINS;
  return shared === most || isMostShared && shared > Math.max(1, missing / 2);
}

function scoreOf(one: Node, other: Node): number {
  const shared = sharedEdges(one, other), isHinted = one.hint === other;
  const missing = one.pairedEdges + other.pairedEdges - 2 * shared;
  if (!isPlausible(one, other, shared, missing)) return -Infinity;
  let score = shared + (isHinted ? WEIGHTS.hint : 0);
  if (one.label === other.label) score += WEIGHTS.sameLabel;
  if (one.parallelTo || other.parallelTo) score += WEIGHTS.parallel;
  // A wire that is cut or shorted lacks any number of pins, and is still the same wire.
  score += WEIGHTS.missingEdge * (one.isCell ? missing : missing / (missing + shared));
  const [small, large] = one.edges.length <= other.edges.length ? [one, other] : [other, one];
  for (const { to, label, drives } of small.edges) {
    const edge = to.partner && edgeBetween(large, to.partner);
    if (edge?.label === label) score += WEIGHTS.sameRole;
    const wire = one.isCell ? to : large;
    if (drives && edge?.drives && wire.edges.length <= MAX_LOCAL_PINS) {
      score += WEIGHTS.sharedDriver;
    }
  }
  return score;
}

/** Pairs up the nodes of two graphs. The surest pairs come first, and are evidence for the next. */

import { namesOf } from "../query/lookup.ts";
import { getOrCreate } from "../util/collections.ts";
import { type Edge, MAX_LOCAL_PINS, type Node, type Pairs, RADIUS } from "./graph.ts";

/** Each kind of evidence adds its weight to a score. Each radius of equal colour adds 1. */
const WEIGHTS = { allPins: 12, place: 8, alias: 4, uniqueColour: 3, name: 2 };
/** The radii at which a colour may suggest a pair. */
const SEED_RADII = [RADIUS, 4, 2];
const MAX_CANDIDATES = 24;

interface Proposal {
  readonly old: Node;
  /** The best candidates. There are several if they are equally good. */
  readonly best: readonly Node[];
  readonly score: number;
}

type Index = Map<unknown, Node[]>;

export class Growth {
  readonly #byName: Index = new Map();
  readonly #byPlace: Index;
  readonly #byColour: readonly { radius: number; olds: Index; news: Index }[];
  /** For a new node with many pins, its neighbours by port. Paired ones are dropped when met. */
  readonly #fans = new Map<Node, Map<number, Set<Edge>>>();
  /** The old nodes that wait, by the score of their last proposal. */
  readonly #queue = new Map<number, Set<Node>>();

  /** The pairs that it finds are added to `pairs`. */
  constructor(readonly pairs: Pairs) {
    pairTwins(pairs);
    const olds = this.#freeOlds(), news = pairs.news.filter((it) => !pairs.oldOf[it.index]);
    for (const node of news) {
      for (const name of namesOf(node.thing)) getOrCreate(this.#byName, name, () => []).push(node);
    }
    this.#byPlace = Map.groupBy(news.filter(({ place }) => place !== undefined), (it) => it.place);
    this.#byColour = SEED_RADII.map((radius) => ({
      radius,
      olds: Map.groupBy(olds, ({ colours }) => colours[radius]),
      news: Map.groupBy(news, ({ colours }) => colours[radius]),
    }));
  }

  run(): void {
    // A tie may be broken by a pair elsewhere, so all are asked again until nothing more comes.
    let free = this.#freeOlds();
    while (free.length > 0) {
      for (const old of free) this.#enqueue(this.#propose(old));
      while (this.#queue.size > 0) this.#pairBest();
      const stillFree = this.#freeOlds();
      if (stillFree.length === free.length) return;
      free = stillFree;
    }
  }

  #freeOlds(): Node[] {
    return this.pairs.olds.filter((old) => !this.pairs.newOf[old.index]);
  }

  #enqueue(proposal: Proposal | undefined): void {
    if (proposal) getOrCreate(this.#queue, proposal.score, () => new Set()).add(proposal.old);
  }

  #pairBest(): void {
    const { pairs } = this, top = Math.max(...this.#queue.keys()), waiting = this.#queue.get(top)!;
    this.#queue.delete(top);
    const proposals: Proposal[] = [], touched = new Set<Node>();
    for (const old of waiting) {
      const proposal = this.#propose(old);
      if (proposal?.score === top) proposals.push(proposal);
      else this.#enqueue(proposal);
    }
    const claims = Map.groupBy(proposals.flatMap(({ best }) => best), (now) => now);
    for (const { old, best } of proposals) {
      if (best.length > 1 || claims.get(best[0])!.length > 1) {
        pairs.ties.set(old, best);
        continue;
      }
      pairs.add(old, best[0]);
      for (const { to } of old.edges) touched.add(to);
    }
    for (const old of touched) this.#enqueue(this.#propose(old));
  }

  #propose(old: Node): Proposal | undefined {
    if (this.pairs.newOf[old.index]) return undefined;
    this.pairs.ties.delete(old);
    let best: Node[] = [], score = -Infinity;
    for (const now of this.#candidatesFor(old)) {
      const own = this.#score(old, now);
      if (own === undefined || own < score) continue;
      if (own > score) best = [];
      best.push(now);
      score = own;
    }
    return best.length > 0 ? { old, best, score } : undefined;
  }

  #candidatesFor(old: Node): Set<Node> {
    const { newOf, oldOf } = this.pairs, found = new Set<Node>();
    const isFree = (now: Node): boolean => !oldOf[now.index] && now.isCell === old.isCell;
    const offer = (nodes: readonly Node[] = []): void => {
      // Of very many candidates, two are enough to show that they are equally good.
      for (const now of nodes.length > MAX_CANDIDATES ? nodes.slice(0, 2) : nodes) {
        if (isFree(now)) found.add(now);
      }
    };
    for (const name of namesOf(old.thing)) offer(this.#byName.get(name));
    offer(this.#byPlace.get(old.place));
    for (const { radius, news } of this.#byColour) {
      const alike = news.get(old.colours[radius]);
      if (!alike) continue;
      offer(alike);
      break;
    }
    const fanOf = ({ to }: Edge): Edge[] => newOf[to.index]!.edges;
    const paired = old.edges.filter(({ to }) => newOf[to.index]).sort((a, b) =>
      fanOf(a).length - fanOf(b).length
    );
    for (const edge of paired) {
      if (edge !== paired[0] && fanOf(edge).length > MAX_CANDIDATES && found.size > 0) break;
      offer(this.#freeNeighbours(newOf[edge.to.index]!, edge.label));
    }
    return found;
  }

  /** Those on ports with this label, or on any port of a small wire. Too many count as none. */
  #freeNeighbours(node: Node, label: number): Node[] {
    const { oldOf } = this.pairs;
    if (node.edges.length <= MAX_LOCAL_PINS) {
      return node.edges.filter((it) => (!node.isCell || it.label === label) && !oldOf[it.to.index])
        .map(({ to }) => to);
    }
    // Every cell on a wire asks this, so no answer may read the whole wire.
    const fan = getOrCreate(this.#fans, node, () => edgesByLabel(node)).get(label) ?? new Set();
    const free: Node[] = [];
    for (const edge of fan) {
      if (oldOf[edge.to.index]) fan.delete(edge);
      else if (free.push(edge.to) > MAX_CANDIDATES) return [];
    }
    return free;
  }

  /** It returns undefined if too little suggests that they are the same thing. */
  #score(old: Node, now: Node): number | undefined {
    const { pairs } = this, pins = Math.max(old.edges.length, now.edges.length);
    const agreeing = pairs.agreement(old, now);
    const known = pairs.pairedPins(old) + pairs.pairedPins(now);
    const disagreeing = known / 2 - agreeing, lead = agreeing - disagreeing;
    let likeness = 0;
    while (likeness <= RADIUS && old.colours[likeness] === now.colours[likeness]) likeness++;
    const isUnique = this.#byColour.some(({ radius, olds, news }) =>
      radius < likeness && olds.get(old.colours[radius])!.length === 1 &&
      news.get(old.colours[radius])!.length === 1
    );
    const hasName = old.thing.name === now.thing.name;
    const hasAlias = !hasName && this.#sharesAlias(old, now);
    const arePlaced = old.place !== undefined && now.place !== undefined;
    const hasPlace = arePlaced && old.place === now.place, isElsewhere = arePlaced && !hasPlace;

    const isConnectedAlike = likeness > 0 && agreeing > 0 && (isElsewhere ? lead > 0 : lead >= 0) &&
      (2 * agreeing >= pins || likeness > 2 ||
        !isElsewhere && this.#sharesPrivateNeighbour(old, now));
    const isBuiltAlike = known === 2 * agreeing && (isUnique || likeness > RADIUS) &&
      (pins > 0 || !isElsewhere);
    const isSame = hasName || hasAlias || hasPlace || isConnectedAlike || isBuiltAlike ||
      this.#isOnSameWires(old, now);
    if (!isSame) return undefined;
    return Math.round(WEIGHTS.allPins * lead / (pins || 1)) + Math.min(agreeing, 3) + likeness +
      +hasPlace * WEIGHTS.place + +hasAlias * WEIGHTS.alias + +hasName * WEIGHTS.name +
      +isUnique * WEIGHTS.uniqueColour;
  }

  #sharesPrivateNeighbour(old: Node, now: Node): boolean {
    return old.edges.some(({ to }) => {
      const partner = this.pairs.newOf[to.index];
      if (!partner || to.edges.length > MAX_LOCAL_PINS) return false;
      const [cell, wire] = now.isCell ? [now, partner] : [partner, now];
      return cell.edges.some((edge) => edge.to === wire);
    });
  }

  /** This holds even while the ports are matched wrongly. */
  #isOnSameWires({ isCell, edges }: Node, now: Node): boolean {
    return isCell && edges.length > 1 && edges.length === now.edges.length &&
      edges.every(({ to }) => now.edges.some((edge) => edge.to === this.pairs.newOf[to.index]));
  }

  #sharesAlias({ thing }: Node, now: Node): boolean {
    if (thing.aliases.length + now.thing.aliases.length === 0) return false;
    return namesOf(thing).some((name) => this.#byName.get(name)?.includes(now));
  }
}

/**
 * Pairs the nodes that alone have their place and their whole surroundings, where no earlier pair
 * has a say. They need no scoring, and after a renaming they are nearly all.
 */
function pairTwins(pairs: Pairs): void {
  const byPlace = (nodes: readonly Node[], partners: readonly (Node | undefined)[]): Index =>
    Map.groupBy(nodes.filter((it) => !partners[it.index]), ({ place }) => place);
  const news = byPlace(pairs.news, pairs.oldOf), twins: [Node, Node][] = [];
  byPlace(pairs.olds, pairs.newOf).forEach((olds, place) => {
    const there = news.get(place);
    if (place === undefined || olds.length > 1 || there?.length !== 1) return;
    const old = olds[0], now = there[0];
    const isFree = pairs.pairedPins(old) + pairs.pairedPins(now) === 0;
    if (isFree && old.colours[RADIUS] === now.colours[RADIUS]) twins.push([old, now]);
  });
  for (const [old, now] of twins) pairs.add(old, now);
}

function edgesByLabel({ edges }: Node): Map<number, Set<Edge>> {
  const byLabel = new Map<number, Set<Edge>>();
  for (const edge of edges) getOrCreate(byLabel, edge.label, () => new Set()).add(edge);
  return byLabel;
}

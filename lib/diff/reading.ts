/** Runs the matcher on two revisions. It is told what counts as evidence, and breaks no tie. */

import { addHint, pairAll, soleSharers } from "../match/clues.ts";
import { likeness, LOCAL_RADIUS, MAX_RADIUS } from "../match/colours.ts";
import type { Both, Node } from "../match/graph.ts";
import { grow, type Step } from "../match/grow.ts";
import { pairNearFits } from "../match/near.ts";
import { Pairing } from "../match/pairing.ts";
import { rivalsIn } from "../match/rivals.ts";
import { classesAt, plantSureSeeds } from "../match/seeds.ts";
import { namesOf } from "../query/lookup.ts";
import { NEAR_RADIUS, type Revisions } from "./revisions.ts";
import { hasWiringToGoBy, mayBeSame } from "./sameness.ts";

/** One way to pair the old things with the new. */
export interface Reading {
  /** It leads both ways. */
  readonly partners: ReadonlyMap<Node, Node>;
  /** For an old node without a partner, the new ones that were equally good. */
  readonly rivals: ReadonlyMap<Node, readonly Node[]>;
}

export function readingFrom(revisions: Revisions, given: readonly Both<Node>[]): Reading {
  const pairing = new Pairing(revisions.graphs, (old, now) => mayBeSame(revisions, old, now));
  pairing.addGiven(given);
  pairing.addGiven(untouched(revisions, pairing.free()));
  grow(pairing, stepsFor(revisions, pairing));
  const partners = new Map<Node, Node>();
  for (const old of pairing.history) partners.set(old, old.partner!).set(old.partner!, old);
  return { partners, rivals: rivalsIn(pairing) };
}

/** What has kept its place and its surroundings needs no search. After a renaming that is most. */
function untouched(revisions: Revisions, free: readonly Node[]): Both<Node>[] {
  return samePlaced(revisions, free).filter(([old, now]) =>
    old.pairedEdges + now.pairedEdges === 0 &&
    revisions.looksOf(old).wide === revisions.looksOf(now).wide
  );
}

/** The evidence, surest first. It also gives the free nodes their hints. */
function stepsFor(revisions: Revisions, pairing: Pairing): Step[] {
  const open = pairing.free();
  const sameNamed = soleSharers(open, ({ thing }) => namesOf(thing));
  const lookalikes = soleSharers(open, (node) => [revisions.looksOf(node).near])
    .filter(([old, now]) => hasWiringToGoBy(revisions, old, now));

  // A hint outweighs any likeness but a twin's. A mere name does not, as names get passed on.
  const aliased = sameNamed.filter(([old, now]) => old.thing.name !== now.thing.name);
  const hints = [...samePlaced(revisions, open), ...aliased];
  for (const node of open) node.hint = undefined;
  for (const [old, now] of hints) {
    if ((revisions.twinOf(old) ?? now) === now) addHint(old, now);
  }

  return [
    seedsAt(LOCAL_RADIUS),
    pairNearFits,
    () => pairAll(pairing, hints),
    seedsAt(NEAR_RADIUS),
    () => pairAll(pairing, lookalikes.filter(([old, now]) => old.signature === now.signature)),
    // The names of things that look alike go first, and may show the others to be wrong.
    ...[2, 1, 0].map((leastLikeness) => byName(sameNamed, leastLikeness)),
    pairLastDoubles,
  ];
}

function samePlaced(revisions: Revisions, nodes: readonly Node[]): Both<Node>[] {
  return soleSharers(nodes, (node) => [revisions.placeOf(node)]);
}

function seedsAt(radius: number): Step {
  return (pairing, free) => plantSureSeeds(pairing, free.filter(({ pins }) => pins > 0), radius);
}

/** A thing that has exact doubles is one of those, whatever else has got its name. */
function byName(sameNamed: readonly Both<Node>[], leastLikeness: number): Step {
  return (pairing, free) => {
    if (sameNamed.every(([old, now]) => old.partner || now.partner)) return;
    const doubled = new Set(classesAt(MAX_RADIUS, free).flatMap(([olds]) => olds));
    const isCredible = ([old, now]: Both<Node>): boolean =>
      doubled.has(old) ? likeness(old, now) > MAX_RADIUS : likeness(old, now) >= leastLikeness;
    pairAll(pairing, sameNamed.filter(isCredible));
  };
}

/** When all others of their kind are paired, the last two are left for each other. */
function pairLastDoubles(pairing: Pairing, free: readonly Node[]): void {
  const doubles = soleSharers(free, ({ colours }) => [colours[MAX_RADIUS]]);
  pairAll(pairing, doubles.filter(([old, now]) => pairing.admits(old, now)));
}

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
  // What has its place and its surroundings needs no search. After a renaming that is nearly all.
  pairing.addGiven(
    soleSharers(pairing.free(), (node) => [revisions.placeOf(node)]).filter(([old, now]) =>
      old.pairedEdges + now.pairedEdges === 0 &&
      revisions.looksOf(old).wide === revisions.looksOf(now).wide
    ),
  );

  const open = pairing.free();
  const sameNamed = soleSharers(open, ({ thing }) => namesOf(thing));
  const samePlaced = soleSharers(open, (node) => [revisions.placeOf(node)]);
  const lookalikes = soleSharers(open, (node) => [revisions.looksOf(node).near])
    .filter(([old, now]) => hasWiringToGoBy(revisions, old, now));

  // A hint outweighs a likeness of the surroundings. A mere name does not, as names get passed on.
  const aliased = sameNamed.filter(([old, now]) => old.thing.name !== now.thing.name);
  for (const node of open) node.hint = undefined;
  const hints = [...samePlaced, ...aliased];
  for (const [old, now] of hints) addHint(old, now);

  const steps: Step[] = [
    (_, free) => plantSureSeeds(pairing, free.filter(hasPins), LOCAL_RADIUS),
    pairNearFits,
    () => pairAll(pairing, hints),
    (_, free) => plantSureSeeds(pairing, free.filter(hasPins), NEAR_RADIUS),
    () => pairAll(pairing, lookalikes.filter(([old, now]) => old.signature === now.signature)),
    // Of the names, those of things that look alike go first, and may show the rest to be wrong.
    ...[2, 1, 0].map((least): Step => (_, free) =>
      pairAll(pairing, credibleAmong(sameNamed, free, least))
    ),
    // Of several that are alike, the last two are left for each other.
    (_, free) =>
      pairAll(
        pairing,
        soleSharers(free, ({ colours }) => [colours[MAX_RADIUS]]).filter((it) =>
          pairing.admits(...it)
        ),
      ),
  ];
  grow(pairing, steps);

  const partners = new Map<Node, Node>();
  for (const old of pairing.history) partners.set(old, old.partner!).set(old.partner!, old);
  return { partners, rivals: rivalsIn(pairing) };
}

/** A thing that has exact doubles is one of those, whatever else has got its name. */
function credibleAmong(
  sameNamed: readonly Both<Node>[],
  free: readonly Node[],
  leastLikeness: number,
): Both<Node>[] {
  const doubled = new Set(classesAt(MAX_RADIUS, free).flatMap(([olds]) => olds));
  return sameNamed.filter(([old, now]) =>
    likeness(old, now) >= (doubled.has(old) ? MAX_RADIUS + 1 : leastLikeness)
  );
}

function hasPins({ edges }: Node): boolean {
  return edges.length > 0;
}

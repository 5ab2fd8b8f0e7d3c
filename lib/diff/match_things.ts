/**
 * Matches cells and wires, twice: once trusting every name, and once weighing a name as a small
 * clue. Where the two differ, the names stand unless the other reading is far better.
 */

import type { Cell, Wire } from "../model.ts";
import { UnionFind } from "../util/graph.ts";
import { type Node, Pairs, RADIUS } from "./graph.ts";
import { Growth } from "./growth.ts";
import { Matching } from "./matching.ts";

/** To overrule names, a reading must leave at most one in this many of the reconnected pins. */
const OVERRULING_FACTOR = 3;

/** `earlier` is the result of the last round, which knew less of the types. */
export function matchThings(
  olds: readonly Node[],
  news: readonly Node[],
  earlier?: Matching<Cell | Wire>,
): Matching<Cell | Wire> {
  const keyOf = ({ isCell, thing }: Node): string => `${+isCell}${thing.name}`;
  const byName = new Map(news.map((now) => [keyOf(now), now]));
  const namesakes = olds.flatMap((old) => {
    const now = byName.get(keyOf(old));
    return now ? { old, now } : [];
  });
  const grownFrom = (seeds: typeof namesakes): Pairs => {
    const pairs = new Pairs(olds, news);
    for (const { old, now } of seeds) pairs.add(old, now);
    new Growth(pairs).run();
    return pairs;
  };
  const named = grownFrom(namesakes);
  const [oldAlike, newAlike] = [olds, news].map((nodes) => Map.groupBy(nodes, widestColour));
  // Growing is the slow part, so the second reading starts from the names that are beyond doubt.
  const sure = namesakes.filter(({ old, now }) => {
    if (old.place !== undefined && now.place !== undefined) return old.place === now.place;
    const colour = widestColour(old);
    const areOnlyTwins = colour === widestColour(now) && oldAlike.get(colour)!.length === 1 &&
      newAlike.get(colour)!.length === 1;
    return areOnlyTwins ||
      earlier?.newOf.get(old.thing) === now.thing &&
        named.agreement(old, now) === Math.max(old.edges.length, now.edges.length);
  });
  const isDoubtful = sure.length < namesakes.length &&
    (olds.some(({ place }) => place !== undefined) || tally(olds, named).broken > 0);
  let weighed = isDoubtful ? grownFrom(sure) : named;
  const joined = isDoubtful
    ? namesakes.filter((it) => isMergedOrSplit(it.old, it.now, weighed))
    : [];
  if (joined.length > 0) weighed = grownFrom([...sure, ...joined]);

  const overruled = new Set(
    disputesBetween(named, weighed).filter((region) => overrules(region, named, weighed)).flat(),
  );
  const matching = new Matching<Cell | Wire>();
  const readingOf = (old: Node): Pairs => overruled.has(old) ? weighed : named;
  for (const old of olds) {
    const now = readingOf(old).newOf[old.index];
    if (now) matching.add(old.thing, now.thing);
  }
  for (const old of olds) {
    const rivals = readingOf(old).ties.get(old) ?? [];
    for (const { thing } of rivals) {
      if (!matching.oldOf.has(thing)) matching.addRivals(old.thing, thing);
    }
  }
  return matching;
}

/**
 * Whether a wire has lost its namesake to a larger part of a merge or a split. Its name and the
 * pins that it has kept then say more than the size of that part.
 */
function isMergedOrSplit(old: Node, now: Node, pairs: Pairs): boolean {
  const isLeftOver = !pairs.newOf[old.index] || !pairs.oldOf[now.index];
  return !old.isCell && isLeftOver && pairs.agreement(old, now) > 0;
}

function widestColour({ colours }: Node): number {
  return colours[RADIUS];
}

/** The old nodes that two readings pair differently, in regions that can be settled apart. */
function disputesBetween(one: Pairs, other: Pairs): Node[][] {
  const isDisputed = ({ index }: Node): boolean => one.newOf[index] !== other.newOf[index];
  const disputed = one.olds.filter(isDisputed), regions = new UnionFind(one.olds.length);
  for (const old of disputed) {
    const now = one.newOf[old.index], rival = now && other.oldOf[now.index];
    if (rival) regions.union(old.index, rival.index);
    for (const { to } of old.edges) if (isDisputed(to)) regions.union(old.index, to.index);
  }
  return [...Map.groupBy(disputed, ({ index }) => regions.find(index)).values()];
}

function overrules(region: readonly Node[], named: Pairs, weighed: Pairs): boolean {
  const a = tally(region, named), b = tally(region, weighed);
  if (b.places !== a.places) return b.places > a.places && b.broken <= a.broken;
  return b.kept > a.kept && OVERRULING_FACTOR * b.broken <= a.broken;
}

/** Counts the pins that a matching keeps and breaks at some nodes, and the places that it keeps. */
function tally(
  olds: readonly Node[],
  pairs: Pairs,
): Record<"kept" | "broken" | "places", number> {
  const sums = { kept: 0, broken: 0, places: 0 };
  for (const old of olds) {
    const now = pairs.newOf[old.index];
    // A cell that goes takes its pins along, but a wire leaves them behind.
    if (!now && !old.isCell) sums.broken += old.edges.length;
    if (!now) continue;
    const kept = pairs.agreement(old, now);
    sums.kept += kept;
    sums.broken += Math.max(old.edges.length, now.edges.length) - kept;
    sums.places += +(old.place !== undefined && old.place === now.place);
  }
  return sums;
}

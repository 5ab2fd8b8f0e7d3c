/**
 * Matches cells and wires, twice: once trusting every name, and once taking a name for the weakest
 * clue. Where the two differ, the names stand unless the other reading is far better.
 */

import { soleSharers } from "../match/clues.ts";
import type { Both, Node } from "../match/graph.ts";
import type { Cell, Wire } from "../model.ts";
import { UnionFind } from "../util/graph.ts";
import { Matching } from "./matching.ts";
import { type Reading, readingFrom } from "./reading.ts";
import type { Revisions } from "./revisions.ts";

/** To overrule names, a reading must leave at most one in this many of the reconnected pins. */
const OVERRULING_FACTOR = 3;

/** The pins that a reading keeps and breaks at some nodes, and the places that it keeps. */
type Tally = Record<"kept" | "broken" | "places", number>;

/** `earlier` is the result of the last round, which knew less of the types. */
export function matchThings(
  revisions: Revisions,
  earlier?: Matching<Cell | Wire>,
): Matching<Cell | Wire> {
  const [{ nodes: olds }] = revisions.graphs;
  const namesakes = soleSharers(revisions.nodes, ({ thing }) => [thing.name]);
  const named = readingFrom(revisions, namesakes);
  const doubting = readingThatDoubts(revisions, namesakes, named, earlier);
  const overruled = new Set(
    disputesBetween(olds, named, doubting).filter((region) =>
      overrules(tally(revisions, region, doubting), tally(revisions, region, named))
    ).flat(),
  );

  const matching = new Matching<Cell | Wire>();
  const readingOf = (old: Node): Reading => overruled.has(old) ? doubting : named;
  for (const old of olds) {
    const now = readingOf(old).partners.get(old);
    if (now) matching.add(old.thing, thingOf(now));
  }
  for (const old of olds) {
    for (const rival of readingOf(old).rivals.get(old)?.map(thingOf) ?? []) {
      if (!matching.oldOf.has(rival)) matching.addRivals(old.thing, rival);
    }
  }
  return matching;
}

/** Growing is the slow part, so this reading starts from the names that are beyond doubt. */
function readingThatDoubts(
  revisions: Revisions,
  namesakes: readonly Both<Node>[],
  named: Reading,
  earlier: Matching<Cell | Wire> | undefined,
): Reading {
  const sure = namesakes.filter(([old, now]) =>
    revisions.hasStayed(old, now) || !revisions.hasMoved(old, now) && (
        revisions.twinOf(old) === now || earlier?.newOf.get(thingOf(old)) === now.thing &&
          keptPins(revisions, old, now, named) === Math.max(old.pins, now.pins)
      )
  );
  if (sure.length === namesakes.length) return named;
  const [{ nodes: olds }] = revisions.graphs;
  const isDrawn = olds.some((old) => revisions.placeOf(old) !== undefined);
  if (!isDrawn && tally(revisions, olds, named).broken === 0) return named;

  const reading = readingFrom(revisions, sure);
  // A wire may lose its namesake to a larger part of a merge or a split. Its name and the pins that
  // it has kept say more than the size of that part.
  const joined = namesakes.filter(([old, now]) =>
    !old.isCell && !(reading.partners.has(old) && reading.partners.has(now)) &&
    keptPins(revisions, old, now, reading) > 0
  );
  return joined.length > 0 ? readingFrom(revisions, [...sure, ...joined]) : reading;
}

/** The old nodes that two readings pair differently, in regions that can be settled apart. */
function disputesBetween(olds: readonly Node[], one: Reading, other: Reading): Node[][] {
  const isDisputed = (old: Node): boolean => one.partners.get(old) !== other.partners.get(old);
  const disputed = olds.filter(isDisputed), regions = new UnionFind(olds.length);
  for (const old of disputed) {
    const now = one.partners.get(old), rival = now && other.partners.get(now);
    if (rival) regions.union(old.index, rival.index);
    for (const { to } of old.edges) if (isDisputed(to)) regions.union(old.index, to.index);
  }
  return [...Map.groupBy(disputed, ({ index }) => regions.find(index)).values()];
}

function overrules(other: Tally, named: Tally): boolean {
  if (other.places !== named.places) {
    return other.places > named.places && other.broken <= named.broken;
  }
  return other.kept > named.kept && OVERRULING_FACTOR * other.broken <= named.broken;
}

function tally(revisions: Revisions, olds: readonly Node[], reading: Reading): Tally {
  const sums = { kept: 0, broken: 0, places: 0 };
  for (const old of olds) {
    const now = reading.partners.get(old);
    // A cell that goes takes its pins along, but a wire leaves them behind.
    if (!now && !old.isCell) sums.broken += old.pins;
    if (!now) continue;
    const kept = keptPins(revisions, old, now, reading);
    sums.kept += kept;
    sums.broken += Math.max(old.pins, now.pins) - kept;
    sums.places += +revisions.hasStayed(old, now);
  }
  return sums;
}

function keptPins(revisions: Revisions, old: Node, now: Node, { partners }: Reading): number {
  return revisions.keptPins(old, now, (node) => partners.get(node));
}

function thingOf({ thing }: Node): Cell | Wire {
  return thing as Cell | Wire;
}

/**
 * Pairs the cells and wires of two circuits that may share no names, types or places.
 *
 * The first round knows only which pins drive and which read. Its pairs teach the dictionary, with
 * which the next round starts afresh and sees more.
 */

import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell } from "../query/flatten.ts";
import { colour, likeness, LOCAL_RADIUS, MAX_RADIUS } from "./colours.ts";
import { Dictionary, learnDictionary } from "./dictionary.ts";
import { type Both, both, type Graph, type Node, type Side } from "./graph.ts";
import { grow, type Step } from "./grow.ts";
import { hintByNames, hintByPlaces } from "./hints.ts";
import { pairNearFits } from "./near.ts";
import { Pairing } from "./pairing.ts";
import { plantBestSeed, plantSureSeeds } from "./seeds.ts";
import { spread } from "./spread.ts";
import { breakTies } from "./ties.ts";

export interface Match {
  readonly pairing: Pairing;
  readonly dictionary: Dictionary;
  /** Whether names, and places, were found to agree as a rule, and so were taken as evidence. */
  readonly usedNames: boolean;
  readonly usedPlaces: boolean;
}

const STEPS: readonly Step[] = [
  (pairing, free) => {
    pairHinted(pairing, free);
    for (const radius of [MAX_RADIUS, LOCAL_RADIUS]) plantSureSeeds(pairing, free, radius);
  },
  pairNearFits,
  (pairing, free) => plantBestSeed(pairing, free, [4, 3, 2]),
  breakTies,
];

/** `settled` are pairs that the user has given. The result is in the nodes' `partner`. */
export function match(
  graphs: Both<Graph>,
  libraries: Both<readonly CircuitType[]>,
  settled: readonly Both<Node>[],
): Match {
  const start = (dictionary: Dictionary): Pairing => {
    for (const graph of graphs) dictionary.label(graph);
    return new Pairing(graphs);
  };
  let pairing = start(new Dictionary());
  colour(pairing.free());
  const usedNames = hintByNames(graphs);
  pairing.addGiven(settled);
  grow(pairing, STEPS);
  const usedPlaces = hintByPlaces(graphs);
  pairing = start(learnDictionary(graphs, libraries));
  pairing.addGiven(settled);
  grow(pairing, STEPS);
  const dictionary = learnDictionary(graphs, libraries);
  pairUnconnected(graphs, pairing, dictionary);
  return { pairing, dictionary, usedNames, usedPlaces };
}

/** A spare cell has no wiring to go by. It takes one of its name or place, or else of its type. */
function pairUnconnected(graphs: Both<Graph>, pairing: Pairing, dictionary: Dictionary): void {
  const spares = (side: Side): Node<FlatCell>[] =>
    graphs[side].cells.filter((it) => !it.partner && it.edges.length === 0);
  for (const a of spares(0)) if (a.hint && !a.hint.partner) pairing.add(a, a.hint, "hint");
  const byType = both((side) => Map.groupBy(spares(side), ({ thing }) => thing.type));
  for (const { types } of dictionary.entries) {
    const [as, bs] = both((side) => byType[side].get(types[side]) ?? []);
    const reason = as.length + bs.length > 2 ? "choice" : "unique";
    while (as.length > 0 && bs.length > 0) pairing.add(as.pop()!, bs.pop()!, reason);
  }
}

/** Pairs the nodes that have one name or place, and are wired alike as far as can be seen. */
function pairHinted(pairing: Pairing, free: readonly Node[]): void {
  for (const a of free) {
    const b = a.hint;
    if (a.side > 0 || !b || a.partner || b.partner || likeness(a, b) <= 2) continue;
    if (a.signature === b.signature) pairing.add(a, b, "hint");
  }
  spread(pairing);
}

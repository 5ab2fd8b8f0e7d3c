/**
 * Pairs the cells and wires of two circuits that may share no names, types or places.
 *
 * The first round knows only which pins drive and which read. Its pairs teach the dictionary, with
 * which the next round starts afresh and sees more.
 */

import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell } from "../query/flatten.ts";
import { colour, likeness, LOCAL_RADIUS, MAX_LOCAL_PINS, MAX_RADIUS } from "./colours.ts";
import { Dictionary, learnDictionary } from "./dictionary.ts";
import { type Both, both, type Graph, type Node, type Side } from "./graph.ts";
import { grow, type Step } from "./grow.ts";
import { hintByNames, hintByPlaces } from "./hints.ts";
import { pairNearFits } from "./near.ts";
import { Pairing, sharedEdges } from "./pairing.ts";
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
  undoUnlikeBlocks(graphs, pairing);
  pairUnconnected(graphs, pairing, dictionary);
  return { pairing, dictionary, usedNames, usedPlaces };
}

/**
 * One side may draw a memory as a block, and the other its decoder and its array. Pairing the block
 * with a piece helps to find the gates around it, but the two are not the same cell.
 */
function undoUnlikeBlocks([{ cells }]: Both<Graph>, pairing: Pairing): void {
  for (const a of cells) {
    if (!a.partner || a.hint === a.partner || pairing.reasons.get(a) === "given") continue;
    const pins = Math.min(a.edges.length, a.partner.edges.length);
    if (pins > MAX_LOCAL_PINS && 2 * sharedEdges(a, a.partner) < pins) pairing.undo(a);
  }
}

/**
 * A cell that touches no other has no wiring to go by. It takes one of its name or place, or else
 * another such of its type. If it is the last of its type on both sides, it has been cut off.
 */
function pairUnconnected(graphs: Both<Graph>, pairing: Pairing, dictionary: Dictionary): void {
  const free = (side: Side): Node<FlatCell>[] => graphs[side].cells.filter((it) => !it.partner);
  const isAlone = ({ edges }: Node): boolean => edges.every(({ to }) => to.edges.length === 1);
  for (const a of free(0)) {
    const b = a.hint;
    if (b && !b.partner && (isAlone(a) || isAlone(b))) pairing.add(a, b, "hint");
  }
  const byType = both((side) => Map.groupBy(free(side), ({ thing }) => thing.type));
  for (const { types } of dictionary.entries) {
    const all = both((side) => byType[side].get(types[side])?.filter((it) => !it.partner) ?? []);
    const [as, bs] = all.map((own) => own.filter(isAlone));
    if (all.every(({ length }) => length === 1) && as.length + bs.length > 0) {
      pairing.add(all[0][0], all[1][0], "unique");
      continue;
    }
    while (as.length > 0 && bs.length > 0) pairing.add(as.pop()!, bs.pop()!, "choice");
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

/** Compares two tracings of one chip, or of a chip and a part of it. */

import { Dictionary } from "../match/dictionary.ts";
import { type Both, both, type Graph, graphOf, type Node, SIDES } from "../match/graph.ts";
import { match } from "../match/match.ts";
import type { Pairing } from "../match/pairing.ts";
import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell, FlatCircuit, FlatWire } from "../query/flatten.ts";
import type { CellPair, Comparison, DrawingCounts } from "./comparison.ts";
import { findMiswiring } from "./miswiring.ts";
import { groupOnly } from "./only.ts";
import { cellsOf, pairPins } from "./pins.ts";
import { findTypeBreaks } from "./types.ts";
import { counterpartOf, isWire, wiringOf } from "./wires.ts";

/** Two related chips share half of the smaller one, or so many cells. */
const MIN_SHARED_CELLS = 100;
/** They may have a few disagreements, and beyond those one for so many pairs. */
const FEW_DISAGREEMENTS = 2, PAIRS_PER_DISAGREEMENT = 6;

/** `same` are pairs of cells, or of wires, that are settled beforehand. */
export function compareCircuits(
  circuits: Both<FlatCircuit>,
  same: readonly (Both<FlatCell> | Both<FlatWire>)[] = [],
): Comparison {
  const graphs = both((side) => graphOf(circuits[side], side));
  const settled = same.map((pair) =>
    both((side) => graphs[side].nodes.find(({ thing }) => thing === pair[side])!)
  );
  const { pairing, dictionary, usedNames, usedPlaces } = match(
    graphs,
    both((side) => typesOf(circuits[side])),
    settled,
  );
  const paired = graphs[0].cells.filter(({ partner }) => partner);
  const { extras, standsForSeveral } = pairParallels(graphs);
  const pairs = [
    ...paired.map((cell) => ({ cells: cellsOf(cell), reason: pairing.reasons.get(cell)! })),
    ...extras.map((cells) => ({ cells, reason: "parallel" as const })),
  ];
  const pairedCells = new Set(pairs.flatMap(({ cells }) => cells));
  const isPaired = (cell: FlatCell): boolean => pairedCells.has(cell);

  const drawing = { ...NO_DIFFERENCES, parallelDrivers: extras.length };
  const wiring = wiringOf(pairPins(paired, dictionary, drawing));
  const disagreements = [
    ...findTypeBreaks(paired.filter((cell) => !standsForSeveral.has(cell)), dictionary),
    ...findMiswiring(graphs, wiring, isPaired, drawing),
  ];
  if (same.length === 0 && !areRelated(graphs, paired.length, disagreements.length)) {
    return { ...UNRELATED, circuits };
  }

  const choices = choicesOf(pairing);
  const history = pairing.history.map(({ thing }) => thing as FlatCell | FlatWire);
  const named = new Set(disagreements.flatMap(({ cells }) => cells.flat()));
  const shared = new Set([...wiring.kept.keys(), ...wiring.strays.flatMap(({ a, b }) => [a, b])]);
  return {
    circuits,
    isRelated: true,
    pairs: pairs.map((pair): CellPair => ({
      ...pair,
      status: pair.cells.every((cell) => named.has(cell)) ? "differs" : "same",
    })),
    wires: circuits[0].wires.flatMap((a): Both<FlatWire>[] => {
      const b = counterpartOf(a, wiring);
      return isWire(b) ? [[a, b]] : [];
    }),
    dictionary,
    disagreements,
    only: SIDES.flatMap((side) => {
      const cells = graphs[side].cells.map(({ thing }) => thing).filter((it) => !isPaired(it));
      return groupOnly(side, cells, (wire) => shared.has(wire));
    }),
    choices,
    tentative: new Set(choices.length > 0 ? history.slice(history.indexOf(choices[0][0])) : []),
    drawing,
    usedNames,
    usedPlaces,
  };
}

const NO_DIFFERENCES: Readonly<DrawingCounts> = {
  exchangedInputs: 0,
  parallelDrivers: 0,
  doubledPins: 0,
  openEdges: 0,
  constants: 0,
};

const UNRELATED: Omit<Comparison, "circuits"> = {
  isRelated: false,
  pairs: [],
  wires: [],
  dictionary: new Dictionary(),
  disagreements: [],
  only: [],
  choices: [],
  tentative: new Set(),
  drawing: NO_DIFFERENCES,
  usedNames: false,
  usedPlaces: false,
};

/** Any two circuits have some gates in common. Pairs that are made by chance soon disagree. */
function areRelated(graphs: Both<Graph>, pairs: number, disagreements: number): boolean {
  const smaller = Math.min(...graphs.map(({ cells }) => cells.length));
  return pairs > 0 && pairs >= Math.min(smaller / 2, MIN_SHARED_CELLS) &&
    disagreements <= FEW_DISAGREEMENTS + pairs / PAIRS_PER_DISAGREEMENT;
}

/**
 * A driver in parallel that is left over goes with the partner of one beside it. That partner is
 * as strong as both, so its type says nothing against theirs.
 */
function pairParallels(
  graphs: Both<Graph>,
): { extras: Both<FlatCell>[]; standsForSeveral: Set<Node> } {
  const extras: Both<FlatCell>[] = [], standsForSeveral = new Set<Node>();
  for (const side of SIDES) {
    const followers = graphs[side].cells.filter(({ parallelTo }) => parallelTo);
    for (const [first, rest] of Map.groupBy(followers, ({ parallelTo }) => parallelTo!)) {
      const group = [first, ...rest], paired = group.find(({ partner }) => partner);
      if (!paired) continue;
      for (const free of group.filter(({ partner }) => !partner)) {
        extras.push(both((it) => (it === side ? free : paired.partner!).thing as FlatCell));
        standsForSeveral.add(paired).add(paired.partner!);
      }
    }
  }
  return { extras, standsForSeveral };
}

/** It makes no difference which of two drivers in parallel is which. */
function choicesOf({ reasons, graphs }: Pairing): Comparison["choices"] {
  const parallel = new Set(
    graphs.flatMap(({ cells }) => cells.flatMap((it) => it.parallelTo ? [it, it.parallelTo] : [])),
  );
  return [...reasons]
    .filter(([a, reason]) => reason === "choice" && !parallel.has(a) && !parallel.has(a.partner!))
    .map(([a]) =>
      a.isCell ? cellsOf(a as Node<FlatCell>) : [a.thing as FlatWire, a.partner!.thing as FlatWire]
    );
}

/** Types that no cell uses are there too, where the netlist is at hand. */
function typesOf({ instances, cells }: FlatCircuit): CircuitType[] {
  const declared = instances.flatMap(({ circuit }) =>
    (circuit as { types?: readonly CircuitType[] }).types ?? []
  );
  return [...new Set([...declared, ...cells.map(({ type }) => type)])];
}

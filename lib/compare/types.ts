/** Finds the cells whose types break the dictionary, and the types whose logic differs. */

import { MAX_LOCAL_PINS } from "../match/colours.ts";
import type { Dictionary } from "../match/dictionary.ts";
import { type Both, both, type Node, type Side, SIDES } from "../match/graph.ts";
import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell } from "../query/flatten.ts";
import { groupBySharedKeys } from "../util/graph.ts";
import { counted, listed, quote } from "../util/messages.ts";
import { type Disagreement, SIDE_NAMES } from "./comparison.ts";
import { cellsOf } from "./pins.ts";

/** `cells` are the first side's paired cells. */
export function findTypeBreaks(
  cells: readonly Node<FlatCell>[],
  dictionary: Dictionary,
): Disagreement[] {
  const byEntry = Map.groupBy(cells, (cell) => dictionary.entryFor(...typesOf(cell)));
  const breaks = neighbourGroups(byEntry.get(undefined) ?? []).map((group) =>
    disagreementOf("type", group, describeBreak(group, dictionary))
  );
  const logics = [...byEntry].filter(([entry]) => entry?.isLogicDifferent).map(([, own]) => {
    const [a, b] = typesOf(own[0]).map(({ name }, side) => `${SIDE_NAMES[side]}'s ${quote(name)}`);
    const message = `${a} and ${b} are used alike in ${counted(own.length, "cell")}, ` +
      "but their LOGIC differs.";
    return disagreementOf("logic", own, message);
  });
  return [...logics, ...breaks];
}

/** Neighbours with the same two types were most likely misread together. */
function neighbourGroups(cells: readonly Node<FlatCell>[]): Node<FlatCell>[][] {
  return groupBySharedKeys(cells, (cell) => {
    const types = typesOf(cell).map(({ name }) => name).join(" ");
    return cell.edges.filter(({ to }) => to.edges.length <= MAX_LOCAL_PINS)
      .map(({ to }) => `${types} ${to.index}`);
  });
}

function describeBreak(group: readonly Node<FlatCell>[], dictionary: Dictionary): string {
  const types = typesOf(group[0]);
  const sentences = SIDES.map((side) => {
    const names = listed(group.map((cell) => quote(cellsOf(cell)[side].name)), "and");
    const verb = group.length === 1 ? "has" : "have";
    return `In ${SIDE_NAMES[side]}, ${names} ${verb} the type ${quote(types[side].name)}.`;
  });
  const usual = SIDES.map((side) => describeUsual(types[side], side, dictionary));
  return [...sentences, ...usual.filter((it) => it !== undefined).slice(0, 1)].join(" ");
}

function describeUsual(type: CircuitType, side: Side, dictionary: Dictionary): string | undefined {
  const usual = dictionary.entries.find(({ types }) => types[side] === type)?.types[1 - side];
  if (!usual || usual.name === type.name) return undefined;
  const [own, other] = [SIDE_NAMES[side], SIDE_NAMES[1 - side]];
  return `Elsewhere, ${own}'s ${quote(type.name)} is ${other}'s ${quote(usual.name)}.`;
}

function disagreementOf(
  cause: Disagreement["cause"],
  group: readonly Node<FlatCell>[],
  message: string,
): Disagreement {
  const cells = both((side) => group.map((cell) => cellsOf(cell)[side]));
  return { cause, message, cells, pins: [[], []], wires: [[], []] };
}

function typesOf(cell: Node<FlatCell>): Both<CircuitType> {
  return both((side) => cellsOf(cell)[side].type);
}

/** Chooses the cells that show one spot of two tracings. Cells that correspond come in the same order. */

import type { Comparison } from "./comparison.ts";
import { type Both, both, type Port, SIDES } from "../match/graph.ts";
import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import { pinsOf } from "../query/pins.ts";

/** What a disagreement, or another remark on two tracings, is about. */
export interface Spot {
  readonly cells: Both<readonly FlatCell[]>;
  readonly wires: Both<readonly FlatWire[]>;
}

/** The cells to draw, and those of the spot's own cells and wires that there is room for. */
export interface Excerpt extends Spot {
  readonly drawn: Both<readonly FlatCell[]>;
}

/** Two schematics are compared at a glance, or not at all. */
const MAX_CELLS = 8, MAX_WIRES = 4;
/** A bus has more drivers than this, and a stub counts them. */
const MAX_DRIVERS = 3;

/** An excerpt has the spot's cells, the drivers of its wires, and the partners of all those. */
export function excerptMaker({ pairs, wires }: Comparison): (spot: Spot) => Excerpt {
  const pairsOfCell = Map.groupBy(
    pairs.flatMap(({ cells }) => cells.map((cell) => ({ cell, cells }))),
    ({ cell }) => cell,
  );
  const partners = new Map(wires.flatMap(([a, b]) => [[a, b], [b, a]]));
  return (spot) => {
    const cells = both((side) => spot.cells[side].slice(0, MAX_CELLS));
    const own = both((side) => spot.wires[side].slice(0, MAX_WIRES));
    const wires = both((side) =>
      own[side].length > 0 ? own[side] : own[1 - side].flatMap((it) => partners.get(it) ?? [])
    );
    const drawn = both(() => new Set<FlatCell>());
    for (const side of SIDES) {
      const neighbours = wires[side].flatMap((wire) => witnessesOf(wire, cells[side]));
      for (const cell of [...cells[side], ...neighbours]) {
        drawn[side].add(cell);
        for (const pair of pairsOfCell.get(cell) ?? []) drawn[1 - side].add(pair.cells[1 - side]);
      }
    }
    return { cells, wires, drawn: both((side) => [...drawn[side]]) };
  };
}

/** The cells by which a wire is known in either tracing: its drivers, or else one other cell. */
function witnessesOf(wire: FlatWire, shown: readonly FlatCell[]): FlatCell[] {
  const othersOf = (pins: FlatWire["sources"]): FlatCell[] =>
    pins.map(({ cell }) => cell).filter((cell) => !shown.includes(cell));
  const drivers = othersOf(wire.sources);
  if (drivers.length > MAX_DRIVERS) return drivers.slice(0, 1);
  return drivers.length > 0 ? drivers : othersOf(pinsOf(wire)).slice(0, 1);
}

/** A type of B has its ports in the order of A's type, so that the two symbols look alike. */
export function portsInOrder(type: CircuitType, { dictionary }: Comparison): CircuitType["ports"] {
  const entry = dictionary.entries.find(({ types }) => types[1] === type);
  if (!entry) return type.ports;
  const terminals = entry.terminals(1), model = entry.types[0].ports;
  const rankOf = (port: Port): number => {
    const pair = entry.pairs[terminals.findIndex((ports) => ports.includes(port))];
    return pair ? model.indexOf(pair[0]) : model.length;
  };
  return type.ports.toSorted((x, y) => rankOf(x) - rankOf(y));
}

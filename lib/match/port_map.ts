/** Works out which ports of two types correspond, from the cells that have been paired. */

import type { CircuitType } from "../query/circuit.ts";
import { drives } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";
import { connectedGroups, heaviestMatching, type Link, Votes } from "./assignment.ts";
import { type Both, both, edgeBetween, type Node, type Port, SIDES } from "./graph.ts";
import { responseOf } from "./response.ts";

/** An equal name outweighs one cell, and not two. */
export const NAME_WEIGHT = 1.5;
/** Without logic, ports may be exchanged if so many cells show it, or so large a share of them. */
const MIN_EXCHANGES = 3, MIN_EXCHANGE_SHARE = 0.25;

/** For each of the usual pairs of ports, the number of the pair whose second port it meets. */
type Permutation = readonly number[];

export class PortMap {
  /** The ports that usually correspond. */
  readonly pairs: readonly Both<Port>[];
  /** Ports that are drawn twice, each with the number of the pair that it doubles. */
  readonly doubles: Both<ReadonlyMap<Port, number>>;
  /** The groups of pairs whose ports may be exchanged, by their numbers. */
  readonly exchangeable: readonly (readonly number[])[];
  /** Whether both types have logic, and it differs. */
  readonly isLogicDifferent: boolean;
  readonly #responses = new Map<string, number | undefined>();

  /** `cells` are the first side's cells whose partners have the second type. */
  constructor(readonly types: Both<CircuitType>, cells: readonly Node[]) {
    const links = votesOn(types, cells);
    this.pairs = withLeftovers(types, heaviestMatching(links).map(({ a, b }) => [a, b]));
    this.doubles = this.#findDoubles(links, cells.length);
    // The most common pairs need not be right together, as with the halves of an AND-OR gate.
    const usual = this.#usualPermutation(cells);
    this.pairs = this.pairs.map(([a], i) => [a, this.pairs[usual[i]][1]]);
    this.doubles = this.#findDoubles(links, cells.length);
    this.#responses.clear();
    this.exchangeable = this.#findExchangeable(cells.map((cell) => this.permutationOf(cell)));
    const [a, b] = both((side) => responseOf(types[side], this.terminals(side)));
    this.isLogicDifferent = a !== undefined && b !== undefined && a !== b;
  }

  /** For each pair, one side's port with its doubles. */
  terminals(side: 0 | 1): Port[][] {
    const terminals = this.pairs.map((pair) => [pair[side]]);
    for (const [port, pair] of this.doubles[side]) terminals[pair].push(port);
    return terminals;
  }

  /** How a cell's pins meet its partner's. Those that meet none keep to the usual, if they can. */
  permutationOf(cell: Node): Permutation {
    const wires = cell.edges.flatMap(({ ports, to }) => ports.map((port) => [port, to] as const));
    const wireOf = new Map(wires), free = new Set(this.pairs.keys());
    const met = this.pairs.map(([port]) => {
      const wire = wireOf.get(port)?.partner;
      return wire && edgeBetween(cell.partner!, wire)?.ports || [];
    });
    const meets = (i: number, j: number): boolean => met[i].includes(this.pairs[j][1]);
    const isAlike = (i: number, j: number): boolean =>
      drives(this.pairs[i][0].direction) === drives(this.pairs[j][0].direction);
    const permutation = this.pairs.map(() => -1);
    for (
      const suits of [
        (i: number, j: number) => i === j && meets(i, j),
        (i: number, j: number) => meets(i, j) && isAlike(i, j),
        (i: number, j: number) => i === j,
        isAlike,
      ]
    ) {
      for (const i of permutation.keys()) {
        if (permutation[i] >= 0) continue;
        permutation[i] = free.values().find((j) => suits(i, j)) ?? -1;
        free.delete(permutation[i]);
      }
    }
    return permutation;
  }

  /** Whether a cell with its pins permuted is still the same cell, only drawn in another way. */
  allows(permutation: Permutation): boolean {
    return this.isSymmetry(permutation) ??
      permutation.every((j, i) =>
        i === j || this.exchangeable.some((group) => group.includes(i) && group.includes(j))
      );
  }

  /** Whether a cell does the same when its pins are permuted. Without logic, that is not known. */
  isSymmetry(permutation: Permutation): boolean | undefined {
    if (isIdentity(permutation)) return true;
    const response = this.#responseTo(permutation);
    return response === undefined
      ? undefined
      : response === this.#responseTo([...this.pairs.keys()]);
  }

  /** What the side with logic does, at the other side's ports. */
  #responseTo(permutation: Permutation): number | undefined {
    return getOrCreate(this.#responses, permutation.join(), () => {
      const [as, bs] = both((side) => this.terminals(side));
      return responseOf(this.types[0], as.map((_, j) => as[permutation.indexOf(j)])) ??
        responseOf(this.types[1], permutation.map((j) => bs[j]));
    });
  }

  #usualPermutation(cells: readonly Node[]): Permutation {
    const identity = [...this.pairs.keys()], seen = cells.map((cell) => this.permutationOf(cell));
    if (seen.every(isIdentity) || this.#responseTo(identity) === undefined) return identity;
    const byResponse = Map.groupBy([identity, ...seen], (it) => this.#responseTo(it));
    // Where both types have logic, the second says what the first should do.
    const wanted = this.types[0].logic.length > 0
      ? byResponse.get(responseOf(this.types[1], this.terminals(1)))
      : undefined;
    return (wanted ?? byResponse.values().reduce((x, y) => y.length > x.length ? y : x))[0];
  }

  #findDoubles(links: readonly Link<Port>[], cells: number): Both<Map<Port, number>> {
    return both((side) => {
      const doubles = new Map<Port, number>(), own = new Set(this.pairs.map((it) => it[side]));
      for (const { a, b, weight } of links) {
        const [port, other] = side === 0 ? [a, b] : [b, a];
        if (own.has(port) || 2 * weight <= cells) continue;
        doubles.set(port, this.pairs.findIndex((pair) => pair[1 - side] === other));
      }
      return doubles;
    });
  }

  #findExchangeable(permutations: readonly Permutation[]): number[][] {
    const moves = permutations.filter((it) => this.isSymmetry(it) ?? true).flatMap((permutation) =>
      permutation.flatMap((b, a) =>
        a === b ? [] : [{ a, b, permutation }, { a, b: a, permutation }]
      )
    );
    return connectedGroups(moves).filter((group) => {
      const cells = new Set(group.map(({ permutation }) => permutation)).size;
      return this.isSymmetry(group[0].permutation) ??
        cells >= Math.min(MIN_EXCHANGES, MIN_EXCHANGE_SHARE * permutations.length);
    }).map((group) => [...new Set(group.map(({ a }) => a))].sort((x, y) => x - y));
  }
}

export function isIdentity(permutation: Permutation): boolean {
  return permutation.every((j, i) => j === i);
}

/** Two ports get a vote for each pair of cells on which they have the same wire. */
function votesOn([typeA, typeB]: Both<CircuitType>, cells: readonly Node[]): Link<Port>[] {
  const votes = new Votes<Port>();
  const vote = (a: Port, b: Port, weight: number): void => {
    if (drives(a.direction) === drives(b.direction)) votes.add(a, b, weight);
  };
  for (const cell of cells) {
    for (const { to, ports } of cell.edges) {
      const met = to.partner && edgeBetween(cell.partner!, to.partner);
      for (const a of ports) for (const b of met?.ports ?? []) vote(a, b, 1);
    }
  }
  // One name may be equal by chance. Names count if the types come from one library.
  const byName = new Map(typeB.ports.map((port) => [port.name, port]));
  if (typeA.ports.length === byName.size && typeA.ports.every(({ name }) => byName.has(name))) {
    for (const port of typeA.ports) vote(port, byName.get(port.name)!, NAME_WEIGHT);
  }
  return votes.links();
}

/** If each type has just one more input, or output, those two correspond as well. */
function withLeftovers(types: Both<CircuitType>, pairs: Both<Port>[]): Both<Port>[] {
  for (const isOutput of [false, true]) {
    const [as, bs] = SIDES.map((side) =>
      types[side].ports.filter((port) =>
        drives(port.direction) === isOutput && !pairs.some((pair) => pair[side] === port)
      )
    );
    if (as.length === 1 && bs.length === 1) pairs.push([as[0], bs[0]]);
  }
  const { ports } = types[0];
  return pairs.sort(([x], [y]) => ports.indexOf(x) - ports.indexOf(y));
}

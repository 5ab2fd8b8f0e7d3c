/** Two revisions of a netlist as the matcher's graphs, and what else is known of their nodes. */

import { colour, LOCAL_RADIUS } from "../match/colours.ts";
import {
  type Both,
  both,
  edgeBetween,
  type Node,
  type PlainGraph,
  plainGraphOf,
  type Port,
} from "../match/graph.ts";
import { hashOfBox, hashOfLines, mix } from "../match/hash.ts";
import type { Cell, Netlist, Wire } from "../model.ts";
import type { CircuitType } from "../query/circuit.ts";

/** Types that correspond have the same label, and so have ports. */
export type Labels = ReadonlyMap<CircuitType | Port, number>;

/** This radius takes in a cell's neighbours, or the other wires of a wire's cells. */
export const NEAR_RADIUS = 2;

/** A node's colours before anything is paired, at a small radius and at a large one. */
type Looks = Readonly<Record<"near" | "wide", number>>;

export class Revisions {
  /** The old one is the first. */
  readonly graphs: Both<PlainGraph<Cell, Wire>>;
  /** Those of both graphs. */
  readonly nodes: readonly Node[];
  readonly #places: Both<readonly (number | undefined)[]>;
  #labels: Labels = new Map();
  #looks: Both<readonly Looks[]> = [[], []];
  #byLooks: ReadonlyMap<number, readonly Node[]> | undefined;

  constructor(netlists: Both<Netlist>, comparesPlaces: boolean) {
    const graphs = this.graphs = both((side) => plainGraphOf(netlists[side], side));
    this.nodes = [...graphs[0].nodes, ...graphs[1].nodes];
    this.#places = both((side) =>
      comparesPlaces ? graphs[side].nodes.map(({ thing }) => hashOfPlace(thing)) : []
    );
  }

  /** Each round starts with this. It forgets all pairs, and works out the looks afresh. */
  restartWith(labels: Labels): void {
    this.#labels = labels;
    for (const node of this.nodes) {
      node.partner = undefined;
      label(node, labels);
    }
    colour(this.nodes, LOCAL_RADIUS);
    this.#byLooks = undefined;
    this.#looks = both((side) =>
      this.graphs[side].nodes.map(({ colours }) => ({
        near: colours[NEAR_RADIUS],
        wide: colours[LOCAL_RADIUS],
      }))
    );
  }

  /** A fingerprint of its geometry. */
  placeOf({ side, index }: Node): number | undefined {
    return this.#places[side][index];
  }

  looksOf({ side, index }: Node): Looks {
    return this.#looks[side][index];
  }

  /** The new node that alone shares this one's structure far around, if there is one. */
  twinOf(old: Node): Node | undefined {
    this.#byLooks ??= Map.groupBy(this.nodes, (it) => this.looksOf(it).wide);
    const alike = this.#byLooks.get(this.looksOf(old).wide)!;
    return alike.length === 2 && alike[1].side === 1 ? alike[1] : undefined;
  }

  hasStayed(old: Node, now: Node): boolean {
    return this.placeOf(old) !== undefined && this.placeOf(old) === this.placeOf(now);
  }

  /** A thing that is not drawn on both sides has neither stayed nor moved. */
  hasMoved(old: Node, now: Node): boolean {
    const from = this.placeOf(old), to = this.placeOf(now);
    return from !== undefined && to !== undefined && from !== to;
  }

  /** How many pins two nodes have on the same ports of the same neighbours. */
  keptPins(one: Node, other: Node, partnerOf: (node: Node) => Node | undefined): number {
    // A large wire may be compared with each of its parts, so the part's pins are the ones read.
    if (one.edges.length > other.edges.length) return this.keptPins(other, one, partnerOf);
    let count = 0;
    for (const { to, ports } of one.edges) {
      const partner = partnerOf(to), edge = partner && edgeBetween(other, partner);
      for (const port of ports) {
        if (edge?.ports.some((it) => this.#labels.get(it) === this.#labels.get(port))) count++;
      }
    }
    return count;
  }
}

function label(node: Node, labels: Labels): void {
  if ("pins" in node.thing) node.label = labels.get(node.thing.type)!;
  for (const edge of node.edges) {
    edge.label = edge.ports.reduce((sum, port) => sum + mix(labels.get(port)!, 1) | 0, 0);
  }
}

function hashOfPlace(thing: Cell | Wire): number | undefined {
  return "pins" in thing ? hashOfBox(thing.box) : hashOfLines(thing.polylines);
}

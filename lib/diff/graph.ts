/** One revision's cells and wires as the nodes of a graph, whose edges are the pins. */

import type { Cell, CellType, Netlist, Port, Wire } from "../model.ts";
import { hashOfBox, hashOfLines, mix } from "../match/hash.ts";

export interface Node {
  readonly thing: Cell | Wire;
  readonly isCell: boolean;
  /** Its place in the graph's list. */
  readonly index: number;
  readonly edges: Edge[];
  /** A fingerprint of its geometry. */
  readonly place: number | undefined;
  /** Its Weisfeiler-Leman colour at each radius: a hash of the structure that far around it. */
  readonly colours: number[];
}

export interface Edge {
  readonly port: Port;
  /** Ports that correspond have the same label. */
  label: number;
  readonly to: Node;
}

/** Types that correspond have the same label, and so have ports. */
export type Labels = ReadonlyMap<CellType | Port, number>;

export const RADIUS = 8;
/** A wire with more pins, such as a clock, says little of each, and one that moves must not colour all. */
export const MAX_LOCAL_PINS = 12;

/** Its labels and colours are blank until {@linkcode colourGraph} fills them in. */
export function graphOf({ cells, wires }: Netlist, hasPlaces: boolean): Node[] {
  const nodes = [...cells, ...wires].map((thing, index): Node => ({
    thing,
    isCell: "pins" in thing,
    index,
    edges: [],
    place: hasPlaces ? placeOf(thing) : undefined,
    colours: new Array(RADIUS + 1).fill(0),
  }));
  const ofWire = new Map(wires.map((wire, i) => [wire, nodes[cells.length + i]]));
  cells.forEach(({ pins }, i) => {
    for (const { port, wire } of pins) {
      const to = ofWire.get(wire!);
      if (!to) continue;
      nodes[i].edges.push({ port, label: 0, to });
      to.edges.push({ port, label: 0, to: nodes[i] });
    }
  });
  return nodes;
}

function placeOf(thing: Cell | Wire): number | undefined {
  return "pins" in thing ? hashOfBox(thing.box) : hashOfLines(thing.polylines);
}

/**
 * Runs Weisfeiler-Leman colour refinement. Each round hashes a node's colour with those of its
 * neighbours, so equal colours at a radius suggest equal structure that far around.
 */
export function colourGraph(nodes: readonly Node[], labels: Labels): void {
  for (const { thing, edges, colours } of nodes) {
    if ("pins" in thing) colours[0] = labels.get(thing.type)!;
    for (const edge of edges) edge.label = labels.get(edge.port)!;
  }
  for (let radius = 0; radius < RADIUS; radius++) {
    for (let i = 0; i < nodes.length; i++) refineColour(nodes[i], radius);
  }
}

function refineColour({ isCell, edges, colours }: Node, radius: number): void {
  const isHighFanout = !isCell && edges.length > MAX_LOCAL_PINS;
  let around = 0;
  if (isHighFanout) around = 1;
  else {
    for (let i = 0; i < edges.length; i++) {
      around = (around + mix(edges[i].label, edges[i].to.colours[radius])) | 0;
    }
  }
  colours[radius + 1] = mix(colours[radius] + 1, around);
}

/** A partial matching pairs some old nodes with new ones. */
export class Pairs {
  /** Both lists are indexed by a node's `index`. */
  readonly newOf: (Node | undefined)[];
  readonly oldOf: (Node | undefined)[];
  /** For an old node without a pair, the new ones that were equally good. */
  readonly ties = new Map<Node, readonly Node[]>();
  readonly #pairedNeighbours = new Map<Node, number>();

  constructor(readonly olds: readonly Node[], readonly news: readonly Node[]) {
    this.newOf = olds.map(() => undefined);
    this.oldOf = news.map(() => undefined);
  }

  add(old: Node, now: Node): void {
    this.newOf[old.index] = now;
    this.oldOf[now.index] = old;
    this.ties.delete(old);
    for (const { edges } of [old, now]) {
      for (const { to } of edges) this.#pairedNeighbours.set(to, this.pairedPins(to) + 1);
    }
  }

  /** How many pins of a node, old or new, lead to a node that is paired. */
  pairedPins(node: Node): number {
    return this.#pairedNeighbours.get(node) ?? 0;
  }

  /** How many of the old node's pins the new one has too, as far as neighbours are paired. */
  agreement(old: Node, now: Node): number {
    // A large wire may be compared with each of its parts, so the part's pins are the ones read.
    const isPart = old.edges.length > Math.max(now.edges.length, MAX_LOCAL_PINS);
    const [own, other, partners] = isPart ? [now, old, this.oldOf] : [old, now, this.newOf];
    let count = 0;
    for (const { label, to } of own.edges) {
      const partner = partners[to.index];
      if (!partner) continue;
      // The search starts from the cell, which has the shorter list.
      const [cell, wire] = other.isCell ? [other, partner] : [partner, other];
      if (cell.edges.some((edge) => edge.to === wire && edge.label === label)) count++;
    }
    return count;
  }
}

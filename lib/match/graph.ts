/** A circuit as a graph: cells and wires are its nodes, and pins are its edges. */

import type { Circuit, CircuitCell, CircuitType, CircuitWire } from "../query/circuit.ts";
import type { FlatCell, FlatCircuit, FlatWire } from "../query/flatten.ts";
import { drives } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";

export type Port = CircuitType["ports"][number];
/** The first netlist is side 0, and the second is side 1. */
export type Side = 0 | 1;
/** One for each side. */
export type Both<T> = readonly [T, T];

export const SIDES: Both<Side> = [0, 1];

export interface Node<Thing = CircuitCell | CircuitWire> {
  readonly thing: Thing;
  readonly isCell: boolean;
  readonly side: Side;
  /** It differs from that of every other node on its side. */
  readonly index: number;
  readonly edges: Edge[];
  /** The number of ports on those edges. */
  pins: number;
  /** Whether it is a wire that leaves the netlist, so that some of its pins are unknown. */
  isOpen: boolean;
  /** For a cell, an earlier one that it merely strengthens: the two are on the same wires. */
  parallelTo: Node | undefined;
  /** Things that may correspond have the same label. */
  label: number;
  /** Its Weisfeiler-Leman colour at each radius: a hash of the structure that far around it. */
  readonly colours: number[];
  partner: Node | undefined;
  /** A hash of its edges to paired nodes. Nodes that are wired alike so far have the same. */
  signature: number;
  /** The number of those edges. */
  pairedEdges: number;
  /** The number of ports on them. */
  pairedPins: number;
  /** The node on the other side that has its name or its place. */
  hint: Node | undefined;
}

/** All the pins of one cell that are on one wire. */
export interface Edge {
  readonly to: Node;
  readonly ports: Port[];
  /** Whether one of them drives the wire. */
  drives: boolean;
  /** Edges that may correspond have the same label. */
  label: number;
}

export interface PlainGraph<Cell = CircuitCell, Wire = CircuitWire> {
  readonly cells: readonly Node<Cell>[];
  /** The cells, and then the wires. */
  readonly nodes: readonly Node<Cell | Wire>[];
  readonly wires: ReadonlyMap<Wire, Node<Wire>>;
}

/** A whole chip, without its port cell. That only marks wires as open. */
export interface Graph extends PlainGraph<FlatCell, FlatWire> {
  readonly circuit: FlatCircuit;
}

/** Takes the circuit as it is written: no wire is open, and no cell stands for another. */
export function plainGraphOf<C extends Pick<Circuit, "cells" | "wires">>(
  circuit: C,
  side: Side,
): PlainGraph<C["cells"][number], C["wires"][number]> {
  const cells = circuit.cells.map((cell, index) => nodeOf(cell, side, index));
  const wires = new Map(circuit.wires.map((it, i) => [it, nodeOf(it, side, cells.length + i)]));
  for (const cell of cells) {
    for (const { port, wire } of cell.thing.pins) if (wire) connect(cell, port, wires.get(wire)!);
  }
  return { cells, wires, nodes: [...cells, ...wires.values()] };
}

export function graphOf(circuit: FlatCircuit, side: Side): Graph {
  const { cells, wires, portCell } = circuit;
  const graph = plainGraphOf({ cells: cells.filter((cell) => cell !== portCell), wires }, side);
  for (const { wire } of portCell?.pins ?? []) if (wire) graph.wires.get(wire)!.isOpen = true;
  markParallel(graph.cells);
  return { circuit, ...graph };
}

/** Makes one thing for each side. */
export function both<T>(make: (side: Side) => T): Both<T> {
  return [make(0), make(1)];
}

/** The edge between two nodes, as seen from the one that is a cell. */
export function edgeBetween(one: Node, other: Node): Edge | undefined {
  const { edges } = one.isCell ? one : other, wire = one.isCell ? other : one;
  for (let i = 0; i < edges.length; i++) if (edges[i].to === wire) return edges[i];
}

function nodeOf<T extends CircuitCell | CircuitWire>(thing: T, side: Side, index: number): Node<T> {
  return {
    thing,
    isCell: "pins" in thing,
    side,
    index,
    edges: [],
    pins: 0,
    isOpen: false,
    parallelTo: undefined,
    label: 0,
    colours: [],
    partner: undefined,
    signature: 0,
    pairedEdges: 0,
    pairedPins: 0,
    hint: undefined,
  };
}

function connect(cell: Node, port: Port, wire: Node): void {
  const isDriver = drives(port.direction), edge = edgeBetween(cell, wire);
  cell.pins++;
  wire.pins++;
  if (edge) {
    // The wire's end of the edge is its latest, and shares the list of ports.
    edge.ports.push(port);
    edge.drives = wire.edges.at(-1)!.drives = edge.drives || isDriver;
    return;
  }
  const ports = [port];
  cell.edges.push({ to: wire, ports, drives: isDriver, label: 0 });
  wire.edges.push({ to: cell, ports, drives: isDriver, label: 0 });
}

/** Cells that read the same wires and always drive the same wire must do the same. */
function markParallel(cells: readonly Node<FlatCell>[]): void {
  const firsts = new Map<string, Node>();
  for (const cell of cells) {
    const outputs = cell.edges.filter((edge) => edge.drives);
    if (outputs.length === 0 || outputs.length === cell.edges.length) continue;
    if (!outputs.every(({ to }) => (to.thing as FlatWire).sources.length > 1)) continue;
    const key = outputs.every(({ ports }) => ports[0].direction === "out")
      ? cell.edges.map(({ to, drives }) => `${to.index}${drives ? ">" : "<"}`).sort()
      : [cell.thing.type.name, cell.edges.map(({ to, ports }) => `${ports[0].name}=${to.index}`)];
    const first = getOrCreate(firsts, key.join(), () => cell);
    if (first !== cell) cell.parallelTo = first;
  }
}

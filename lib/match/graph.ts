/** A circuit as a graph: cells and wires are its nodes, and pins are its edges. */

import type { CircuitType } from "../query/circuit.ts";
import type { FlatCell, FlatCircuit, FlatWire } from "../query/flatten.ts";
import { drives } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";

export type Port = CircuitType["ports"][number];
/** The first netlist is side 0, and the second is side 1. */
export type Side = 0 | 1;
/** One for each side. */
export type Both<T> = readonly [T, T];

export const SIDES: Both<Side> = [0, 1];

export interface Node<Thing extends FlatCell | FlatWire = FlatCell | FlatWire> {
  readonly thing: Thing;
  readonly isCell: boolean;
  readonly side: Side;
  /** It differs from that of every other node on its side. */
  readonly index: number;
  readonly edges: Edge[];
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

export interface Graph {
  readonly circuit: FlatCircuit;
  /** The port cell is not among them. It only marks wires as open. */
  readonly cells: readonly Node<FlatCell>[];
  /** The cells, and then the wires. */
  readonly nodes: readonly Node[];
  readonly wires: ReadonlyMap<FlatWire, Node<FlatWire>>;
}

export function graphOf(circuit: FlatCircuit, side: Side): Graph {
  const cells = circuit.cells.filter((cell) => cell !== circuit.portCell)
    .map((cell, index) => nodeOf(cell, side, index));
  const wires = new Map(circuit.wires.map((it, i) => [it, nodeOf(it, side, cells.length + i)]));
  for (const { wire } of circuit.portCell?.pins ?? []) if (wire) wires.get(wire)!.isOpen = true;
  for (const cell of cells) {
    for (const { port, wire } of cell.thing.pins) if (wire) connect(cell, port, wires.get(wire)!);
  }
  markParallel(cells);
  return { circuit, cells, wires, nodes: [...cells, ...wires.values()] };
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

function nodeOf<T extends FlatCell | FlatWire>(thing: T, side: Side, index: number): Node<T> {
  return {
    thing,
    isCell: "pins" in thing,
    side,
    index,
    edges: [],
    isOpen: false,
    parallelTo: undefined,
    label: 0,
    colours: [],
    partner: undefined,
    signature: 0,
    pairedEdges: 0,
    hint: undefined,
  };
}

function connect(cell: Node, port: Port, wire: Node): void {
  const isDriver = drives(port.direction), edge = edgeBetween(cell, wire);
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

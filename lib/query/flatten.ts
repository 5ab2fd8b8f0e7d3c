/** Dissolves a chip's modules into one circuit, which is what logic and simulation read. */

import { formatPath } from "../names/ref.ts";
import { UnionFind } from "../util/graph.ts";
import { type Chip, portCellOf } from "./chip.ts";
import type { Circuit, CircuitCell, CircuitPin, CircuitWire } from "./circuit.ts";
import { drives } from "./pins.ts";

/** A chip as one circuit. Its cells and wires are named by their paths. */
export interface FlatCircuit {
  /** All cells but those that only mark a module's border, on either side. */
  readonly cells: readonly FlatCell[];
  /** A wire that passes through ports is here once. */
  readonly wires: readonly FlatWire[];
  /** The top netlist's port cell, if it has one. */
  readonly portCell: FlatCell | undefined;
  /** The top netlist, and then every use of a module, each after the one that holds it. */
  readonly instances: readonly Instance[];
}

/** One use of a netlist. */
export interface Instance {
  /** The cells that lead to it. The top's is empty. */
  readonly path: readonly string[];
  /** The netlist with its modules. */
  readonly chip: Chip<Circuit>;
  /** The netlist. */
  readonly circuit: Circuit;
  /** The modules in it, by the cell that holds each. */
  readonly children: ReadonlyMap<CircuitCell, Instance>;
  /** What each of its cells has become. The cells on a module's border are missing. */
  readonly cells: ReadonlyMap<CircuitCell, FlatCell>;
  /** What each of its wires is a part of. */
  readonly wires: ReadonlyMap<CircuitWire, FlatWire>;
}

/** A cell of one instance. */
export interface FlatCell extends CircuitCell {
  /** Where it is. */
  readonly instance: Instance;
  /** The cell in that instance's netlist. */
  readonly original: CircuitCell;
  /** One for each port of its type. */
  readonly pins: readonly FlatPin[];
}

/** A pin of a flat cell. */
export interface FlatPin extends CircuitPin {
  /** The cell that has it. */
  readonly cell: FlatCell;
  /** The wire that it is on. */
  readonly wire: FlatWire | undefined;
}

/** The wires that ports join. It has the name of the outermost. */
export interface FlatWire extends CircuitWire {
  /** Those wires, outermost first. */
  readonly parts: readonly { readonly instance: Instance; readonly wire: CircuitWire }[];
  /** The pins that drive it, at any depth. */
  readonly sources: readonly FlatPin[];
  /** The pins that only read it, at any depth. */
  readonly drains: readonly FlatPin[];
}

interface OpenInstance extends Instance {
  /** The number of each wire, among the wires of all instances. */
  readonly numbers: ReadonlyMap<CircuitWire, number>;
  readonly children: Map<CircuitCell, OpenInstance>;
  readonly cells: Map<CircuitCell, FlatCell>;
  readonly wires: Map<CircuitWire, OpenWire>;
}

interface OpenWire extends FlatWire {
  readonly parts: FlatWire["parts"][number][];
  readonly sources: FlatPin[];
  readonly drains: FlatPin[];
}

/** Gives every use of a module its own cells and wires, and joins the wires that meet at ports. */
export function flatten(chip: Chip<Circuit>): FlatCircuit {
  const instances = instantiate(chip), wires = joinWires(instances);
  const cells = instances.flatMap(copyCells), portCell = portCellOf(chip.top);
  return { cells, wires, instances, portCell: portCell && instances[0].cells.get(portCell) };
}

/** The instance at the end of a path that `locate` has given. */
export function instanceAt({ instances: [top] }: FlatCircuit, path: readonly string[]): Instance {
  return path.reduce(
    ({ children }, step) => children.values().find((it) => it.path.at(-1) === step)!,
    top,
  );
}

function instantiate(chip: Chip<Circuit>): OpenInstance[] {
  let count = 0;
  const open = (chip: Chip<Circuit>, path: readonly string[]): OpenInstance => ({
    path,
    chip,
    circuit: chip.top,
    numbers: new Map(chip.top.wires.map((wire) => [wire, count++])),
    children: new Map(),
    cells: new Map(),
    wires: new Map(),
  });
  const instances = [open(chip, [])];
  for (const { chip: { top, modules }, path, children } of instances) {
    for (const cell of top.cells) {
      const module = modules.get(cell.type.name);
      if (!module) continue;
      const child = open(module, [...path, cell.name]);
      children.set(cell, child);
      instances.push(child);
    }
  }
  return instances;
}

function joinWires(instances: readonly OpenInstance[]): FlatWire[] {
  const sets = new UnionFind(instances.reduce((sum, { numbers }) => sum + numbers.size, 0));
  for (const { children, numbers } of instances) {
    for (const [cell, child] of children) {
      const inside = new Map(portCellOf(child.circuit)?.pins.map((it) => [it.port.name, it.wire]));
      for (const { port, wire } of cell.pins) {
        const inner = inside.get(port.name);
        if (wire && inner) sets.union(numbers.get(wire)!, child.numbers.get(inner)!);
      }
    }
  }
  const joined = new Map<number, OpenWire>();
  for (const instance of instances) {
    for (const [wire, number] of instance.numbers) {
      const root = sets.find(number), flat = joined.get(root) ?? startWire(instance, wire);
      flat.parts.push({ instance, wire });
      joined.set(root, flat);
      instance.wires.set(wire, flat);
    }
  }
  return [...joined.values()];
}

function startWire({ path }: Instance, { name, signal }: CircuitWire): OpenWire {
  return { name: formatPath({ path, name }), signal, parts: [], sources: [], drains: [] };
}

function copyCells(instance: OpenInstance): FlatCell[] {
  const { path, circuit, children, cells, wires } = instance;
  const prefix = formatPath({ path, name: "" });
  const border = path.length > 0 ? portCellOf(circuit) : undefined;
  for (const original of circuit.cells) {
    if (original === border || children.has(original)) continue;
    const pins: FlatPin[] = [], name = prefix + original.name;
    const cell = { name, type: original.type, instance, original, pins };
    for (const { port, wire: part } of original.pins) {
      const wire = part && wires.get(part), pin = { cell, port, wire };
      pins.push(pin);
      (drives(port.direction) ? wire?.sources : wire?.drains)?.push(pin);
    }
    cells.set(original, cell);
  }
  return [...cells.values()];
}

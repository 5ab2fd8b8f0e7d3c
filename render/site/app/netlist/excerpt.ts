/** Unpacks one side of an item on two tracings, for its schematic. */

import { type Ref, refTo } from "../../../../lib/names/ref.ts";
import type { CircuitCell, CircuitPin, CircuitWire } from "../../../../lib/query/circuit.ts";
import { drives, pinsOf, readersOf } from "../../../../lib/query/pins.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import { isGlobal, MAX_PINS, type Part } from "../../../schematic/part.ts";
import type { PackedExcerpt, PackedPlace, PackedSide } from "../../packed_comparison.ts";

export interface SideExcerpt {
  readonly part: Part;
  /** The cells and wires in question, by their flat names. */
  readonly marked: readonly Ref[];
  /** Those of the wires on which only the other tracing has the blamed pins. */
  readonly wanted: readonly Ref[];
  /** Where the pins, cells and wires in question are written. */
  readonly lines: readonly { readonly name: string; readonly place: string }[];
  /** How many more cells are in question. */
  readonly leftOut: number;
}

interface OpenWire extends CircuitWire {
  readonly sources: CircuitPin[];
  readonly drains: CircuitPin[];
}

/** This has the pins that are not drawn, so that stubs can count them. */
const ELSEWHERE: CircuitCell = { name: "", type: { name: "", ports: [], logic: [] }, pins: [] };

export function unpackExcerpt(side: PackedSide, excerpt: PackedExcerpt): SideExcerpt {
  const { cells, wires } = connect(side, excerpt.drawn);
  const inQuestion = new Set<CircuitWire | undefined>(excerpt.wires.map((it) => wires.get(it)));
  const pins = excerpt.pins.map(([cell, port]) => cells.get(cell)!.pins[port]);
  const lineOf = (name: string, [file, line]: PackedPlace): SideExcerpt["lines"][number] => ({
    name,
    place: `${side.files[file]}:${line}`,
  });
  const ownCells = excerpt.cells.map((it) => side.cells[it]);
  const ownWires = excerpt.wires.map((it) => side.wires[it]);
  return {
    part: {
      centre: [],
      cells: new Set(cells.values()),
      // Where pins are blamed, any other line would only distract from theirs.
      isDrawn: (wire) => inQuestion.has(wire) || pins.length === 0 && isLocal(wire),
      leftOut: [],
      ringed: new Set(pins),
      notes: new Map(
        cells.entries().flatMap(([index, cell]) => {
          const [, , , , nameInA] = side.cells[index];
          return nameInA ? [[cell, `A's ${nameInA}`] as const] : [];
        }),
      ),
      keepsOrder: true,
    },
    marked: [
      ...ownCells.map(([name]) => refTo("cell", name)),
      ...ownWires.map(([name]) => refTo("wire", name)),
    ],
    wanted: ownWires.map(([name]) => refTo("wire", name))
      .filter(({ name }) => pins.length > 0 && !pins.some(({ wire }) => wire?.name === name)),
    lines: [
      ...pins.map(({ cell, port }, i) => lineOf(`${cell.name}.${port.name}`, excerpt.pins[i][2])),
      ...ownWires.map(([name, place]) => lineOf(`wire ${name}`, place)),
      ...ownCells.map(([name, place]) => lineOf(`cell ${name}`, place)),
    ],
    leftOut: excerpt.leftOut,
  };
}

/** The wires between two memories would fill the picture. */
function isLocal(wire: CircuitWire): boolean {
  return !isGlobal(wire) && pinsOf(wire).every(({ cell }) => cell.pins.length <= MAX_PINS);
}

/** Some cells of a side and their wires, by their indexes. */
function connect(
  side: PackedSide,
  drawn: readonly number[],
): { cells: Map<number, CircuitCell>; wires: Map<number, CircuitWire> } {
  const cells = new Map<number, CircuitCell>(), wires = new Map<number, OpenWire>();
  const wireAt = (index: number): OpenWire =>
    getOrCreate(wires, index, () => {
      const [name] = side.wires[index];
      return { name, signal: undefined, sources: [], drains: [] };
    });
  for (const index of drawn) {
    const [name, , type, onPorts] = side.cells[index], pins: CircuitPin[] = [];
    const cell = { name, type: side.types[type], pins };
    cell.type.ports.forEach((port, i) => {
      const wire = onPorts[i] === null ? undefined : wireAt(onPorts[i]), pin = { cell, port, wire };
      pins.push(pin);
      (drives(port.direction) ? wire?.sources : wire?.drains)?.push(pin);
    });
    cells.set(index, cell);
  }
  for (const [index, wire] of wires) {
    const [, , drivers, readers] = side.wires[index];
    const unseen = (length: number, direction: "in" | "out"): CircuitPin[] =>
      Array.from({ length }, () => ({ cell: ELSEWHERE, port: { name: "", direction }, wire }));
    for (const pin of unseen(drivers - wire.sources.length, "out")) wire.sources.push(pin);
    for (const pin of unseen(readers - readersOf(wire).length, "in")) wire.drains.push(pin);
  }
  return { cells, wires };
}

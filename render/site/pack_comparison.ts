import type { Comparison } from "../../lib/compare/comparison.ts";
import { excerptMaker, portsInOrder, type Spot } from "../../lib/compare/excerpt.ts";
import { type Both, both } from "../../lib/match/graph.ts";
import type { Cell, Wire } from "../../lib/model.ts";
import { formatRef } from "../../lib/names/ref.ts";
import type { CircuitType } from "../../lib/query/circuit.ts";
import type { FlatCell, FlatPin, FlatWire } from "../../lib/query/flatten.ts";
import { readersOf } from "../../lib/query/pins.ts";
import { positionAt, type Span } from "../../lib/source/source.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { quote } from "../../lib/util/messages.ts";
import type {
  PackedComparison,
  PackedPlace,
  PackedSide,
  PackedSideCell,
  PackedSpot,
  PackedSpots,
} from "./packed_comparison.ts";

/** Nobody works through more in one go, and each brings cells of its own. */
const MAX_DISAGREEMENTS = 500, MAX_OTHERS = 100;

interface Remark extends Spot {
  readonly message: string;
  readonly pins?: Both<readonly FlatPin[]>;
}

/** Both circuits must come from netlists that were read, since the items give their lines. */
export function packComparison(comparison: Comparison): PackedComparison {
  const partners = new Map(comparison.pairs.toReversed().map(({ cells: [a, b] }) => [b, a]));
  const sides = [
    new SidePacker(({ ports }) => ports, new Map()),
    new SidePacker((type) => portsInOrder(type, comparison), partners),
  ];
  const excerptOf = excerptMaker(comparison);
  const pack = (remark: Remark): PackedSpot => {
    const { drawn, cells, wires } = excerptOf(remark);
    const excerpts = both((side) => {
      const packer = sides[side], pins = remark.pins?.[side] ?? [];
      return {
        drawn: drawn[side].map((it) => packer.cell(it)),
        cells: cells[side].map((it) => packer.cell(it)),
        wires: wires[side].map((it) => packer.wire(it)),
        pins: pins.filter(({ cell }) => drawn[side].includes(cell)).map((it) => packer.pin(it)),
        leftOut: remark.cells[side].filter((it) => !drawn[side].includes(it)).length,
      };
    });
    const refs = remark.cells[0].length > 0
      ? remark.cells[0].map(({ name }) => formatRef({ kind: "cell", path: [], name }))
      : wires[0].map(({ name }) => formatRef({ kind: "wire", path: [], name }));
    return { text: remark.message, excerpts, refs };
  };
  const packFirst = (most: number, all: readonly Remark[]): PackedSpots => ({
    count: all.length,
    shown: all.slice(0, most).map(pack),
  });
  return {
    isRelated: comparison.isRelated,
    disagreements: packFirst(MAX_DISAGREEMENTS, comparison.disagreements),
    only: packFirst(MAX_OTHERS, remarksOnOnly(comparison)),
    choices: packFirst(MAX_OTHERS, remarksOnChoices(comparison)),
    sides: both((side) => sides[side].finish()),
  };
}

/** The largest come first, whichever side has them. */
function remarksOnOnly({ only }: Comparison): Remark[] {
  return only.toSorted((x, y) => y.cells.length - x.cells.length).map((group) => ({
    message: group.message,
    cells: both((side) => side === group.side ? group.cells : []),
    wires: both((side) => side === group.side ? group.attachedAt : []),
  }));
}

function remarksOnChoices({ choices }: Comparison): Remark[] {
  return choices.map((pair) => {
    const [a, b] = pair.map(({ name }) => quote(name));
    return {
      message: `A's ${a} is taken for B's ${b}, though others fit as well.`,
      cells: both((side) => [pair[side]].filter((it) => "pins" in it)),
      wires: both((side) => [pair[side]].filter((it) => "sources" in it)),
    };
  });
}

/** Numbers the things of one side as they are asked for. */
class SidePacker {
  readonly #files = new Map<string, number>();
  readonly #types = new Map<CircuitType, number>();
  readonly #cells = new Map<FlatCell, number>();
  readonly #wires = new Map<FlatWire, number>();

  /** `portsOf` gives a type's ports in the order to draw them. */
  constructor(
    readonly portsOf: (type: CircuitType) => CircuitType["ports"],
    readonly partners: ReadonlyMap<FlatCell, FlatCell>,
  ) {}

  cell(cell: FlatCell): number {
    return numberIn(this.#cells, cell);
  }

  wire(wire: FlatWire): number {
    return numberIn(this.#wires, wire);
  }

  pin({ cell, port }: FlatPin): readonly [number, number, PackedPlace] {
    const { pins, span } = cell.original as Cell, own = pins.find((it) => it.port === port)!;
    return [this.cell(cell), this.portsOf(cell.type).indexOf(port), this.#place(own.span ?? span)];
  }

  finish(): PackedSide {
    const cells = Array.from(this.#cells.keys(), (cell): PackedSideCell => {
      const { name, original, type, pins } = cell, partner = this.partners.get(cell)?.name;
      const wires = this.portsOf(type).map((port) => pins.find((it) => it.port === port)!.wire)
        .map((wire) => wire ? this.wire(wire) : null);
      const place = this.#place((original as Cell).span);
      const told = partner !== undefined && partner !== name ? [partner] as const : [] as const;
      return [name, place, numberIn(this.#types, type), wires, ...told];
    });
    const wires = Array.from(this.#wires.keys(), (wire) => {
      const place = this.#place((wire.parts[0].wire as Wire).span);
      return [wire.name, place, wire.sources.length, readersOf(wire).length] as const;
    });
    // Field by field, since a type also holds its source.
    const types = Array.from(this.#types.keys(), (type) => ({
      name: type.name,
      logic: type.logic,
      memory: type.memory,
      ports: this.portsOf(type).map(({ name, direction }) => ({ name, direction })),
    }));
    return { files: [...this.#files.keys()], types, cells, wires };
  }

  #place({ source, start }: Span): PackedPlace {
    return [numberIn(this.#files, source.name), positionAt(source, start).line];
  }
}

function numberIn<T>(numbers: Map<T, number>, thing: T): number {
  return getOrCreate(numbers, thing, () => numbers.size);
}

/** Finds the wires, buses and cells of a flat circuit by their paths. */

import { LIMITS } from "../limits.ts";
import { splitIndex } from "../names/buses.ts";
import { formatPath, parsePath } from "../names/ref.ts";
import {
  type FlatCell,
  type FlatCircuit,
  type FlatWire,
  type Instance,
  instanceAt,
} from "../query/flatten.ts";
import { canonicalInput, findByNameOrAlias, namesOf } from "../query/lookup.ts";
import { locate, missAmong, spellPath } from "../query/paths.ts";
import { getOrCreate } from "../util/collections.ts";
import { SimulationError } from "./error.ts";

/** One wire, or all the bits of a bus. */
export interface Bus {
  /** The cells that lead to its module. */
  readonly path: readonly string[];
  /** The canonical name there. A bus's has no index. */
  readonly name: string;
  /** Whether its bits are named with an index. */
  readonly isVector: boolean;
  /** Bit `i` of a vector is the wire with the index `i`, which may be missing. */
  readonly wires: readonly (FlatWire | undefined)[];
}

export class Directory {
  readonly #circuit: FlatCircuit;
  readonly #buses = new Map<Instance, ReadonlyMap<string, Bus>>();

  constructor(circuit: FlatCircuit) {
    this.#circuit = circuit;
  }

  /** The wire or bus with this name or alias. */
  bus(written: string): Bus {
    const { instance, name } = this.#locate(written), buses = this.#busesIn(instance);
    return buses.get(name) ?? refuse(`Unknown wire "${written}"`, instance, name, buses.keys());
  }

  /** A `*` stands for any text, slashes too. Where a bus matches, its bits are not listed again. */
  matching(pattern: string): Bus[] {
    if (!pattern.includes("*")) return [this.bus(pattern)];
    const pieces = pattern.normalize("NFC").split("*");
    const matches = (it: Bus): boolean =>
      matchesPieces(spellPath(it), pieces) || matchesPieces(formatPath(it), pieces);
    const found = this.#circuit.instances.flatMap((instance) => {
      const buses = this.#busesIn(instance);
      return [
        ...new Set(instance.circuit.wires.flatMap(({ name }) => {
          const whole = buses.get(splitIndex(name).stem), single = buses.get(name)!;
          const isBit = whole?.isVector && whole.wires.includes(single.wires[0]);
          return (isBit ? [whole, single] : [single]).find(matches) ?? [];
        })),
      ];
    });
    if (found.length === 0) throw new SimulationError(`No wire matches "${pattern}"`);
    return found;
  }

  /** The wires on the top's port cell, with whole buses as one. */
  ports(): Bus[] {
    const { portCell, instances: [top] } = this.#circuit, buses = this.#busesIn(top);
    const wires = new Set(portCell?.pins.flatMap(({ wire }) => wire ?? []));
    return [
      ...new Set(Array.from(wires, (wire) => {
        const whole = buses.get(splitIndex(wire.name).stem);
        const isBit = whole?.wires.includes(wire) &&
          whole.wires.every((it) => !it || wires.has(it));
        return isBit ? whole! : buses.get(wire.name)!;
      })),
    ];
  }

  /** The cell with this name or alias, if it is among the `candidates`. `noun` says what they are. */
  cell(written: string, candidates: readonly FlatCell[], noun: string): FlatCell {
    const { instance, name } = this.#locate(written);
    const original = findByNameOrAlias(instance.circuit.cells, name);
    const cell = original && instance.cells.get(original);
    if (cell && candidates.includes(cell)) return cell;
    const names = candidates.filter((it) => it.instance === instance).map((it) => it.original.name);
    const message = original
      ? `The cell "${written}" is no ${noun}`
      : `Unknown ${noun} "${written}"`;
    return refuse(message, instance, name, names);
  }

  #locate(written: string): { instance: Instance; name: string } {
    const { path = [], name = written } = parsePath("wire", written) ?? {};
    const found = locate(this.#circuit.instances[0].chip, { path, name });
    if ("problem" in found) throw new SimulationError(found.problem);
    return { instance: instanceAt(this.#circuit, found.path), name: canonicalInput(name) };
  }

  /** A wire wins over a bus of the same name. */
  #busesIn(instance: Instance): ReadonlyMap<string, Bus> {
    return getOrCreate(this.#buses, instance, () => {
      const { path } = instance, vectors = new Map<string, FlatWire[]>();
      const buses = new Map<string, Bus>();
      for (const [wire, flat] of instance.wires) {
        for (const name of namesOf(wire)) {
          buses.set(name, { path, name, isVector: false, wires: [flat] });
          const { stem, digits } = splitIndex(name), index = Number(digits);
          if (String(index) !== digits || index >= LIMITS.vectorBits) continue;
          getOrCreate(vectors, stem, () => [])[index] = flat;
        }
      }
      for (const [name, wires] of vectors) {
        if (!buses.has(name)) buses.set(name, { path, name, isVector: true, wires: [...wires] });
      }
      return buses;
    });
  }
}

/** Whether a text is these pieces, with anything between them. */
function matchesPieces(text: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop()!;
  let at = text.startsWith(first) ? first.length : Infinity;
  for (const piece of rest) {
    const found = text.indexOf(piece, at);
    at = found < 0 || at === Infinity ? Infinity : found + piece.length;
  }
  return at <= text.length - last.length && text.endsWith(last);
}

function refuse(message: string, { path }: Instance, name: string, names: Iterable<string>): never {
  throw new SimulationError(missAmong(names, message, { path, name }).problem);
}

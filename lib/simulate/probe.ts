import { spellPath } from "../query/paths.ts";
import type { Bus } from "./directory.ts";
import type { Engine } from "./engine.ts";
import { SimulationError } from "./error.ts";
import type { Literal } from "./truth_table.ts";

/** A wire or a bus, looked up once so that reading it is quick. It always gives the present value. */
export interface Probe extends Bus {
  /** The path as people type it, such as `chip/cpu/reg_a`. */
  readonly label: string;
  /** The number of bits. A bit that a bus lacks is 0. */
  readonly width: number;
  /** One bit, counted from the lowest. */
  bit(index: number): number;
  /** The value. It throws if that has too many bits for a number. */
  value(): number;
  /** The value, of any width. */
  bigint(): bigint;
  /** The value in hexadecimal, with a digit for every four bits. */
  hex(): string;
}

const MAX_EXACT_BITS = 53;

export class EngineProbe implements Probe {
  readonly path: Bus["path"];
  readonly name: string;
  readonly isVector: boolean;
  readonly wires: Bus["wires"];
  readonly label: string;
  readonly width: number;
  readonly #engine: Engine;

  constructor(bus: Bus, readonly literals: readonly Literal[], engine: Engine) {
    ({ path: this.path, name: this.name, isVector: this.isVector, wires: this.wires } = bus);
    this.label = spellPath(bus);
    this.width = literals.length;
    this.#engine = engine;
  }

  bit(index: number): number {
    return this.#engine.read(this.literals[index] ?? 0);
  }

  value(): number {
    if (this.width <= MAX_EXACT_BITS) return this.#slice(0, this.width);
    throw new SimulationError(`"${this.label}" is too wide for a number: use its probe's bigint()`);
  }

  bigint(): bigint {
    return BigInt(`0x${this.hex()}`);
  }

  hex(): string {
    let digits = "";
    for (let low = 0; low < this.width; low += 4) {
      digits = "0123456789abcdef"[this.#slice(low, low + 4)] + digits;
    }
    return digits;
  }

  #slice(low: number, end: number): number {
    let value = 0;
    for (let index = end - 1; index >= low; index--) value = 2 * value + this.bit(index);
    return value;
  }
}

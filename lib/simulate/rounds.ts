/** The values that a machine went through in one edge. */

import type { FlatWire } from "../query/flatten.ts";
import type { Equations, Variable } from "./equations.ts";
import type { Machine } from "./machine.ts";

/** A variable in one round. */
export interface Moment {
  readonly variable: Variable;
  readonly round: number;
}

/** Round 0 is before the edge. Each later one is a time at which the gates had settled. */
export class Rounds {
  readonly equations: Equations;
  readonly last: number;
  readonly #machine: Machine;
  readonly #values: readonly Uint8Array[];
  readonly #wires: ReadonlyMap<Variable, FlatWire>;

  constructor(machine: Machine, values: readonly Uint8Array[]) {
    this.equations = machine.equations;
    this.last = values.length - 1;
    this.#machine = machine;
    this.#values = values;
    this.#wires = new Map(Array.from(machine.equations.wires, ([wire, it]) => [it, wire]));
  }

  /** It gives nothing for a variable inside a cell. */
  wireOf(variable: Variable): FlatWire | undefined {
    return this.#wires.get(variable);
  }

  valueAt(variable: Variable, round: number): number {
    const literal = this.#machine.network.literalOf(variable);
    return this.#values[round][literal >> 1] ^ literal & 1;
  }

  isHigh(variable: Variable, round: number): boolean {
    return this.valueAt(variable, round) === 1;
  }

  /** Whether it differs from the round before. */
  hasChanged(variable: Variable, round: number): boolean {
    return round > 0 && this.valueAt(variable, round) !== this.valueAt(variable, round - 1);
  }

  /** The last round, up to `latest`, in which it changed to this value. */
  lastChangeTo(variable: Variable, value: number, latest = this.last): number | undefined {
    for (let round = latest; round > 0; round--) {
      if (this.hasChanged(variable, round) && this.valueAt(variable, round) === value) return round;
    }
  }
}

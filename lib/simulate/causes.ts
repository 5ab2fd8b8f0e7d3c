/** Follows a change back through the rounds of one edge, to the clock or an input. */

import { evaluate, leavesOf } from "../logic/expression.ts";
import { namesReadByMemory } from "../logic/memory.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import type { Variable } from "./equations.ts";
import type { Machine } from "./machine.ts";

/** One change in a chain of causes. */
export interface Cause {
  /** The wire that changed. */
  readonly wire: FlatWire;
  /** What it changed to. */
  readonly value: number;
  /** The cell that passed the change on. An input has none. */
  readonly cell: FlatCell | undefined;
  /** Whether a latch, a flip-flop or a memory of that cell acted, and not only its gates. */
  readonly isStored: boolean;
}

/** A variable has changed between the round before this one and this one. */
interface Change {
  readonly variable: Variable;
  readonly round: number;
}

export class EdgeTrace {
  readonly #machine: Machine;
  readonly #rounds: readonly Uint8Array[];
  readonly #wires: ReadonlyMap<Variable, FlatWire>;

  /** `rounds` has the engine's values before the edge, and each time that the gates had settled. */
  constructor(machine: Machine, rounds: readonly Uint8Array[]) {
    this.#machine = machine;
    this.#rounds = rounds;
    this.#wires = new Map(Array.from(machine.equations.wires, ([wire, it]) => [it, wire]));
  }

  /** The wire's last change comes first, and the input last. A wire that stayed has no causes. */
  causesOf(wire: FlatWire): Cause[] {
    const chain = this.#chainFrom(this.#machine.equations.wires.get(wire)!);
    const starts = [...chain.keys()].filter((i) => this.#wires.has(chain[i].variable));
    return starts.map((start, i) => {
      const { variable, round } = chain[start], wire = this.#wires.get(variable)!;
      const inner = chain.slice(start, starts[i + 1]).map((it) => it.variable);
      const own = inner.filter(({ owner }) => "pins" in owner);
      return {
        wire,
        value: this.#valueOf(variable, round),
        cell: own[0]?.owner as FlatCell | undefined ?? this.#driverOf(wire, chain[starts[i + 1]]),
        isStored: own.some(({ kind }) => kind !== "gate"),
      };
    });
  }

  #chainFrom(variable: Variable): Change[] {
    const round = this.#rounds.findLastIndex((_, it) => this.#hasChanged(variable, it));
    const chain: Change[] = [];
    // A loop of gates could otherwise be its own cause.
    let passed = new Set<Variable>();
    for (let change = round < 0 ? undefined : { variable, round }; change;) {
      if (change.round !== chain.at(-1)?.round) passed = new Set();
      chain.push(change);
      passed.add(change.variable);
      change = this.#causeOf(change, passed);
    }
    return chain;
  }

  #causeOf({ variable, round }: Change, passed: ReadonlySet<Variable>): Change | undefined {
    const { kind, owner, inputs, shape } = variable;
    // A state acts on what the gates settled on in the round before. A memory acts with its samples.
    const when = kind === "state" || kind === "sample" ? round - 1 : round;
    const memory = kind === "external" && this.#machine.equations.memories.get(owner as FlatCell);
    const changed = (memory ? namesReadByMemory(memory) : inputs).filter((it) =>
      it !== variable && this.#hasChanged(it, when) && !(when === round && passed.has(it))
    );
    const resultWithout = (held?: Variable): boolean =>
      evaluate(shape, (i) => this.#valueOf(inputs[i], inputs[i] === held ? when - 1 : when) === 1);
    // Where several changes were each enough, any of them will do.
    const cause = changed.find((it) => resultWithout(it) !== resultWithout()) ?? changed[0];
    return cause && { variable: cause, round: when };
  }

  /** The driver of a bus whose formulas read the change that came before. */
  #driverOf(wire: FlatWire, before: Change | undefined): FlatCell | undefined {
    if (!before) return undefined;
    const { variable, round } = before;
    const readers =
      this.#machine.equations.buses.get(wire)?.drivers.filter(({ data, enable }) =>
        [data, enable].some((it) => leavesOf(it).includes(variable))
      ) ?? [];
    const active = readers.find(({ enable }) =>
      [round, round - 1].some((it) => evaluate(enable, (leaf) => this.#valueOf(leaf, it) === 1))
    );
    return ((active ?? readers[0])?.pin ?? wire.sources[0])?.cell;
  }

  #hasChanged(variable: Variable, round: number): boolean {
    return round > 0 && this.#valueOf(variable, round) !== this.#valueOf(variable, round - 1);
  }

  #valueOf(variable: Variable, round: number): number {
    const literal = this.#machine.network.literalOf(variable);
    return this.#rounds[round][literal >> 1] ^ literal & 1;
  }
}

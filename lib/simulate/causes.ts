/** Follows a change back through the rounds of one edge, to the clock or an input. */

import { evaluate, leavesOf } from "../logic/expression.ts";
import { namesReadByMemory } from "../logic/memory.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import type { Variable } from "./equations.ts";
import type { Machine } from "./machine.ts";
import { type Moment, Rounds } from "./rounds.ts";
import { type StoredData, storedData } from "./stored_data.ts";

/** One change in a chain of causes. */
export interface Cause {
  /** The wire that changed. */
  readonly wire: FlatWire;
  /** What it changed to. */
  readonly value: number;
  /** The cell that passed the change on. An input has none. */
  readonly cell: FlatCell | undefined;
  /** Whether that cell only copies or inverts the next wire of the chain. */
  readonly isCopy: boolean;
  /** It is there if a latch, a flip-flop or a memory of that cell acted, and not only its gates. */
  readonly stored: StoredData | undefined;
}

export class EdgeTrace {
  readonly #rounds: Rounds;

  /** `values` has the engine's values before the edge, and each time that the gates had settled. */
  constructor(machine: Machine, values: readonly Uint8Array[]) {
    this.#rounds = new Rounds(machine, values);
  }

  /**
   * The wire's last change comes first, and the input last. A wire that ends as it began has no
   * causes, unless `value` asks for its last change to that value, which may be part of a pulse.
   */
  causesOf(wire: FlatWire, value?: number): Cause[] {
    const rounds = this.#rounds, variable = rounds.equations.wires.get(wire)!;
    const round = rounds.lastChangeTo(variable, value ?? rounds.valueAt(variable, 0) ^ 1);
    const hasStayed = rounds.valueAt(variable, 0) === rounds.valueAt(variable, rounds.last);
    if (round === undefined || value === undefined && hasStayed) return [];
    const chain = this.#chainFrom({ variable, round });
    const starts = [...chain.keys()].filter((i) => rounds.wireOf(chain[i].variable));
    return starts.map((start, i) =>
      this.#describe(chain.slice(start, starts[i + 1]), chain[starts[i + 1]])
    );
  }

  /** `changes` are that of a wire, and those inside its driver. `before` is that of the next wire. */
  #describe(changes: readonly Moment[], before: Moment | undefined): Cause {
    const rounds = this.#rounds, [{ variable, round }] = changes, wire = rounds.wireOf(variable)!;
    const inCell = changes.filter((it) => "pins" in it.variable.owner);
    const state = inCell.find((it) => it.variable.kind !== "gate");
    const onlyCopies = ({ variable: { kind, inputs } }: Moment): boolean =>
      kind === "gate" && inputs.length === 1;
    return {
      wire,
      value: rounds.valueAt(variable, round),
      cell: inCell[0]?.variable.owner as FlatCell | undefined ?? this.#driverOf(wire, before),
      isCopy: before !== undefined && changes.every(onlyCopies),
      stored: state && storedData(rounds, state),
    };
  }

  /** In a loop of gates the likeliest cause may lead back to the start, so this can turn round. */
  #chainFrom(first: Moment): Moment[] {
    const keyOf = ({ variable, round }: Moment): string => `${variable.index} ${round}`;
    const path = [{ change: first, causes: this.#suspectsOf(first) }];
    const seen = new Set([keyOf(first)]);
    while (path.length > 0) {
      const { change, causes } = path.at(-1)!, { kind, owner } = change.variable;
      if (kind === "external" && !("pins" in owner)) return path.map((it) => it.change);
      const next = causes.find((it) => !seen.has(keyOf(it)));
      if (!next) {
        path.pop();
        continue;
      }
      seen.add(keyOf(next));
      path.push({ change: next, causes: this.#suspectsOf(next) });
    }
    return [first];
  }

  /** The inputs that had changed just before, with those that made the difference first. */
  #suspectsOf({ variable, round }: Moment): Moment[] {
    const rounds = this.#rounds, { kind, owner, inputs } = variable;
    // A state acts on what the gates settled on in the round before. A memory acts with its samples.
    const when = kind === "state" || kind === "sample" ? round - 1 : round;
    const memory = kind === "external" && rounds.equations.memories.get(owner as FlatCell);
    const changed = (memory ? namesReadByMemory(memory) : inputs)
      .filter((it) => it !== variable && rounds.hasChanged(it, when));
    const needless = memory ? new Set<Variable>() : this.#needless(variable, changed, when);
    return [...changed.filter((it) => !needless.has(it)), ...needless]
      .map((it) => ({ variable: it, round: when }));
  }

  /** Changes without which the formula gives the same. Of several that each suffice, the first stays. */
  #needless({ shape, inputs }: Variable, changed: Variable[], round: number): Set<Variable> {
    const held = new Set<Variable>();
    const result = (): boolean =>
      evaluate(
        shape,
        (i) => this.#rounds.isHigh(inputs[i], held.has(inputs[i]) ? round - 1 : round),
      );
    const actual = result();
    // Holding one change back can make another needless, as a select does with its data.
    for (let size = -1; size < held.size;) {
      size = held.size;
      for (const input of changed.filter((it) => !held.has(it)).reverse()) {
        held.add(input);
        if (result() !== actual) held.delete(input);
      }
    }
    return held;
  }

  /** The driver whose formulas read the change that came before. */
  #driverOf(wire: FlatWire, before: Moment | undefined): FlatCell | undefined {
    if (!before) return undefined;
    const rounds = this.#rounds, { variable, round } = before;
    const readers =
      rounds.equations.buses.get(wire)?.drivers.filter(({ data, enable }) =>
        [data, enable].some((it) => leavesOf(it).includes(variable))
      ) ?? [];
    const activeIn = (when: number): typeof readers =>
      readers.filter(({ enable }) => evaluate(enable, (it) => rounds.isHigh(it, when)));
    const [driver] = [...activeIn(round), ...activeIn(round - 1), ...readers];
    const read = rounds.wireOf(variable);
    return driver?.pin?.cell ??
      wire.sources.find(({ cell }) => cell.pins.some((it) => it.wire === read))?.cell;
  }
}

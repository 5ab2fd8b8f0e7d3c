/** Finds the data that a latch, a flip-flop or a memory took. A chain of causes follows its clock. */

import { type Behaviour, behavioursOf } from "../logic/behaviour.ts";
import { evaluate, type Expression } from "../logic/expression.ts";
import type { Memory } from "../model.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import { CellModel } from "./cell_model.ts";
import type { Variable } from "./equations.ts";
import type { Moment, Rounds } from "./rounds.ts";

/** What a latch, a flip-flop or a memory has acted on. */
export interface StoredData {
  /** The bit that it now gives. */
  readonly value: number;
  /** The wires that decided that bit. A reset has none, and neither has a memory that is only read. */
  readonly sources: readonly DataSource[];
  /** A memory has this: the address of the word, and the wire through which the bit is written. */
  readonly word?: { readonly address: number; readonly input: FlatWire | undefined };
}

/** A wire, as it was when a cell took its data. */
export interface DataSource {
  /** The wire. */
  readonly wire: FlatWire;
  /** Its value then. */
  readonly value: number;
  /** Whether it had changed to that value at this same edge. */
  readonly isFresh: boolean;
}

/** `change` is that of a state, or of a bit that a memory reads. */
export function storedData(rounds: Rounds, change: Moment): StoredData {
  const { variable, round } = change, value = rounds.valueAt(variable, round);
  const memory = rounds.equations.memories.get(variable.owner as FlatCell);
  const sourcesOf = (moments: readonly Moment[]): DataSource[] =>
    wiresBehind(rounds, moments, variable);
  if (!memory?.read.includes(variable)) {
    return { value, sources: sourcesOf(takenBy(rounds, change)) };
  }

  const { write } = memory, input = dataInputOf(memory, variable);
  const address = memory.address.reduceRight((high, it) => 2 * high + rounds.valueAt(it, round), 0);
  const isWriting = write && input && rounds.isHigh(write.enable, round);
  const sources = isWriting ? sourcesOf([{ variable: input, round: round - 1 }]) : [];
  return { value, sources, word: { address, input: input && rounds.wireOf(input) } };
}

/** The sample of a bit of data reads the enable first, and then that bit. */
function dataInputOf({ read, write }: Memory<Variable>, output: Variable): Variable | undefined {
  return write?.data[read.indexOf(output)].inputs.at(-1);
}

/** What decided the value of the rule that a state has followed. */
function takenBy(rounds: Rounds, { variable, round }: Moment): Moment[] {
  const { equations } = rounds, cell = variable.owner as FlatCell;
  const behaviour = behaviourOf(rounds, variable);
  const isHighIn = (when: number) => (name: string): boolean => {
    const input = equations.variableOf(cell, name);
    return input !== undefined && rounds.isHigh(input, when);
  };
  const rule = behaviour?.rules.find(({ condition }) =>
    !condition || evaluate(condition, isHighIn(round - 1))
  );
  if (!rule) return [];
  // A flip-flop takes the data from before its clock rose.
  const when = Math.max(round - (rule.clock ? 2 : 1), 0);
  return decidingLeaves(rule.value, isHighIn(when))
    .flatMap((name) => equations.variableOf(cell, name) ?? [])
    .map((it) => ({ variable: it, round: when }));
}

function behaviourOf({ equations }: Rounds, state: Variable): Behaviour | undefined {
  const cell = state.owner as FlatCell, { slots } = CellModel.of(cell.type);
  const name = slots.keys().find((it) => equations.localOf(cell, it) === state);
  return name === undefined ? undefined : behavioursOf(cell.type).get(name);
}

/** Follows values through the gates inside a cell to its wires. The state itself is left out. */
function wiresBehind(rounds: Rounds, moments: readonly Moment[], state: Variable): DataSource[] {
  const pending = [...moments], seen = new Set([state]), sources: DataSource[] = [];
  for (const { variable, round } of pending) {
    if (seen.has(variable)) continue;
    seen.add(variable);
    const wire = rounds.wireOf(variable), value = rounds.valueAt(variable, round);
    if (wire) {
      const isFresh = rounds.lastChangeTo(variable, value, round) !== undefined;
      sources.push({ wire, value, isFresh });
    } else if (variable.kind === "gate") {
      const { shape, inputs } = variable;
      const deciding = decidingLeaves(shape, (i) => rounds.isHigh(inputs[i], round));
      pending.push(...deciding.map((i) => ({ variable: inputs[i], round })));
    } else if (variable.kind === "state") {
      // A cell may build its flip-flop from two latches, of which this is the first.
      if (behaviourOf(rounds, variable)?.kind !== "latch") continue;
      pending.push(...takenBy(rounds, { variable, round: Math.max(round, 1) }));
    }
  }
  return sources;
}

/** Leaves out what does not count: the other side of a select, and what a gate overrides. */
function decidingLeaves<Leaf>(
  expression: Expression<Leaf>,
  isHigh: (leaf: Leaf) => boolean,
): Leaf[] {
  if (expression.kind === "constant") return [];
  if (expression.kind === "leaf") return [expression.leaf];
  const valueOf = (it: Expression<Leaf>): boolean => evaluate(it, isHigh);
  let { operands } = expression;
  if (expression.kind === "mux") operands = [operands[valueOf(operands[0]) ? 1 : 2], operands[0]];
  else if (expression.kind === "and" || expression.kind === "or") {
    operands = operands.filter((it) => valueOf(it) === valueOf(expression));
  }
  return operands.flatMap((it) => decidingLeaves(it, isHigh));
}

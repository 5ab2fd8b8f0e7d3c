/** Puts a chip's gates in order, and cuts its work into blocks that run only when they must. */

import { asLiteral, type Expression, leaf, leavesOf } from "../../lib/logic/expression.ts";
import { namesReadByMemory } from "../../lib/logic/memory.ts";
import { substitute } from "../../lib/logic/simplify.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { postorder } from "../../lib/util/graph.ts";
import type { CellMemory, FlatLogic, Variable } from "./flat_logic.ts";

/** Smaller blocks do less needless work, and larger ones need fewer tests. */
const BLOCK_SIZE = 8;
/** The flags of blocks are kept in words of this many bits. */
export const WORD_BITS = 64;

export interface Assignment {
  readonly target: Variable;
  readonly value: Expression<Variable>;
}

export interface Block {
  /** The place of its flag. Gates and states share no word. */
  readonly index: number;
  readonly assignments: readonly Assignment[];
  readonly memory?: CellMemory;
}

export class Schedule {
  /** Each gate comes after those that it reads, except in a loop. */
  readonly gates: readonly Block[];
  readonly states: readonly Block[];
  /** The gates that are read before they are set, and so close a loop. */
  readonly feedback = new Set<Variable>();
  /** The gates that are only a constant, a copy or an inverse. They take no variable. */
  readonly #folded = new Map<Variable, Expression<Variable>>();
  readonly #readers = new Map<Variable, Set<number>>();

  /** `shown` are the gates that are wanted besides the wires. */
  constructor({ states, memories, wires }: FlatLogic, shown: readonly Variable[]) {
    const sampled = new Set([
      ...states.map((it) => it.next),
      ...memories.flatMap(namesReadByMemory),
    ]);
    const order = postorder(
      [...sampled, ...wires.values(), ...shown],
      (it) => leavesOf(it.formula),
    );
    this.gates = cut(this.#fold(order, sampled)).map((assignments, index) => ({
      index,
      assignments,
    }));

    const first = WORD_BITS * Math.ceil(this.gates.length / WORD_BITS);
    this.states = [
      ...cut(states.map(({ variable, next }) => ({ target: variable, value: leaf(next) })))
        .map((assignments) => ({ assignments })),
      ...memories.map((memory) => ({ assignments: [], memory })),
    ].map((block, i) => ({ ...block, index: first + i }));
    for (const block of [...this.gates, ...this.states]) this.#noteReads(block);
  }

  valueOf(variable: Variable): Expression<Variable> {
    return this.#folded.get(variable) ?? leaf(variable);
  }

  /** The blocks that must run again after a variable has changed. */
  readersOf(variable: Variable): number[] {
    return [...this.#readers.get(variable) ?? []];
  }

  #fold(order: readonly Variable[], sampled: ReadonlySet<Variable>): Assignment[] {
    const done = new Set<Variable>(), assignments: Assignment[] = [];
    for (const target of order) {
      if (!target.formula) continue;
      for (const it of leavesOf(target.formula)) {
        if (it.formula && !done.has(it)) this.feedback.add(it);
      }
      done.add(target);
      const value = substitute(target.formula, (it) => this.valueOf(it));
      const isTrivial = value.kind === "constant" || asLiteral(value);
      if (isTrivial && !sampled.has(target) && !this.feedback.has(target)) {
        this.#folded.set(target, value);
      } else assignments.push({ target, value });
    }
    return assignments;
  }

  #noteReads({ index, assignments, memory }: Block): void {
    const note = (it: Variable): unknown =>
      getOrCreate(this.#readers, it, () => new Set()).add(index);
    const fresh = new Set<Variable>();
    for (const { target, value } of assignments) {
      for (const it of leavesOf(value)) if (!fresh.has(it)) note(it);
      fresh.add(target);
    }
    if (memory) namesReadByMemory(memory).forEach(note);
  }
}

function cut(assignments: readonly Assignment[]): Assignment[][] {
  return Array.from(
    { length: Math.ceil(assignments.length / BLOCK_SIZE) },
    (_, i) => assignments.slice(i * BLOCK_SIZE, (i + 1) * BLOCK_SIZE),
  );
}

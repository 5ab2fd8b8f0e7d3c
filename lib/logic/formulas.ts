/** Looks through gates, as far as a formula stays short enough to read. */

import { postorder } from "../util/graph.ts";
import { asLiteral, type Expression, leaf, leavesOf } from "./expression.ts";
import { substitute } from "./simplify.ts";
import { gateOf, inputsOf, isWire, type Term } from "./terms.ts";

/** One formula has at most this many names, unless a single gate has more inputs. */
const MAX_NAMES = 12;

interface Expansion {
  readonly formula: Expression<Term>;
  /** What to write where the formula is too long: the term, or that before its inverters. */
  readonly name: Expression<Term>;
}

export class Formulas {
  /** The terms that are looked through. Each has its formula worked out once. */
  readonly #expansions = new Map<Term, Expansion>();

  /**
   * Expands the terms that lie less than `depth` gates behind `starts`. A loop ends at `subject`.
   */
  constructor(starts: readonly Term[], depth: number, subject?: Term) {
    const near = termsWithin(starts, depth);
    near.delete(subject!);
    for (const term of postorder(starts, (it) => near.has(it) ? inputsOf(it) : [])) {
      if (!near.has(term)) continue;
      const gate = gateOf(term)!;
      const name = asLiteral(gate) ? substitute(gate, (it) => this.#nameOf(it)) : leaf(term);
      this.#expansions.set(term, { formula: this.expand(gate), name });
    }
  }

  /** The formula of a term that another formula names, if there is more to say of it. */
  of(term: Term): Expression<Term> | undefined {
    return this.#expansions.get(term)?.formula;
  }

  /** Writes out the terms of an expression. Where that is too much, the longest keep a name. */
  expand(expression: Expression<Term>): Expression<Term> {
    const terms = leavesOf(expression), named = new Set<Term>();
    const excessOf = (term: Term): number => leavesOf(this.of(term) ?? leaf(term)).length - 1;
    let size = terms.reduce((sum, term) => sum + 1 + excessOf(term), 0);
    for (const term of terms.sort((a, b) => excessOf(b) - excessOf(a))) {
      if (size <= MAX_NAMES && !named.has(term) || excessOf(term) <= 0) break;
      named.add(term);
      size -= excessOf(term);
    }
    return substitute(
      expression,
      (term) => named.has(term) ? this.#nameOf(term) : this.of(term) ?? leaf(term),
    );
  }

  #nameOf(term: Term): Expression<Term> {
    return this.#expansions.get(term)?.name ?? leaf(term);
  }
}

/** Returns the terms within `depth` that have a gate. A cell's helpers count with that cell. */
function termsWithin(starts: readonly Term[], depth: number): Set<Term> {
  const near = new Set<Term>();
  for (let level = new Set(starts), gates = 0; level.size > 0; gates++) {
    const next = new Set<Term>();
    for (const term of level) {
      if (near.has(term) || !gateOf(term) || gates >= depth && isWire(term)) continue;
      near.add(term);
      for (const input of inputsOf(term)) (isWire(input) ? next : level).add(input);
    }
    if (gates >= depth) break;
    level = next;
  }
  return near;
}

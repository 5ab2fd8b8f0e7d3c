/** Binary decision diagrams, in which two functions are equal just when their numbers are. */

import { getOrCreate } from "../util/collections.ts";
import type { Expression } from "./expression.ts";

export type Decision = number;
export const NEVER: Decision = 0, ALWAYS: Decision = 1;

/** Some functions have no small diagram. A question that needs more steps is left open. */
const MAX_STEPS = 4000;
const TOO_LARGE = Symbol("too large");

export class DecisionDiagram<Variable> {
  readonly #variables: Variable[] = [];
  readonly #decisions = new Map<Variable, Decision>();
  /** The newest variable is tested first, so that a gate's own inputs go on top of its cone. */
  readonly #nodes: (readonly [level: number, one: Decision, zero: Decision])[] = [
    [-1, NEVER, NEVER],
    [-1, ALWAYS, ALWAYS],
  ];
  readonly #unique = new Map<string, Decision>();
  readonly #computed = new Map<string, Decision>();
  #steps = 0;

  variable(variable: Variable): Decision {
    return getOrCreate(
      this.#decisions,
      variable,
      () => this.#node(this.#variables.push(variable) - 1, ALWAYS, NEVER),
    );
  }

  /** Nothing if it is too large. */
  of<Leaf>(expression: Expression<Leaf>, valueOf: (leaf: Leaf) => Decision): Decision | undefined {
    this.#steps = 0;
    this.#computed.clear();
    try {
      return this.#build(expression, valueOf);
    } catch (thrown) {
      if (thrown !== TOO_LARGE) throw thrown;
    }
  }

  /** The variables that a function depends on. */
  supportOf(decision: Decision): Set<Variable> {
    const reached = new Set([decision]), support = new Set<Variable>();
    for (const node of reached) {
      const [level, one, zero] = this.#nodes[node];
      if (level >= 0) support.add(this.#variables[level]);
      reached.add(one).add(zero);
    }
    return support;
  }

  #build<Leaf>(expression: Expression<Leaf>, valueOf: (leaf: Leaf) => Decision): Decision {
    if (expression.kind === "constant") return expression.value ? ALWAYS : NEVER;
    if (expression.kind === "leaf") return valueOf(expression.leaf);
    const operands = expression.operands.map((it) => this.#build(it, valueOf));
    const not = (it: Decision): Decision => this.#choose(it, NEVER, ALWAYS);
    switch (expression.kind) {
      case "not":
        return not(operands[0]);
      case "and":
        return operands.reduce((a, b) => this.#choose(b, a, NEVER));
      case "or":
        return operands.reduce((a, b) => this.#choose(b, ALWAYS, a));
      case "xor":
        return operands.reduce((a, b) => this.#choose(b, not(a), a));
      case "mux":
        return this.#choose(operands[0], operands[1], operands[2]);
    }
  }

  #choose(select: Decision, one: Decision, zero: Decision): Decision {
    if (select === ALWAYS || one === zero) return one;
    if (select === NEVER) return zero;
    if (one === ALWAYS && zero === NEVER) return select;
    const key = `${select} ${one} ${zero}`, known = this.#computed.get(key);
    if (known !== undefined) return known;
    if (++this.#steps > MAX_STEPS) throw TOO_LARGE;
    const nodes = this.#nodes, level = Math.max(nodes[select][0], nodes[one][0], nodes[zero][0]);
    const side = (it: Decision, side: 1 | 2): Decision =>
      nodes[it][0] === level ? nodes[it][side] : it;
    const result = this.#node(
      level,
      this.#choose(side(select, 1), side(one, 1), side(zero, 1)),
      this.#choose(side(select, 2), side(one, 2), side(zero, 2)),
    );
    this.#computed.set(key, result);
    return result;
  }

  #node(level: number, one: Decision, zero: Decision): Decision {
    if (one === zero) return one;
    const add = (): Decision => this.#nodes.push([level, one, zero]) - 1;
    return getOrCreate(this.#unique, `${level} ${one} ${zero}`, add);
  }
}

/** Whether an expression is sure to be false, whatever its leaves are. */
export function isNeverTrue<Leaf>(expression: Expression<Leaf>): boolean {
  const diagram = new DecisionDiagram<Leaf>();
  return diagram.of(expression, (leaf) => diagram.variable(leaf)) === NEVER;
}

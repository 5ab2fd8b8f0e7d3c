/** Reduced ordered binary decision diagrams (BDDs). */

import { getOrCreate } from "../util/collections.ts";
import { evaluate, type Expression } from "./expression.ts";

/** A node's index. Two functions are equal just when their nodes are. */
export type BddNode = number;
export const BDD_FALSE: BddNode = 0, BDD_TRUE: BddNode = 1;

/** Some functions have no small diagram. A question that needs more steps is left open. */
const MAX_STEPS = 4000;
const TOO_LARGE = Symbol("too large");

export class Bdd<Variable> {
  readonly #variables: Variable[] = [];
  readonly #variableNodes = new Map<Variable, BddNode>();
  /** The newest variable is tested first, so that a gate's own inputs go on top of its cone. */
  readonly #nodes: { readonly level: number; readonly high: BddNode; readonly low: BddNode }[] = [
    { level: -1, high: BDD_FALSE, low: BDD_FALSE },
    { level: -1, high: BDD_TRUE, low: BDD_TRUE },
  ];
  readonly #uniqueTable = new Map<string, BddNode>();
  readonly #computedTable = new Map<string, BddNode>();
  #steps = 0;

  variable(variable: Variable): BddNode {
    return getOrCreate(
      this.#variableNodes,
      variable,
      () => this.#node(this.#variables.push(variable) - 1, BDD_TRUE, BDD_FALSE),
    );
  }

  /** Builds the node of an expression, or returns undefined if that takes too many steps. */
  of<Leaf>(expression: Expression<Leaf>, valueOf: (leaf: Leaf) => BddNode): BddNode | undefined {
    this.#steps = 0;
    this.#computedTable.clear();
    try {
      return this.#build(expression, valueOf);
    } catch (thrown) {
      if (thrown !== TOO_LARGE) throw thrown;
    }
  }

  /** The variables that a function depends on. */
  supportOf(root: BddNode): Set<Variable> {
    const reached = new Set([root]), support = new Set<Variable>();
    for (const node of reached) {
      const { level, high, low } = this.#nodes[node];
      if (level >= 0) support.add(this.#variables[level]);
      reached.add(high).add(low);
    }
    return support;
  }

  #build<Leaf>(expression: Expression<Leaf>, valueOf: (leaf: Leaf) => BddNode): BddNode {
    if (expression.kind === "constant") return expression.value ? BDD_TRUE : BDD_FALSE;
    if (expression.kind === "leaf") return valueOf(expression.leaf);
    const operands = expression.operands.map((it) => this.#build(it, valueOf));
    const not = (it: BddNode): BddNode => this.#ifThenElse(it, BDD_FALSE, BDD_TRUE);
    switch (expression.kind) {
      case "not":
        return not(operands[0]);
      case "and":
        return operands.reduce((a, b) => this.#ifThenElse(b, a, BDD_FALSE));
      case "or":
        return operands.reduce((a, b) => this.#ifThenElse(b, BDD_TRUE, a));
      case "xor":
        return operands.reduce((a, b) => this.#ifThenElse(b, not(a), a));
      case "mux":
        return this.#ifThenElse(operands[0], operands[1], operands[2]);
    }
  }

  #ifThenElse(condition: BddNode, ifTrue: BddNode, ifFalse: BddNode): BddNode {
    if (condition === BDD_TRUE || ifTrue === ifFalse) return ifTrue;
    if (condition === BDD_FALSE) return ifFalse;
    if (ifTrue === BDD_TRUE && ifFalse === BDD_FALSE) return condition;
    const key = `${condition} ${ifTrue} ${ifFalse}`, known = this.#computedTable.get(key);
    if (known !== undefined) return known;
    if (++this.#steps > MAX_STEPS) throw TOO_LARGE;
    const nodes = this.#nodes;
    const level = Math.max(nodes[condition].level, nodes[ifTrue].level, nodes[ifFalse].level);
    const cofactor = (node: BddNode, branch: "high" | "low"): BddNode =>
      nodes[node].level === level ? nodes[node][branch] : node;
    const result = this.#node(
      level,
      this.#ifThenElse(
        cofactor(condition, "high"),
        cofactor(ifTrue, "high"),
        cofactor(ifFalse, "high"),
      ),
      this.#ifThenElse(
        cofactor(condition, "low"),
        cofactor(ifTrue, "low"),
        cofactor(ifFalse, "low"),
      ),
    );
    this.#computedTable.set(key, result);
    return result;
  }

  #node(level: number, high: BddNode, low: BddNode): BddNode {
    if (high === low) return high;
    const add = (): BddNode => this.#nodes.push({ level, high, low }) - 1;
    return getOrCreate(this.#uniqueTable, `${level} ${high} ${low}`, add);
  }
}

/** Whether an expression is sure to be false, whatever its leaves are. */
export function isUnsatisfiable<Leaf>(expression: Expression<Leaf>): boolean {
  // Most conditions of rules are true for one of these, which spares building a diagram.
  if (evaluate(expression, () => false) || evaluate(expression, () => true)) return false;
  const bdd = new Bdd<Leaf>();
  return bdd.of(expression, (leaf) => bdd.variable(leaf)) === BDD_FALSE;
}

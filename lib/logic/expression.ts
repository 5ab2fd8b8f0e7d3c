/** Boolean expressions, over any kind of leaf. */

/** A `not` has one operand. A `mux` has three: the select, the value for 1, and the value for 0. */
export type Operator = "not" | "and" | "xor" | "or" | "mux";

/** A tree of operators. */
export type Expression<Leaf> =
  | { readonly kind: "constant"; readonly value: boolean }
  | { readonly kind: "leaf"; readonly leaf: Leaf }
  | { readonly kind: Operator; readonly operands: readonly Expression<Leaf>[] };

/** A leaf, or its inverse. */
export interface Literal<Leaf> {
  readonly leaf: Leaf;
  readonly isInverted: boolean;
}

export const FALSE: Expression<never> = Object.freeze({ kind: "constant", value: false });
export const TRUE: Expression<never> = Object.freeze({ kind: "constant", value: true });

export function leaf<Leaf>(leaf: Leaf): Expression<Leaf> {
  return { kind: "leaf", leaf };
}

export function isConstant(expression: Expression<unknown>, value: boolean): boolean {
  return expression.kind === "constant" && expression.value === value;
}

export function asLiteral<Leaf>(expression: Expression<Leaf>): Literal<Leaf> | undefined {
  if (expression.kind === "leaf") return { leaf: expression.leaf, isInverted: false };
  const inner = expression.kind === "not" ? asLiteral(expression.operands[0]) : undefined;
  return inner && { leaf: inner.leaf, isInverted: !inner.isInverted };
}

/** Lists the leaves from left to right, with repeats. */
export function leavesOf<Leaf>(expression: Expression<Leaf> | undefined): Leaf[] {
  const leaves: Leaf[] = [];
  if (expression) collectLeaves(expression, leaves);
  return leaves;
}

function collectLeaves<Leaf>(expression: Expression<Leaf>, leaves: Leaf[]): void {
  if (expression.kind === "leaf") leaves.push(expression.leaf);
  else if (expression.kind !== "constant") {
    for (const operand of expression.operands) collectLeaves(operand, leaves);
  }
}

/** Copies a tree with other leaves. */
export function mapLeaves<From, To>(
  expression: Expression<From>,
  map: (leaf: From) => To,
): Expression<To> {
  if (expression.kind === "constant") return expression;
  if (expression.kind === "leaf") return leaf(map(expression.leaf));
  return { kind: expression.kind, operands: expression.operands.map((it) => mapLeaves(it, map)) };
}

export function evaluate<Leaf>(
  expression: Expression<Leaf>,
  valueOf: (leaf: Leaf) => boolean,
): boolean {
  if (expression.kind === "constant") return expression.value;
  if (expression.kind === "leaf") return valueOf(expression.leaf);
  const values = expression.operands.map((it) => evaluate(it, valueOf));
  switch (expression.kind) {
    case "not":
      return !values[0];
    case "and":
      return !values.includes(false);
    case "or":
      return values.includes(true);
    case "xor":
      return values.reduce((a, b) => a !== b);
    case "mux":
      return values[0] ? values[1] : values[2];
  }
}

/** Whether two trees are the same, which is more than to mean the same. */
export function isSameTree<Leaf>(a: Expression<Leaf>, b: Expression<Leaf>): boolean {
  if (a.kind === "constant") return isConstant(b, a.value);
  if (a.kind === "leaf") return b.kind === "leaf" && a.leaf === b.leaf;
  return a.kind === b.kind && a.operands.length === b.operands.length &&
    a.operands.every((operand, i) => isSameTree(operand, b.operands[i]));
}

/**
 * The operators are in order of precedence, with the lowest first. SystemVerilog has the same
 * signs, in the same order.
 */
const PRECEDENCE = ["mux", "or", "xor", "and", "not"];
export const SIGNS = { or: "|", xor: "^", and: "&" } as const;

/**
 * The signs and the leaves in writing order, with the brackets that are needed. Few readers know
 * how tightly `^` binds, so it is also bracketed apart from `&` and `|`.
 */
export function wordsOf<Leaf>(expression: Expression<Leaf>): (string | Leaf)[] {
  if (expression.kind === "constant") return [expression.value ? "1" : "0"];
  if (expression.kind === "leaf") return [expression.leaf];
  const { kind } = expression;
  const operands = expression.operands.map((operand, i) => {
    const precedence = PRECEDENCE.indexOf(operand.kind), isChain = kind === "mux" && i === 2;
    const isLoose = precedence >= 0 && precedence <= PRECEDENCE.indexOf(kind) && !isChain;
    const isUnclear = kind === "xor" && operand.kind === "and" ||
      kind === "or" && operand.kind === "xor";
    return isLoose || isUnclear ? ["(", ...wordsOf(operand), ")"] : wordsOf(operand);
  });
  if (kind === "not") return ["!", ...operands[0]];
  if (kind === "mux") return [...operands[0], " ? ", ...operands[1], " : ", ...operands[2]];
  return operands.flatMap((words, i) => i > 0 ? [` ${SIGNS[kind]} `, ...words] : words);
}

export function printExpression<Leaf>(
  expression: Expression<Leaf>,
  spell: (leaf: Leaf) => string,
): string {
  return wordsOf(mapLeaves(expression, spell)).join("");
}

/**
 * Builds expressions in a simple form: constants are folded, chains of one operator are flat, and
 * a `not` stands only before a leaf or an `xor`.
 */

import { getOrCreate } from "../util/collections.ts";
import {
  asLiteral,
  type Expression,
  FALSE,
  isConstant,
  isSameTree,
  leaf,
  leavesOf,
  type Operator,
  TRUE,
} from "./expression.ts";

export function not<Leaf>(operand: Expression<Leaf>): Expression<Leaf> {
  switch (operand.kind) {
    case "constant":
      return operand.value ? FALSE : TRUE;
    case "not":
      return operand.operands[0];
    case "and":
    case "or":
      return { kind: operand.kind === "and" ? "or" : "and", operands: operand.operands.map(not) };
    case "mux":
      return { kind: "mux", operands: operand.operands.map((it, i) => i > 0 ? not(it) : it) };
    default:
      return { kind: "not", operands: [operand] };
  }
}

export function and<Leaf>(...operands: Expression<Leaf>[]): Expression<Leaf> {
  return chain("and", operands);
}

export function or<Leaf>(...operands: Expression<Leaf>[]): Expression<Leaf> {
  return chain("or", operands);
}

/** `and` or `or` of a list, which may be too long to pass as arguments. */
export function chain<Leaf>(
  kind: "and" | "or",
  given: readonly Expression<Leaf>[],
): Expression<Leaf> {
  const [identity, controlling] = kind === "and" ? [TRUE, FALSE] : [FALSE, TRUE];
  const [first = identity, second] = given.filter((it) => !isSameTree(it, identity));
  if (!second) return first;
  const operands: Expression<Leaf>[] = [];
  // A repeat or an inverse starts with the same leaf, so only those operands are compared.
  const byFirstLeaf = new Map<Leaf | undefined, Expression<Leaf>[]>();
  for (const operand of given.flatMap((it) => it.kind === kind ? it.operands : it)) {
    const alike = getOrCreate(byFirstLeaf, leavesOf(operand)[0], () => []);
    const isAmong = (it: Expression<Leaf>): boolean =>
      isSameTree(it, identity) || alike.some((other) => isSameTree(other, it));
    if (isAmong(not(operand))) return controlling;
    if (isAmong(operand)) continue;
    operands.push(operand);
    alike.push(operand);
  }
  // Beside `a &`, any other `a` may as well be 1.
  const known = new Map(
    operands.flatMap((it) => asLiteral(it) ?? []).map((
      { leaf, isInverted },
    ) => [leaf, isInverted ? controlling : identity]),
  );
  const reduced = operands.map((it) =>
    asLiteral(it) || !leavesOf(it).some((name) => known.has(name))
      ? it
      : substitute(it, (name) => known.get(name) ?? leaf(name))
  );
  if (reduced.some((it, i) => it !== operands[i])) return chain(kind, reduced);
  return operands.length > 1 ? { kind, operands } : operands[0] ?? identity;
}

function xor<Leaf>(...given: Expression<Leaf>[]): Expression<Leaf> {
  const operands: Expression<Leaf>[] = [];
  let isInverted = false;
  const add = (operand: Expression<Leaf>): void => {
    if (operand.kind === "not" || isConstant(operand, true)) {
      isInverted = !isInverted;
      add(not(operand));
    } else if (operand.kind === "xor") {
      operand.operands.forEach(add);
    } else if (operand.kind !== "constant") {
      const twin = operands.findIndex((other) => isSameTree(other, operand));
      if (twin < 0) operands.push(operand);
      else operands.splice(twin, 1);
    }
  };
  given.forEach(add);
  const sum = operands.length > 1 ? { kind: "xor" as const, operands } : operands[0] ?? FALSE;
  return isInverted ? not(sum) : sum;
}

export function mux<Leaf>(...[select, one, zero]: Expression<Leaf>[]): Expression<Leaf> {
  if (select.kind === "constant") return select.value ? one : zero;
  if (select.kind === "not") return mux(not(select), zero, one);
  if (isSameTree(one, zero)) return one;
  if (one.kind === "constant") return one.value ? or(select, zero) : and(not(select), zero);
  if (zero.kind === "constant") return zero.value ? or(not(select), one) : and(select, one);
  return { kind: "mux", operands: [select, one, zero] };
}

const BUILDERS: Record<Operator, <Leaf>(...operands: Expression<Leaf>[]) => Expression<Leaf>> = {
  not,
  and,
  or,
  xor,
  mux,
};

/** Puts a simple expression in the place of each leaf. */
export function substitute<From, To>(
  expression: Expression<From>,
  valueOf: (leaf: From) => Expression<To>,
): Expression<To> {
  if (expression.kind === "constant") return expression;
  if (expression.kind === "leaf") return valueOf(expression.leaf);
  return BUILDERS[expression.kind](...expression.operands.map((it) => substitute(it, valueOf)));
}

/**
 * Applies De Morgan's law for the reader: `!(a & b)` stands in place of `!a | !b`, wherever that
 * saves signs.
 */
export function withFewerSigns<Leaf>(expression: Expression<Leaf>): Expression<Leaf> {
  if (!("operands" in expression)) return expression;
  const { kind, operands } = expression;
  const inverted = operands.filter((it) => it.kind === "not").length;
  return kind === "or" && 2 * inverted > leavesOf(expression).length + 1
    ? { kind: "not", operands: [withFewerSigns(not(expression))] }
    : { kind, operands: operands.map(withFewerSigns) };
}

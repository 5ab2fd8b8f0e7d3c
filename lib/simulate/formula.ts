/** The formulas of a simulation. They leave simplifying to the truth tables, which do it faster. */

import { type Expression, mapLeaves } from "../logic/expression.ts";

/** An expression whose leaves are positions in a list, so that all cells of a type can share it. */
export interface Formula<Input> {
  readonly shape: Expression<number>;
  /** Each is here once. */
  readonly inputs: readonly Input[];
}

export function formulaOf<Input>(expression: Expression<Input>): Formula<Input> {
  const positions = new Map<Input, number>();
  const shape = mapLeaves(expression, (input) => {
    if (!positions.has(input)) positions.set(input, positions.size);
    return positions.get(input)!;
  });
  return { shape, inputs: [...positions.keys()] };
}

export function choose<Leaf>(
  ...operands: [Expression<Leaf>, Expression<Leaf>, Expression<Leaf>]
): Expression<Leaf> {
  return { kind: "mux", operands };
}

export function both<Leaf>(...operands: [Expression<Leaf>, Expression<Leaf>]): Expression<Leaf> {
  return { kind: "and", operands };
}

export function invert<Leaf>(operand: Expression<Leaf>): Expression<Leaf> {
  return { kind: "not", operands: [operand] };
}

/** Boolean functions of at most five nodes, whose 32 rows fit one integer. */

import type { Expression } from "../logic/expression.ts";

const MAX_INPUTS = 5;

/** Twice the number of a node, plus 1 for its inverse. Node 0 is always 0. */
export type Literal = number;

/** Row `r` is the value while input `i` has bit `i` of `r`. No row depends on an unused bit. */
export interface TruthTable {
  /** The nodes that it depends on, in rising order. */
  readonly inputs: readonly number[];
  readonly rows: number;
}

/** For each input, the rows in which it is 1. */
const COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].map((it) => it | 0);

export function tableOfLiteral(literal: Literal): TruthTable {
  const inversion = -(literal & 1);
  return literal < 2
    ? { inputs: [], rows: inversion }
    : { inputs: [literal >> 1], rows: COLUMNS[0] ^ inversion };
}

/**
 * The table of an expression whose leaves are positions in `literals`. It gives nothing if that
 * reads too many nodes.
 */
export function tabulate(
  shape: Expression<number>,
  literals: readonly Literal[],
): TruthTable | undefined {
  const inputs: number[] = [];
  if (!collectNodes(shape, literals, inputs)) return undefined;
  const rows = rowsOf(shape, literals, inputs);
  const used = inputs.filter((_, position) => decidingRows(rows, position) !== 0);
  return { inputs: used, rows: used.length < inputs.length ? rowsOf(shape, literals, used) : rows };
}

/** Adds to a sorted list, and returns false when that is full. */
function collectNodes(
  shape: Expression<number>,
  literals: readonly Literal[],
  nodes: number[],
): boolean {
  if (shape.kind === "constant") return true;
  if (shape.kind !== "leaf") {
    for (let i = 0; i < shape.operands.length; i++) {
      if (!collectNodes(shape.operands[i], literals, nodes)) return false;
    }
    return true;
  }
  const node = literals[shape.leaf] >> 1;
  if (node === 0 || nodes.includes(node)) return true;
  let at = nodes.length;
  for (; at > 0 && nodes[at - 1] > node; at--) nodes[at] = nodes[at - 1];
  nodes[at] = node;
  return nodes.length <= MAX_INPUTS;
}

/** Evaluates all rows at once. A node that is not among the inputs counts as 0. */
function rowsOf(shape: Expression<number>, literals: readonly Literal[], inputs: number[]): number {
  if (shape.kind === "constant") return shape.value ? -1 : 0;
  if (shape.kind === "leaf") {
    const literal = literals[shape.leaf], position = inputs.indexOf(literal >> 1);
    return (position < 0 ? 0 : COLUMNS[position]) ^ -(literal & 1);
  }
  const { kind, operands } = shape;
  let rows = rowsOf(operands[0], literals, inputs);
  if (kind === "not") return ~rows;
  if (kind === "mux") {
    return rows & rowsOf(operands[1], literals, inputs) |
      ~rows & rowsOf(operands[2], literals, inputs);
  }
  for (let i = 1; i < operands.length; i++) {
    const other = rowsOf(operands[i], literals, inputs);
    rows = kind === "and" ? rows & other : kind === "or" ? rows | other : rows ^ other;
  }
  return rows;
}

/** The rows in which a flip of one input changes the value. */
export function decidingRows(rows: number, position: number): number {
  const distance = 1 << position, whileHigh = (rows ^ rows << distance) & COLUMNS[position];
  return whileHigh | whileHigh >>> distance;
}

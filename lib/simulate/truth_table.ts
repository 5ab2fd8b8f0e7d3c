/** Boolean functions of at most eight nodes, so that the number of a row fits a byte. */

import type { Expression } from "../logic/expression.ts";

export const MAX_INPUTS = 8;
/** The rows of this many inputs fill one word. */
const WORD_INPUTS = 5;

/** Twice the number of a node, plus 1 for its inverse. Node 0 is always 0. */
export type Literal = number;

/** Row `r` is the value while input `i` has bit `i` of `r`. */
export interface TruthTable {
  /** The nodes that it depends on, in rising order. */
  readonly inputs: readonly number[];
  /** The rows, 32 to a word. Fewer rows repeat to fill one. */
  readonly words: readonly number[];
}

/** For each of the first inputs, the rows of a word in which it is 1. */
const COLUMNS = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].map((it) => it | 0);

export function tableOfLiteral(literal: Literal): TruthTable {
  const inversion = -(literal & 1);
  return literal < 2
    ? { inputs: [], words: [inversion] }
    : { inputs: [literal >> 1], words: [COLUMNS[0] ^ inversion] };
}

/** The nodes that an expression reads, in rising order. Its leaves are positions in `literals`. */
export function nodesOf(
  shape: Expression<number>,
  literals: readonly Literal[],
  nodes: number[] = [],
): number[] {
  if (shape.kind === "leaf") {
    const node = literals[shape.leaf] >> 1;
    if (node === 0 || nodes.includes(node)) return nodes;
    let at = nodes.length;
    for (; at > 0 && nodes[at - 1] > node; at--) nodes[at] = nodes[at - 1];
    nodes[at] = node;
  } else if (shape.kind !== "constant") {
    // Past the limit, only the fact that there are too many matters.
    for (let i = 0; i < shape.operands.length && nodes.length <= MAX_INPUTS; i++) {
      nodesOf(shape.operands[i], literals, nodes);
    }
  }
  return nodes;
}

/** The table of an expression over some nodes, less those that it turns out not to depend on. */
export function tabulate(
  shape: Expression<number>,
  literals: readonly Literal[],
  inputs = nodesOf(shape, literals),
): TruthTable {
  const words = [wordOf(shape, literals, inputs, 0)];
  while (words.length < 2 ** (inputs.length - WORD_INPUTS)) {
    words.push(wordOf(shape, literals, inputs, words.length));
  }
  const used = inputs.filter((_, position) => dependsOn(words, position));
  return used.length < inputs.length ? tabulate(shape, literals, used) : { inputs, words };
}

/** For each row, a bit for each input whose flip would change the value. */
export function decidingInputs({ inputs, words }: TruthTable): Uint8Array {
  const valueIn = (row: number): number => words[row >> WORD_INPUTS] >> row & 1;
  const deciding = new Uint8Array(2 ** inputs.length);
  for (let row = 0; row < deciding.length; row++) {
    for (let bit = 1; bit < deciding.length; bit <<= 1) {
      if (valueIn(row) !== valueIn(row ^ bit)) deciding[row] |= bit;
    }
  }
  return deciding;
}

/** Evaluates 32 rows at once. A node that is not among the inputs counts as 0. */
function wordOf(
  shape: Expression<number>,
  literals: readonly Literal[],
  inputs: readonly number[],
  word: number,
): number {
  if (shape.kind === "constant") return shape.value ? -1 : 0;
  if (shape.kind === "leaf") {
    const literal = literals[shape.leaf];
    return columnOf(inputs.indexOf(literal >> 1), word) ^ -(literal & 1);
  }
  const { kind, operands } = shape;
  let rows = wordOf(operands[0], literals, inputs, word);
  if (kind === "not") return ~rows;
  if (kind === "mux") {
    return rows & wordOf(operands[1], literals, inputs, word) |
      ~rows & wordOf(operands[2], literals, inputs, word);
  }
  for (let i = 1; i < operands.length; i++) {
    const other = wordOf(operands[i], literals, inputs, word);
    rows = kind === "and" ? rows & other : kind === "or" ? rows | other : rows ^ other;
  }
  return rows;
}

function columnOf(position: number, word: number): number {
  if (position < 0) return 0;
  return position < WORD_INPUTS ? COLUMNS[position] : -(word >> position - WORD_INPUTS & 1);
}

function dependsOn(words: readonly number[], position: number): boolean {
  return words.some((rows, word) =>
    position < WORD_INPUTS
      ? ((rows ^ rows << (1 << position)) & COLUMNS[position]) !== 0
      : rows !== words[word ^ 1 << position - WORD_INPUTS]
  );
}

/**
 * Maps equations to a network of small truth tables. Inverters, buffers and constants need none,
 * and equal tables of equal inputs are shared, so a clock tree shrinks to the gates that it has.
 */

import { type Expression, leaf, type Operator } from "../logic/expression.ts";
import { getOrCreate, NONE } from "../util/collections.ts";
import { postorder } from "../util/graph.ts";
import type { Variable } from "./equations.ts";
import {
  type Literal,
  MAX_INPUTS,
  nodesOf,
  tableOfLiteral,
  tabulate,
  type TruthTable,
} from "./truth_table.ts";

/** The engine looks for work in pages of 32 words of 32 bits. */
export const NODES_PER_PAGE = 1024;

type Shape = Expression<number>;

const UNDEFINED = -1;
const ZERO = tableOfLiteral(0), ONE = tableOfLiteral(1);

export class Network {
  /**
   * A table for each node: first the externals, then the states, the samples and the gates. Each
   * gate comes after the gates that it reads, except on a loop.
   */
  readonly tables: TruthTable[] = [ZERO];
  readonly firstSample: number;
  /** It starts a page, so that none holds both gates and states. */
  readonly firstGate: number;
  /** By the index of the variable. */
  readonly #literals: Int32Array;
  readonly #gatesByKey = new Map<string, number>();

  constructor(variables: readonly Variable[]) {
    const { external = [], state = [], sample = [], gate = [] } = Object.groupBy(
      variables,
      ({ kind }) => kind,
    );
    this.#literals = new Int32Array(variables.length).fill(UNDEFINED);
    for (const it of external.concat(state, sample)) this.#reserve(it);
    this.firstSample = this.tables.length - sample.length;
    while (this.tables.length % NODES_PER_PAGE !== 0) this.#add(ZERO);
    this.firstGate = this.tables.length;

    for (const it of inOrderOfFlow(gate, variables.length)) this.#defineGate(it);
    for (const it of state.concat(sample)) this.tables[this.literalOf(it) >> 1] = this.#map(it);
  }

  literalOf({ index }: Variable): Literal {
    return this.#literals[index];
  }

  #add(table: TruthTable): number {
    return this.tables.push(table) - 1;
  }

  #reserve({ index }: Variable): Literal {
    return this.#literals[index] = 2 * this.#add(ZERO);
  }

  /** A reserved node comes too early to work the gate out without a glitch, so it only copies it. */
  #defineGate(gate: Variable): void {
    const literal = this.#share(this.#map(gate)), reserved = this.literalOf(gate);
    if (reserved === UNDEFINED) this.#literals[gate.index] = literal;
    else this.tables[reserved >> 1] = this.#copyOnceKnown(literal);
  }

  /** A loop starts at 0, so the copy waits for a node that rises once the gate is worked out. */
  #copyOnceKnown(literal: Literal): TruthTable {
    const isKnown = 2 * this.#add(ONE);
    return tabulate({ kind: "and", operands: [leaf(0), leaf(1)] }, [literal, isKnown]);
  }

  /** A gate that is read before it is defined closes a loop, and gets a node of its own. */
  #map({ shape, inputs }: Variable): TruthTable {
    const literals = inputs.map((it) =>
      this.literalOf(it) === UNDEFINED ? this.#reserve(it) : this.literalOf(it)
    );
    return tabulate(this.#narrow(shape, literals), literals);
  }

  /** Makes an expression fit one table. Parts of it become nodes, which join the `literals`. */
  #narrow(shape: Shape, literals: Literal[]): Shape {
    const widthOf = (it: Shape): number => nodesOf(it, literals).length;
    if (!("operands" in shape) || widthOf(shape) <= MAX_INPUTS) return shape;
    const asNode = (it: Shape): Shape =>
      leaf(literals.push(this.#share(tabulate(it, literals))) - 1);
    const { kind } = shape;
    let operands = shape.operands.map((it) => this.#narrow(it, literals));
    // A wide bus becomes a balanced tree, so that the way from each of its drivers is short.
    while (operands.length > MAX_INPUTS) operands = runsOf(kind, operands, widthOf).map(asNode);
    while (widthOf({ kind, operands }) > MAX_INPUTS) {
      const widths = operands.map(widthOf), widest = widths.indexOf(Math.max(...widths));
      operands[widest] = asNode(operands[widest]);
    }
    return { kind, operands };
  }

  /** A shared gate is 0 while its inputs are, so that a function and its inverse are one node. */
  #share({ inputs, words }: TruthTable): Literal {
    const inversion = words[0] & 1;
    if (inputs.length <= 1) return 2 * (inputs[0] ?? 0) + inversion;
    const table = { inputs, words: inversion ? words.map((rows) => ~rows) : words };
    const node = getOrCreate(this.#gatesByKey, `${table.words} ${inputs}`, () => this.#add(table));
    return 2 * node + inversion;
  }
}

/** Groups neighbours as far as they fit one table. */
function runsOf(
  kind: Operator,
  operands: readonly Shape[],
  widthOf: (it: Shape) => number,
): Shape[] {
  const runs: Shape[][] = [];
  for (const operand of operands) {
    const last = runs.at(-1);
    if (last && widthOf({ kind, operands: [...last, operand] }) <= MAX_INPUTS) last.push(operand);
    else runs.push([operand]);
  }
  return runs.map((run) => ({ kind, operands: run }));
}

/**
 * Kosaraju's two searches put each loop after all that feeds it. A latch of gates thus sees only
 * settled inputs, and catches no glitch.
 */
function inOrderOfFlow(gates: readonly Variable[], variableCount: number): Variable[] {
  const readers = new Array<Variable[] | undefined>(variableCount);
  for (const gate of gates) for (const { index } of gate.inputs) (readers[index] ??= []).push(gate);
  const upstreamFirst = postorder(gates, ({ index }) => readers[index] ?? NONE).reverse();
  return postorder(upstreamFirst, ({ kind, inputs }) => kind === "gate" ? inputs : NONE)
    .filter(({ kind }) => kind === "gate");
}

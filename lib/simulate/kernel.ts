/**
 * The inner loops of the engine, in which nearly all the time of a run is spent.
 *
 * Each node keeps the values of its inputs as the number of a row of its table. A node is pending
 * while that row differs from its value. So a change costs one flipped bit in each reader, and a
 * pending node needs no evaluating: it flips. The gates flip in order, which settles them in one
 * pass unless they form a loop.
 */

import { getOrCreate } from "../util/collections.ts";
import { type Network, NODES_PER_PAGE } from "./network.ts";
import { decidingInputs, MAX_INPUTS, type TruthTable } from "./truth_table.ts";

export interface Kernel {
  /** The value of each node. It is filled up to a whole page. */
  readonly values: Uint8Array;
  /** A bit for each node. */
  readonly pending: Int32Array;
  /** The nodes that the last call of `flipStates` flipped stand at the start, in rising order. */
  readonly flipped: Int32Array;
  /** Turns a node over, and tells its readers. */
  flip(node: number): void;
  /** Returns whether the gates have come to rest within so many flips. */
  flipGates(budget: number): boolean;
  /** Lets all states and samples act together, and returns how many have flipped. */
  flipStates(): number;
}

const INPUT_BITS = (1 << MAX_INPUTS) - 1;

/** V8 compiles the arrays of a closure in as constants, which makes it faster than a class. */
export function makeKernel(network: Network): Kernel {
  const { tables, firstGate } = network;
  const pages = Math.ceil(tables.length / NODES_PER_PAGE), size = pages * NODES_PER_PAGE;
  const firstGatePage = firstGate / NODES_PER_PAGE;
  const values = new Uint8Array(size), flipped = new Int32Array(firstGate);
  const { deciding, rows } = layOutRows(tables);
  const { readers, readerStarts } = listReaders(tables, size);
  const rewinds = findRewinds(network, size);
  const pending = new Int32Array(size / 32);
  // It has a bit for each word of `pending` that may not be 0, so a quiet page is passed at once.
  const busy = new Int32Array(pages).fill(-1);
  // A shift takes its count modulo 32, here and below.
  tables.forEach(({ words }, node) => pending[node >> 5] |= (words[0] & 1) << node);

  function flip(node: number): void {
    values[node] ^= 1;
    for (let at = readerStarts[node], end = readerStarts[node + 1]; at < end; at++) {
      const reader = readers[at] >>> MAX_INPUTS, input = readers[at] & INPUT_BITS;
      const row = rows[reader];
      rows[reader] = row ^ input;
      if ((deciding[row] & input) === 0) continue;
      pending[reader >> 5] ^= 1 << reader;
      busy[reader >> 10] |= 1 << (reader >> 5);
    }
  }

  function flipGates(budget: number): boolean {
    for (let page = firstGatePage; page < pages;) {
      if (busy[page] === 0) {
        page++;
        continue;
      }
      if (budget-- === 0) return false;
      const word = page << 5 | lowestBit(busy[page]), bits = pending[word], rest = bits & bits - 1;
      // A branch here would be mispredicted too often.
      busy[page] ^= Number(rest === 0) << word;
      if (bits === 0) continue;
      const node = word << 5 | lowestBit(bits);
      pending[word] = rest;
      flip(node);
      page = rewinds[node];
    }
    return true;
  }

  function flipStates(): number {
    let count = 0;
    for (let page = 0; page < firstGatePage; page++) {
      for (let words = busy[page]; words !== 0; words &= words - 1) {
        const word = page << 5 | lowestBit(words);
        for (let bits = pending[word]; bits !== 0; bits &= bits - 1) {
          flipped[count++] = word << 5 | lowestBit(bits);
        }
        pending[word] = 0;
      }
      busy[page] = 0;
    }
    for (let i = 0; i < count; i++) flip(flipped[i]);
    return count;
  }

  return { values, pending, flipped, flip, flipGates, flipStates };
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/**
 * For each row of each distinct table, `deciding` has a bit for each input whose flip changes the
 * value. `rows` has each node's place in it. A table starts at a multiple of its length, so that
 * the low bits of that place are the node's inputs.
 */
function layOutRows(tables: readonly TruthTable[]): { deciding: Uint8Array; rows: Int32Array } {
  const deciding: number[] = [], starts = new Map<string, number>();
  const rows = Int32Array.from(
    tables,
    (table) =>
      getOrCreate(starts, `${table.inputs.length} ${table.words}`, () => {
        const own = decidingInputs(table);
        while (deciding.length % own.length !== 0) deciding.push(0);
        return deciding.push(...own) - own.length;
      }),
  );
  return { deciding: Uint8Array.from(deciding), rows };
}

/**
 * The readers of node `n` are those from `readerStarts[n]` up to `readerStarts[n + 1]`. Each is its
 * node times 256, plus the input's bit in its row.
 */
function listReaders(
  tables: readonly TruthTable[],
  size: number,
): { readers: Int32Array; readerStarts: Int32Array } {
  const readerStarts = new Int32Array(size + 1);
  for (const { inputs } of tables) for (const input of inputs) readerStarts[input]++;
  for (let node = 0; node < size; node++) readerStarts[node + 1] += readerStarts[node];
  const readers = new Int32Array(readerStarts[size]);
  for (let node = tables.length - 1; node >= 0; node--) {
    tables[node].inputs.forEach((input, position) => {
      readers[--readerStarts[input]] = node << MAX_INPUTS | 1 << position;
    });
  }
  return { readers, readerStarts };
}

/** For each gate, the first page of gates that a flip of it can touch. */
function findRewinds({ tables, firstGate }: Network, size: number): Int32Array {
  const rewinds = new Int32Array(size).map((_, node) => node / NODES_PER_PAGE);
  for (let node = tables.length - 1; node >= firstGate; node--) {
    for (const input of tables[node].inputs) {
      if (node < input) rewinds[input] = node / NODES_PER_PAGE;
    }
  }
  return rewinds;
}

/** A circuit that runs: the engine, its memories, and the rounds in which they come to rest. */

import { LIMITS } from "../limits.ts";
import { mapMemory } from "../logic/memory.ts";
import type { FlatCell, FlatCircuit, FlatWire } from "../query/flatten.ts";
import { withCommas } from "../util/messages.ts";
import { Engine } from "./engine.ts";
import { Equations, type Variable } from "./equations.ts";
import { SimulationError } from "./error.ts";
import { bytesOfMemory, MemoryArray } from "./memory_array.ts";
import { Network } from "./network.ts";
import type { Literal } from "./truth_table.ts";

/** Latches are taken to oscillate after this many rounds, and two more for each of them. */
const MIN_ROUNDS = 1000;

export class Machine {
  readonly equations: Equations;
  readonly network: Network;
  readonly engine: Engine;
  readonly memories = new Map<FlatCell, MemoryArray>();
  /** The wires whose drivers have begun or ceased to disagree. Its reader empties it. */
  readonly contested: FlatWire[] = [];
  /** It is called in each round, when the gates have settled and before the states act. */
  onRound: (() => void) | undefined;
  /** For each sample, the memory that it is an input of, or the wire whose conflict it shows. */
  readonly #sampled: readonly (MemoryArray | FlatWire)[];

  /** `onMemoryChange` is called when a memory is changed from outside. */
  constructor(circuit: FlatCircuit, onMemoryChange: () => void) {
    checkMemorySize(circuit);
    const equations = this.equations = new Equations(circuit);
    const network = this.network = new Network(equations.variables);
    const literalOf = (it: Variable): Literal => network.literalOf(it);
    this.engine = new Engine(network);
    for (const [cell, memory] of equations.memories) {
      const ports = mapMemory(memory, literalOf);
      this.memories.set(cell, new MemoryArray(cell.name, ports, this.engine, onMemoryChange));
    }
    this.#sampled = equations.variables.filter(({ kind }) => kind === "sample")
      .map(({ owner }) => "pins" in owner ? this.memories.get(owner)! : owner);
  }

  literalOf(wire: FlatWire): Literal {
    return this.network.literalOf(this.equations.wires.get(wire)!);
  }

  /** Runs rounds until nothing changes. If that never happens, it returns the wires to blame. */
  settle(): FlatWire[] | undefined {
    const { engine } = this, maxRounds = MIN_ROUNDS + 2 * this.network.firstGate;
    for (let round = 0; round < maxRounds; round++) {
      if (!engine.settleGates()) return this.#wiresOnLoops(engine.restlessGates());
      this.onRound?.();
      if (this.#actTogether() === 0) return undefined;
    }
    return this.#wiresOnLoops(this.#restlessNodes());
  }

  /** Returns how many states have changed. */
  #actTogether(): number {
    const { engine, network: { firstSample } } = this, count = engine.flipStates();
    // The samples are the last of the flipped nodes, and those of one memory are neighbours.
    let previous;
    for (let i = count - 1; i >= 0 && engine.flipped[i] >= firstSample; i--) {
      const sampled = this.#sampled[engine.flipped[i] - firstSample];
      if (sampled === previous) continue;
      if (sampled instanceof MemoryArray) sampled.act();
      else this.contested.push(sampled);
      previous = sampled;
    }
    return count;
  }

  #restlessNodes(): Set<number> {
    const { engine } = this, start = engine.values.slice(), restless = new Set<number>();
    for (let round = 0; round < MIN_ROUNDS; round++) {
      engine.settleGates();
      engine.values.forEach((value, node) => value !== start[node] && restless.add(node));
      this.#actTogether();
    }
    return restless;
  }

  /** What merely follows a loop is peeled off, so that the loop itself is left. */
  #wiresOnLoops(restless: ReadonlySet<number>): FlatWire[] {
    const { tables } = this.network, readerCounts = new Map<number, number>();
    const inputsOf = (node: number): number[] =>
      tables[node].inputs.filter((it) => it !== node && restless.has(it));
    for (const input of [...restless].flatMap(inputsOf)) {
      readerCounts.set(input, (readerCounts.get(input) ?? 0) + 1);
    }
    const followers = [...restless].filter((node) => !readerCounts.has(node));
    for (const node of followers) {
      for (const input of inputsOf(node)) {
        readerCounts.set(input, readerCounts.get(input)! - 1);
        if (readerCounts.get(input) === 0) followers.push(input);
      }
    }
    // A node that inverts itself, or a loop through a memory, is peeled off with the rest.
    const peeled = new Set(followers), looped = restless.difference(peeled);
    const blamed = looped.size > 0
      ? looped
      : new Set(followers.filter((node) => inputsOf(node).length === 0));
    const wiresOf = (nodes: ReadonlySet<number>): FlatWire[] =>
      this.equations.circuit.wires.filter((wire) => nodes.has(this.literalOf(wire) >> 1));
    const wires = wiresOf(blamed);
    return wires.length > 0 ? wires : wiresOf(restless);
  }
}

function checkMemorySize({ cells }: FlatCircuit): void {
  let total = 0;
  for (const { name, type: { memory } } of cells) {
    total += memory ? bytesOfMemory(memory) : 0;
    if (total <= LIMITS.simulatedMemoryBytes) continue;
    const limit = withCommas(LIMITS.simulatedMemoryBytes / 2 ** 20);
    throw new SimulationError(`With "${name}", the memories hold over the limit of ${limit} MiB`);
  }
}

/** A chip that runs, with its wires and memories reached by their paths. */

import { asChip, type Chip } from "../query/chip.ts";
import type { Circuit } from "../query/circuit.ts";
import { type FlatCircuit, flatten, type FlatWire } from "../query/flatten.ts";
import { spellPath } from "../query/paths.ts";
import { quotePin } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";
import { listed, quote, withCommas } from "../util/messages.ts";
import { type Cause, EdgeTrace } from "./causes.ts";
import { ChangeFinder } from "./change_finder.ts";
import { type Conflict, conflictOn } from "./conflicts.ts";
import { type Bus, Directory } from "./directory.ts";
import { inOption, SimulationError } from "./error.ts";
import { Machine } from "./machine.ts";
import type { MemoryContents } from "./memory_array.ts";
import type { Literal } from "./truth_table.ts";
import { EngineProbe, type Probe } from "./probe.ts";
import { fitBits, type Value } from "./values.ts";

/** What an input can be given. With `"z"`, the outside lets go of a wire that the chip drives too. */
export type InputValue = Value | "z";

/** How a simulation starts. */
export interface SimulationOptions {
  /** The input that each edge turns over. */
  readonly clock?: string;
  /** What inputs are from the start. Others are 0. */
  readonly set?: Readonly<Record<string, InputValue>>;
  /** What memories hold from the start, as {@linkcode MemoryContents.load} takes it. */
  readonly load?: Readonly<Record<string, Uint8Array>>;
}

/** One moment of a simulation. It is plain data, which must not be changed. */
export interface SimulationState {
  /** The number of edges that had been run. */
  readonly edge: number;
  /** The values of the engine's nodes, whose order is not specified. */
  readonly values: Uint8Array;
  /** The contents of each memory. */
  readonly memories: readonly Uint8Array[];
}

type Write = readonly [node: Literal, value: number];

/**
 * Runs a netlist, or a chip with modules, with two states and no delays. Every method leaves it
 * settled. A wire is named by its path, such as `chip/cpu/clk`, and a bus by that of its bits
 * without the index. What cannot be done throws a {@linkcode SimulationError}.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const { netlist } = readNetlist(`
 *   type pins clk:out q; type toggle clk q:out; logic toggle: q = !q on clk;
 *   cell port:pins; cell t:toggle;
 *   wire clk port.clk -> t.clk; wire q t.q -> port.q;`);
 * const simulation = new Simulation(netlist!, { clock: "clk" });
 * simulation.step();
 * equal(simulation.get("q"), 1);
 * simulation.step(2);
 * equal(simulation.get("q"), 0);
 * ```
 */
export class Simulation {
  /** The chip, with its modules dissolved. */
  readonly circuit: FlatCircuit;
  readonly #machine: Machine;
  readonly #directory: Directory;
  readonly #clock: Literal | undefined;
  readonly #schedule = new Map<number, Write[]>();
  readonly #conflicts = new Map<FlatWire, Conflict>();
  #wireLiterals: Int32Array | undefined;
  #edge = 0;
  #hasStarted = false;

  /** Makes the simulation, and settles it at edge 0. */
  constructor(
    chip: Circuit | Chip<Circuit> | FlatCircuit,
    { clock, set = {}, load = {} }: SimulationOptions = {},
  ) {
    this.circuit = "instances" in chip ? chip : flatten(asChip(chip));
    this.#machine = new Machine(this.circuit, () => this.#hasStarted && this.#settle());
    this.#directory = new Directory(this.circuit);
    if (clock !== undefined) this.#clock = inOption("clock", clock, () => this.#takeClock(clock));
    for (const [name, value] of Object.entries(set)) {
      inOption("set", name, () => this.#apply(this.#writesFor(name, value)));
    }
    for (const [name, bytes] of Object.entries(load)) {
      inOption("load", name, () => this.memory(name).load(bytes));
    }
    this.#hasStarted = true;
    this.#settle();
  }

  /** The number of edges that have been run. */
  get edge(): number {
    return this.#edge;
  }

  /** Each wire whose drivers have disagreed when all had settled, with the first time they did. */
  get conflicts(): Conflict[] {
    return [...this.#conflicts.values()];
  }

  /** The types with a wired output that has no logic. That lets go if it can, or else is 0. */
  get typesWithoutLogic(): string[] {
    return [...new Set(Array.from(this.#machine.equations.typesWithoutLogic, (it) => it.name))];
  }

  /** The wires that can be set: those that the port cell drives, and those that no logic does. */
  get inputs(): FlatWire[] {
    return [...this.#machine.equations.inputs.keys()];
  }

  /** The inputs that the chip drives too. Only these can be set to `"z"`. */
  get sharedInputs(): FlatWire[] {
    return this.inputs.filter((wire) => this.#machine.equations.inputs.get(wire)!.enable);
  }

  /** All memories. */
  get memories(): MemoryContents[] {
    return [...this.#machine.memories.values()];
  }

  /** The value of a wire or a bus. */
  get(name: string): number {
    return this.probe(name).value();
  }

  /** Gives an input or a bus of inputs a value now, between two edges. */
  set(name: string, value: InputValue): void {
    this.#apply(this.#writesFor(name, value));
    this.#settle();
  }

  /** Gives a value together with the clock at a later edge, also when that edge is run again. */
  setAt(edge: number, name: string, value: InputValue): void {
    if (!Number.isSafeInteger(edge) || edge <= this.#edge) {
      throw new SimulationError(
        `Cannot set "${name}" at edge ${edge}: the next is ${this.#edge + 1}`,
      );
    }
    const writes = this.#writesFor(name, value);
    getOrCreate(this.#schedule, edge, () => []).push(...writes);
  }

  /** Runs some edges. Each turns the clock over, so a whole cycle is two. */
  step(edges = 1): void {
    if (!Number.isSafeInteger(edges) || edges < 0) {
      throw new SimulationError(`Cannot run ${edges} edges: give a whole number from 0`);
    }
    const { engine } = this.#machine, clock = this.#clock;
    for (let i = 0; i < edges; i++) {
      const writes = this.#schedule.get(++this.#edge);
      if (clock !== undefined) engine.write(clock, engine.read(clock) ^ 1);
      if (writes) this.#apply(writes);
      this.#settle();
    }
  }

  /** Runs one edge, and gives a function that tells why a wire changed at it, back to an input. */
  stepWithCauses(): (wire: FlatWire, value?: number) => Cause[] {
    const machine = this.#machine, rounds = [machine.engine.values.slice()];
    machine.onRound = () => rounds.push(machine.engine.values.slice());
    try {
      this.step();
    } finally {
      machine.onRound = undefined;
    }
    const trace = new EdgeTrace(machine, rounds);
    return (wire, value) => trace.causesOf(wire, value);
  }

  /** The value of each of the circuit's wires, in their order. */
  levels(): Uint8Array {
    const machine = this.#machine, { wires } = this.circuit;
    this.#wireLiterals ??= Int32Array.from(wires, (wire) => machine.literalOf(wire));
    return new Uint8Array(wires.length).map((_, i) => machine.engine.read(this.#wireLiterals![i]));
  }

  /** Runs until all of these values hold, but at most `maxEdges`. It returns whether they hold. */
  runUntil(values: Readonly<Record<string, Value>>, maxEdges: number): boolean {
    const holds = this.condition(values);
    for (let run = 0; run < maxEdges && !holds(); run++) this.step();
    return holds();
  }

  /** Makes a quick test of whether all of these wires and buses have these values. */
  condition(values: Readonly<Record<string, Value>>): () => boolean {
    const wanted = Object.entries(values).flatMap(([name, value]) =>
      bitsOf(this.#directory.bus(name), value).map(([wire, bit]) =>
        this.#machine.literalOf(wire) ^ bit
      )
    );
    const { engine } = this.#machine;
    return () => wanted.every((literal) => engine.read(literal) === 0);
  }

  /** Looks a wire or a bus up. */
  probe(name: string): Probe {
    return this.#probeOf(this.#directory.bus(name));
  }

  /** The wires and buses that match a pattern with `*`. Without one, those of the top's ports. */
  probes(pattern?: string): Probe[] {
    const directory = this.#directory;
    return (pattern === undefined ? directory.ports() : directory.matching(pattern))
      .map((bus) => this.#probeOf(bus));
  }

  /** Makes a function that gives the indexes of the probes that have changed since its last call. */
  watch(probes: readonly Probe[]): () => number[] {
    const literals = probes.map((it) => this.#probeOf(it).literals);
    const finder = new ChangeFinder(this.#machine.engine.values, literals);
    return () => finder.find();
  }

  /** The memory of the cell with this path. */
  memory(name: string): MemoryContents {
    const { memories } = this.#machine;
    return memories.get(this.#directory.cell(name, [...memories.keys()], "memory"))!;
  }

  /** This moment, to come back to. */
  save(): SimulationState {
    const { engine, network, memories } = this.#machine;
    const contents = Array.from(memories.values(), (it) => it.save());
    return {
      edge: this.#edge,
      values: engine.values.slice(0, network.tables.length),
      memories: contents,
    };
  }

  /** Goes to a moment that this simulation has saved, or another of the same chip. */
  restore({ edge, values, memories }: SimulationState): void {
    const { engine } = this.#machine, own = [...this.#machine.memories.values()];
    const fits = values.length === this.#machine.network.tables.length &&
      memories.length === own.length &&
      own.every((it, i) => it.save().length === memories[i].length);
    if (!fits) throw new SimulationError("This state was saved from another chip");
    engine.restore(values);
    own.forEach((it, i) => it.restore(memories[i]));
    this.#edge = edge;
  }

  #takeClock(name: string): Literal {
    const writes = this.#writesFor(name, 0);
    if (this.#directory.bus(name).wires.length > 1) {
      throw new SimulationError(`The clock "${name}" is a bus: name one of its bits`);
    }
    this.#apply(writes);
    return writes[0][0];
  }

  #probeOf(bus: Bus): EngineProbe {
    const literals = bus.wires.map((wire) => wire ? this.#machine.literalOf(wire) : 0);
    return new EngineProbe(bus, literals, this.#machine.engine);
  }

  #writesFor(name: string, value: InputValue): Write[] {
    const { equations, network } = this.#machine;
    return bitsOf(this.#directory.bus(name), value === "z" ? 0 : value).flatMap(([wire, bit]) => {
      const { data, enable } = equations.inputs.get(wire) ?? refuseInput(name, wire);
      const writes: Write[] = [[network.literalOf(data), bit]];
      if (enable) writes.push([network.literalOf(enable), value === "z" ? 0 : 1]);
      else if (value === "z") {
        throw new SimulationError(`"${name}" cannot float: only you drive it`);
      }
      return writes;
    });
  }

  #apply(writes: readonly Write[]): void {
    for (const [node, value] of writes) this.#machine.engine.write(node, value);
  }

  #settle(): void {
    const machine = this.#machine, restless = machine.settle();
    while (machine.contested.length > 0) {
      const wire = machine.contested.pop()!;
      if (restless || this.#conflicts.has(wire)) continue;
      const conflict = conflictOn(wire, machine, this.#edge);
      if (conflict) this.#conflicts.set(wire, conflict);
    }
    if (!restless) return;
    const wires = listed(restless.map(({ name }) => quote(name)), "and") || "the inside of a cell";
    throw new SimulationError(`A loop never settles at edge ${withCommas(this.#edge)}: ${wires}`);
  }
}

/** Pairs each wire of a bus with its bit of a value. */
function bitsOf(bus: Bus, value: Value): [FlatWire, number][] {
  const label = `"${spellPath(bus)}"`, bits = fitBits(value, bus.wires.length, label);
  return bus.wires.flatMap((wire, index): [FlatWire, number][] => {
    const bit = Number(bits >> BigInt(index) & 1n);
    if (wire || bit === 0) return wire ? [[wire, bit]] : [];
    throw new SimulationError(
      `The value ${bits.toString(16)} needs bit ${index}, which ${label} lacks`,
    );
  });
}

function refuseInput(name: string, { sources }: FlatWire): never {
  throw new SimulationError(`"${name}" is no input: ${quotePin(sources[0])} drives it`);
}

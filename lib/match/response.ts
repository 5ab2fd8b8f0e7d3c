/** Runs one cell through a fixed series of inputs, to tell whether two types do the same. */

import type { CircuitCell, CircuitPin, CircuitType, CircuitWire } from "../query/circuit.ts";
import { drives } from "../query/pins.ts";
import { SimulationError } from "../simulate/error.ts";
import { Simulation } from "../simulate/simulation.ts";
import type { Port } from "./graph.ts";
import { mix } from "./hash.ts";

/** Every combination of up to this many inputs is tried. A type with more has no response. */
const MAX_INPUTS = 12;
/** Latches and flip-flops get so many random steps, and as many before, to forget their start. */
const RANDOM_STEPS = 200;

/**
 * A hash of what a type puts out. Each terminal is a wire, with the ports that are put on it.
 * There is none if the type has no logic, or if that does not settle.
 */
export function responseOf(
  type: CircuitType,
  terminals: readonly (readonly Port[])[],
): number | undefined {
  const names = terminals.map((_, i) => `t${i}`);
  const isOutput = (i: number): boolean => terminals[i].some((port) => drives(port.direction));
  const inputs = names.filter((_, i) => !isOutput(i));
  if (type.logic.length === 0 || type.memory || inputs.length > MAX_INPUTS) return undefined;
  try {
    const simulation = new Simulation(circuitOf(type, terminals, names));
    const outputs = names.filter((_, i) => isOutput(i)).map((name) => simulation.probe(name));
    const levels = inputs.map(() => 0);
    let hash = 0;
    flipsFor(inputs.length).forEach((input, step) => {
      simulation.set(inputs[input], levels[input] ^= 1);
      if (step >= RANDOM_STEPS) {
        for (const probe of outputs) hash = mix(hash, probe.value() + 1);
      }
    });
    return outputs.reduce((hash, probe) => mix(hash, probe.value() + 1), hash);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
  }
}

/** The level of a wire whose drivers read nothing and can give only that level. */
export function constantOf({ sources }: CircuitWire): 0 | 1 | undefined {
  const levels = new Set(sources.map(({ cell: { type }, port }) => {
    if (type.memory || !type.ports.every(({ direction }) => drives(direction))) return undefined;
    if (port.direction === "out0" || port.direction === "out1") return +port.direction.at(-1)!;
    if (type.logic.length === 0) return undefined;
    return new Simulation(circuitOf(type, [[port]], ["t"])).probe("t").value();
  }));
  const [level] = levels;
  return levels.size === 1 && (level === 0 || level === 1) ? level : undefined;
}

/** The input that each step turns over: first at random, and then in the order of a Gray code. */
function flipsFor(inputs: number): number[] {
  if (inputs === 0) return [];
  const random = Array.from({ length: 2 * RANDOM_STEPS }, (_, i) => (mix(i, 1) >>> 8) % inputs);
  const gray = Array.from({ length: 2 ** inputs - 1 }, (_, i) => 31 - Math.clz32(i + 1 & ~i));
  return random.concat(gray);
}

function circuitOf(
  type: CircuitType,
  terminals: readonly (readonly Port[])[],
  names: readonly string[],
): ConstructorParameters<typeof Simulation>[0] {
  const wires = names.map((name) => ({
    name,
    signal: undefined,
    sources: [] as CircuitPin[],
    drains: [] as CircuitPin[],
  } satisfies CircuitWire));
  const pins: CircuitPin[] = [], cell: CircuitCell = { name: "cell", type, pins };
  for (const port of type.ports) {
    const wire = wires.find((_, i) => terminals[i].includes(port)), pin = { cell, port, wire };
    pins.push(pin);
    wire?.[drives(port.direction) ? "sources" : "drains"].push(pin);
  }
  return { cells: [cell], wires, defines: {} };
}

/** What a run is to do, as plain data that can be sent to a worker. */

import type { FlatCircuit } from "../query/flatten.ts";
import { OptionError, SimulationError } from "./error.ts";
import type { Probe } from "./probe.ts";
import { type InputValue, Simulation } from "./simulation.ts";

/** Wires and cells are named by their paths. */
export interface RunPlan {
  /** The input that each edge turns over. */
  readonly clock?: WireSetting;
  /** Of two that meet at one edge, the later wins. */
  readonly sets: readonly InputSetting[];
  /** There is at most one for each memory. */
  readonly loads: readonly MemorySetting[];
  /** Their names may be patterns. Without any, the top's ports are watched. */
  readonly watches: readonly WireSetting[];
}

/** A wire or a bus that a plan names. */
export interface WireSetting {
  /** Its path. */
  readonly name: string;
}

/** An input that gets a value at an edge, and keeps it. */
export interface InputSetting extends WireSetting {
  /** What it is driven to. */
  readonly value: InputValue;
  /** Edge 0 is the start. */
  readonly edge: number;
}

/** What a memory holds at the start. */
export interface MemorySetting {
  /** The `name` of a flat cell. */
  readonly name: string;
  /** Each word takes whole bytes, lowest first. They may end before the memory does. */
  readonly bytes: Uint8Array;
}

export type Setting = WireSetting | InputSetting | MemorySetting;

/** One setting of a plan does not suit the chip. */
export class SettingError extends SimulationError {
  constructor(message: string, readonly setting: Setting) {
    super(message);
  }
}

/** Makes the simulation, and settles it at edge 0. */
export function startSimulation(circuit: FlatCircuit, plan: RunPlan): Simulation {
  const simulation = atEdgeZero(circuit, plan);
  for (const it of plan.sets) {
    if (it.edge > 0) blaming(it, () => simulation.setAt(it.edge, it.name, it.value));
  }
  return simulation;
}

/** The wires and buses to record, each once. */
export function watchedProbes(simulation: Simulation, { watches }: RunPlan): Probe[] {
  if (watches.length === 0) return simulation.probes();
  const probes = watches.flatMap((it) => blaming(it, () => simulation.probes(it.name)));
  return [...new Map(probes.map((it) => [it.label, it])).values()];
}

function atEdgeZero(circuit: FlatCircuit, { clock, sets, loads }: RunPlan): Simulation {
  // A bus and one of its bits may both be set, so each name keeps the place of its last setting.
  const initial = sets.filter(({ edge }) => edge === 0)
    .filter((it, index, all) => index === all.findLastIndex(({ name }) => name === it.name));
  try {
    return new Simulation(circuit, {
      clock: clock?.name,
      set: Object.fromEntries(initial.map(({ name, value }) => [name, value])),
      load: Object.fromEntries(loads.map(({ name, bytes }) => [name, bytes])),
    });
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    const settings: readonly Setting[] =
      { clock: [clock!], set: initial, load: loads }[error.option];
    throw new SettingError(error.message, settings.find(({ name }) => name === error.subject)!);
  }
}

function blaming<T>(setting: Setting, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SimulationError ? new SettingError(error.message, setting) : error;
  }
}

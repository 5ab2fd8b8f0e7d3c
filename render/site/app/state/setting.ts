/** The actions that set inputs and fill memories. */

import type { FlatWire } from "../../../../lib/query/flatten.ts";
import { spellPath } from "../../../../lib/query/paths.ts";
import type { InputSetting } from "../../../../lib/simulate/plan.ts";
import type { InputValue } from "../../../../lib/simulate/simulation.ts";
import type { Thing } from "../netlist/things.ts";
import type { LoadedFile } from "./run_state.ts";
import { changeRun, flatBitsOf, goToEdge, HIGH, presentEdge } from "./running.ts";
import { soleSelected, type State } from "./state.ts";

/** The path of a flat wire, as people type it. */
export function spellWire({ parts: [{ instance, wire }] }: FlatWire): string {
  return spellPath({ path: instance.path, name: wire.name });
}

/** The clock is an input too, but the edges set that. */
export function isSettable({ run }: Pick<State, "run">, { name }: FlatWire): boolean {
  return run?.facts !== undefined && name !== run.facts.clock && run.facts.inputs.includes(name);
}

export function selectedInputAmong(state: State, things: readonly Thing[]): FlatWire | undefined {
  const thing = state.run?.frame && things.find((it) => it === soleSelected(state));
  const flat = thing && state.instance!.flatOf(thing);
  return flat && "parts" in flat && isSettable(state, flat) ? flat : undefined;
}

/**
 * Gives an input a value from the present edge on. Without a clock, each setting makes an edge of
 * its own, so that a latch sees one after another.
 */
export function setInput(state: State, wire: FlatWire, value: InputValue): State {
  const { facts, sets, motion } = state.run!, name = spellWire(wire);
  const edge = presentEdge(state) + (facts?.clock === undefined ? 1 : 0);
  const others = sets.filter((it) => it.name !== name || it.edge !== edge);
  const inOrder = [...others, { name, value, edge }].sort((a, b) => a.edge - b.edge);
  return changeRun(motion ? state : goToEdge(state, edge), { sets: inOrder });
}

export function toggleInput(state: State, wire: FlatWire): State {
  const bits = flatBitsOf(state, wire);
  return bits === undefined ? state : setInput(state, wire, bits & HIGH ^ 1);
}

export function forgetSetting(state: State, setting: InputSetting): State {
  const sets = state.run!.sets.filter((it) => it !== setting);
  return changeRun(state, { sets, problem: undefined });
}

/** Fills a memory from edge 0 on. Without a file, it gets back what the project gives it. */
export function loadMemory(state: State, name: string, file?: Omit<LoadedFile, "name">): State {
  if (!state.run) return state;
  const others = state.run.loads.filter((it) => it.name !== name);
  const loads = file ? [...others, { ...file, name }] : others;
  return changeRun(state, { loads, problem: undefined });
}

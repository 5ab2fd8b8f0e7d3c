/** Running the chip: the actions, and what the last frame says of a wire. */

import type { FlatCircuit, FlatWire } from "../../../../lib/query/flatten.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import { quote } from "../../../../lib/util/messages.ts";
import { CHANGED, HIGH, type Motion, type Progress } from "../../run/messages.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import { isWire } from "../netlist/things.ts";
import { findBus } from "../netlist/watchable.ts";
import { NEW_RUN, type RunState } from "./run_state.ts";
import { soleSelected, type State } from "./state.ts";

export { CHANGED, HIGH };

/** An address and `--set` spell an edge with at most 15 digits. */
const MAX_EDGE = 1e15 - 1;
/** A chip of up to this many wires starts at a speed that the eye can follow. */
const SMALL_CHIP_WIRES = 1000, WATCHABLE_SPEED = 4;
/** In edges a second. */
export const SPEEDS = [1, WATCHABLE_SPEED, 20, 100, 1000, 10_000, Infinity];
export const LONG_STEP = 100;

const WIRE_NUMBERS = new WeakMap<FlatCircuit, Map<FlatWire, number>>();

/** Changes some fields of the run. If there is none yet, the chip starts, and rests at edge 0. */
export function changeRun(state: State, fields: Partial<RunState> = {}): State {
  if (!state.canRun) return state;
  return { ...state, run: { ...state.run ?? NEW_RUN, ...fields } };
}

export function closeRun(state: State): State {
  return { ...state, run: undefined };
}

/** The edge from which a step counts: the one that is shown, or the one that is about to be. */
export function presentEdge({ run }: Pick<State, "run">): number {
  return run?.frame && (run.motion || run.problem) ? run.frame.edge : run?.edge ?? 0;
}

/** Goes to an edge, forwards or backwards, and rests there. */
export function goToEdge(state: State, edge: number): State {
  const within = Math.min(Math.max(Math.round(edge), 0), MAX_EDGE);
  return changeRun(state, { edge: within, motion: undefined, problem: undefined });
}

export function stepBy(state: State, edges: number): State {
  return goToEdge(state, presentEdge(state) + edges);
}

/** Takes an edge such as `264,641`, or a step such as `+500` or `-20`. */
export function goToTypedEdge(state: State, text: string): State {
  const [, sign, digits] = /^([+−-]?)(\d{1,15})$/.exec(text.replace(/[\s,_]/g, "")) ?? [];
  if (digits === undefined) {
    const message = `${
      quote(text)
    } is no edge. Type a whole number, or a step such as +500 or -20.`;
    return { ...state, message };
  }
  const count = Number(digits);
  return sign === "" ? goToEdge(state, count) : stepBy(state, sign === "+" ? count : -count);
}

/** Runs on from the present. Without an end, it runs until it is paused. */
export function startMotion(state: State, motion: Motion = {}): State {
  return changeRun(state, { edge: presentEdge(state), motion, problem: undefined });
}

/** Takes `WIRE=VALUE,…`. What is wrong with it is left for the worker to explain. */
export function runUntil(state: State, text: string): State {
  const { instance } = state;
  if (!instance || text.trim() === "") return state;
  const parts = text.split(",").map((part) =>
    part.trim().replace(/^.+(?==)/, (name) => pathMeant(instance, name.trim()))
  );
  return startMotion(state, { until: parts.join(", ") });
}

/** The shown module comes before the top. It also gives the hint for a name that neither has. */
function pathMeant(shown: MapInstance, name: string): string {
  const exists = (path: string): boolean => !("problem" in findBus(shown, path));
  const local = shown.pathTo(name);
  return exists(local) || !exists(name) && !name.includes("/") ? local : name;
}

export function selectedWirePath(
  state: Pick<State, "instance" | "index" | "selection">,
): string | undefined {
  const subject = soleSelected(state);
  return subject && isWire(subject) ? state.instance!.pathTo(subject.name) : undefined;
}

export function runToChange(state: State): State {
  const change = selectedWirePath(state);
  if (change !== undefined) return startMotion(state, { change });
  return { ...state, message: "Select a wire first, and the chip will run until it changes." };
}

/** Rests at the edge that is shown, which also gives up a long way to another. */
export function pause(state: State): State {
  return state.run ? goToEdge(state, state.run.frame?.edge ?? state.run.edge) : state;
}

export function isMoving(run: RunState | undefined): boolean {
  if (!run || run.problem) return false;
  return run.motion !== undefined || run.frame?.edge !== run.edge;
}

export function runOrPause(state: State): State {
  return isMoving(state.run) ? pause(state) : startMotion(state);
}

export function setSpeed(state: State, speed: number): State {
  return changeRun(state, state.run?.motion ? { edge: presentEdge(state), speed } : { speed });
}

/** In edges a second. */
export function speedOf({ run, instance }: Pick<State, "run" | "instance">): number {
  const isSmall = (instance?.flat.wires.length ?? 0) <= SMALL_CHIP_WIRES;
  return run?.speed ?? (isSmall ? WATCHABLE_SPEED : Infinity);
}

/** Takes in what the worker says of the last order. */
export function showProgress(state: State, progress: Progress): State {
  const { run } = state, { frame, conflicts, isDone, problem } = progress;
  if (!run) return state;
  // Those who follow the facts need not do their work again at each frame.
  const facts = frame && frame.history === run.frame?.history ? run.facts : progress.facts;
  // An edge that a problem has put out of reach stays the goal, for the save that mends it.
  const end = isDone &&
    { edge: frame && (run.motion || !problem) ? frame.edge : run.edge, motion: undefined };
  return changeRun(state, { frame, facts, conflicts, problem, ...end });
}

/** Where a flat wire's byte is in a frame. */
function wireNumber(circuit: FlatCircuit, wire: FlatWire): number {
  const number = (): Map<FlatWire, number> => new Map(circuit.wires.map((it, i) => [it, i]));
  return getOrCreate(WIRE_NUMBERS, circuit, number).get(wire)!;
}

/** The `HIGH` and `CHANGED` bits of a flat wire. It gives nothing while there is no frame. */
export function flatBitsOf(
  { run, instance }: Pick<State, "run" | "instance">,
  wire: FlatWire,
): number | undefined {
  return run?.frame && instance && run.frame.levels[wireNumber(instance.flat, wire)];
}

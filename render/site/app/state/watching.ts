/** Which wires and buses the waveforms show. */

import type { Miss } from "../../../../lib/query/paths.ts";
import type { Bus } from "../../../../lib/simulate/directory.ts";
import { getOrCreate, NONE } from "../../../../lib/util/collections.ts";
import type { ChipFacts } from "../../run/messages.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import { findBus, wiresOf } from "../netlist/watchable.ts";
import { visit } from "./entering.ts";
import { changeRun } from "./running.ts";
import { stepTo } from "./selection.ts";
import type { State } from "./state.ts";

/** These bound the memory of the waveforms, and the time that they take from a run. */
const MAX_WATCHED = 64, MAX_WATCHED_BITS = 512;

const defaults = new WeakMap<ChipFacts, readonly string[]>();

export type WatchedRow = { readonly path: string } & ({ readonly bus: Bus } | Miss);

/** What the user has chosen, or else the clock and what the project watches. */
export function watchedPaths({ run }: Pick<State, "run">): readonly string[] {
  if (run?.watched) return run.watched;
  if (!run?.facts) return NONE;
  const { clock, watches } = run.facts;
  return getOrCreate(defaults, run.facts, () => {
    const all = clock === undefined || watches.includes(clock) ? watches : [clock, ...watches];
    return all.slice(0, MAX_WATCHED);
  });
}

/** A row that cannot be shown says why, and comes back when a save has mended that. */
export function rowsOf(instance: MapInstance, paths: readonly string[]): WatchedRow[] {
  let bits = 0;
  return [...new Set(paths)].map((path, index) => {
    const bus = findBus(instance, path);
    if ("problem" in bus) return { path, ...bus };
    if (index >= MAX_WATCHED || bits + bus.wires.length > MAX_WATCHED_BITS) {
      const problem = `At most ${MAX_WATCHED} rows and ${MAX_WATCHED_BITS} bits can be watched`;
      return { path, problem };
    }
    bits += bus.wires.length;
    return { path, bus };
  });
}

/** Adds rows at the end. */
export function watch(state: State, paths: readonly string[]): State {
  const before = watchedPaths(state), all = [...new Set([...before, ...paths])];
  const watched = all.slice(0, Math.max(MAX_WATCHED, before.length));
  const next = changeRun(state, { watched }), leftOut = all.length - watched.length;
  if (leftOut === 0) return next;
  return { ...next, message: `The waveforms hold ${MAX_WATCHED} rows: ${leftOut} left out.` };
}

export function unwatch(state: State, path: string): State {
  return changeRun(state, { watched: watchedPaths(state).filter((it) => it !== path) });
}

/** Moves a row down by some places, or up. */
export function moveWatched(state: State, path: string, places: number): State {
  const paths = watchedPaths(state), from = paths.indexOf(path), to = from + places;
  if (from < 0 || to < 0 || to >= paths.length) return state;
  return changeRun(state, { watched: paths.toSpliced(from, 1).toSpliced(to, 0, path) });
}

/** Goes to a watched wire, or selects all the bits of a bus. */
export function visitBus(state: State, bus: Bus): State {
  const instance = state.instance!.top.at(bus.path), wires = instance ? wiresOf(instance, bus) : [];
  if (!instance || wires.length === 0) return state;
  const there = visit(state, { instance, target: wires[0] });
  return wires.length > 1 ? { ...stepTo(there, wires), historyStep: there.historyStep } : there;
}

/** What the last frame says of the wires and buses of any module. */

import type { Bus } from "../../../../lib/simulate/directory.ts";
import type { MapWire } from "../../map_netlist.ts";
import type { MapInstance, Placed } from "../netlist/map_chip.ts";
import { allMatching } from "../netlist/watchable.ts";
import { flatBitsOf, HIGH } from "../state/running.ts";
import type { State } from "../state/state.ts";

type Running = Pick<State, "run" | "instance">;

export function hasValues({ run }: Pick<State, "run">): boolean {
  return run?.frame !== undefined;
}

/** The lights stay on while a save's first frame is awaited, so that the die does not flash. */
export function isLit({ run, lights }: Pick<State, "run" | "lights">): boolean {
  return lights !== "off" && run?.facts !== undefined && run.facts.hasLogic;
}

/** A wire's `HIGH` and `CHANGED` bits. One from before the last save has none. */
export function bitsOf(state: Running, { instance, target }: Placed<MapWire>): number | undefined {
  if (!hasValues(state) || instance.top !== state.instance?.top) return undefined;
  const flat = instance.flatInstance.wires.get(target);
  return flat && flatBitsOf(state, flat);
}

export function levelAt(state: Running, wire: Placed<MapWire>): number | undefined {
  const bits = bitsOf(state, wire);
  return bits === undefined ? undefined : bits & HIGH;
}

/** A missing bit counts as 0. */
export function valueOfBus(state: Running, { wires }: Bus): bigint {
  return wires.reduceRight(
    (value, wire) => value << 1n | BigInt((wire && flatBitsOf(state, wire) || 0) & HIGH),
    0n,
  );
}

/** The buses that the patterns choose, without the single wires. */
export function chosenBuses(instance: MapInstance, patterns: readonly string[]): Bus[] {
  return [...new Set(patterns.flatMap((it) => allMatching(instance, it)))].filter((it) =>
    it.isVector
  );
}

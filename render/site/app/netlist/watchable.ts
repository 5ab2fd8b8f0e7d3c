/** Finds the wires and buses that can be watched, by the paths that the simulator takes. */

import { splitIndex } from "../../../../lib/names/buses.ts";
import type { FlatCircuit } from "../../../../lib/query/flatten.ts";
import { namesOf } from "../../../../lib/query/lookup.ts";
import { type Miss, spellPath } from "../../../../lib/query/paths.ts";
import { type Bus, Directory } from "../../../../lib/simulate/directory.ts";
import { SimulationError } from "../../../../lib/simulate/error.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import type { MapWire } from "../../map_netlist.ts";
import { searchChip } from "./chip_finder.ts";
import type { MapInstance } from "./map_chip.ts";

/** Nobody reads further down a list of completions, and each costs a look-up. */
const MAX_COMPLETED = 500;

const directories = new WeakMap<FlatCircuit, Directory>();

function directoryOf({ flat }: MapInstance): Directory {
  return getOrCreate(directories, flat, () => new Directory(flat));
}

function orMiss<T>(find: () => T): T | Miss {
  try {
    return find();
  } catch (error) {
    if (error instanceof SimulationError) return { problem: error.message };
    throw error;
  }
}

/** The path starts at the top, whichever instance is given. */
export function findBus(instance: MapInstance, path: string): Bus | Miss {
  return orMiss(() => directoryOf(instance).bus(path));
}

/** The paths of all that a name, or a pattern with `*`, stands for. */
function pathsMatching(instance: MapInstance, pattern: string): string[] | undefined {
  const found = orMiss(() => directoryOf(instance).matching(pattern));
  return "problem" in found ? undefined : found.map(spellPath);
}

/** The names of the buses of which a wire is a bit. A wire hides a bus of the same name. */
export function busNamesOf({ index }: MapInstance, wire: MapWire): string[] {
  return namesOf(wire).map(splitIndex).flatMap(({ stem, digits }) =>
    String(Number(digits)) === digits && !index.find("wire", stem) ? [stem] : []
  );
}

/** The wires of a bus, in the module where it has this name. */
export function wiresOf(instance: MapInstance, { name, isVector, wires }: Bus): MapWire[] {
  const names = isVector ? wires.flatMap((it, bit) => it ? [`${name}[${bit}]`] : []) : [name];
  return names.flatMap((it) => instance.index.find("wire", it) ?? []).filter((it) =>
    "sources" in it
  );
}

export interface Completion {
  readonly text: string;
  readonly about: string;
  /** A module has none. Its text is typed on from. */
  readonly paths?: readonly string[];
}

/** What some typed text may mean, best first. A bus comes before its bits. */
export function completionsOf(shown: MapInstance, typed: string): Completion[] {
  if (typed.includes("*")) {
    const paths = pathsMatching(shown, typed);
    return paths ? [{ text: typed, about: `all ${paths.length} that match`, paths }] : [];
  }
  const found = new Map<string, Completion>();
  const offer = (path: string, description = ""): void => {
    const bus = findBus(shown, path);
    if ("problem" in bus) return;
    const text = spellPath(bus), about = bus.isVector ? `bus of ${bus.wires.length}` : description;
    found.set(text, { text, about, paths: [text] });
  };
  offer(typed);
  for (const { instance, target } of searchChip(shown, typed)) {
    if ("port" in target || found.size >= MAX_COMPLETED) continue;
    const pathOf = (name: string): string => spellPath({ path: instance.path, name });
    if ("sources" in target) {
      for (const name of busNamesOf(instance, target)) offer(pathOf(name));
      offer(pathOf(target.name), target.description);
    } else if (instance.inside(target)) {
      const text = `${pathOf(target.name)}/`;
      found.set(text, { text, about: "module" });
    }
  }
  return [...found.values()];
}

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
import type { MapInstance, Placed } from "./map_chip.ts";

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

/** All that a name, or a pattern with `*`, stands for. A save may have left it nothing. */
export function allMatching(instance: MapInstance, pattern: string): Bus[] {
  const found = orMiss(() => directoryOf(instance).matching(pattern));
  return "problem" in found ? [] : found;
}

/** The buses that a wire is a bit of, by its name or an alias. */
export function busesOf({ instance, target }: Placed<MapWire>): Bus[] {
  const stems = namesOf(target).map(splitIndex).flatMap(({ stem, digits }) => digits ? stem : []);
  const flat = instance.flatInstance.wires.get(target);
  return [...new Set(stems)].flatMap((stem) => allMatching(instance, instance.pathTo(stem)))
    .filter(({ isVector, wires }) => isVector && wires.includes(flat));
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
    const paths = allMatching(shown, typed).map(spellPath);
    return paths.length > 0
      ? [{ text: typed, about: `all ${paths.length} that match`, paths }]
      : [];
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
      for (const bus of busesOf({ instance, target })) offer(spellPath(bus));
      offer(pathOf(target.name), target.description);
    } else if (instance.inside(target)) {
      const text = `${pathOf(target.name)}/`;
      found.set(text, { text, about: "module" });
    }
  }
  return [...found.values()];
}

/** Searches all the modules of a chip. */

import { getOrCreate } from "../../../../lib/util/collections.ts";
import { exactMatches, termsOf } from "../../../browser/search.ts";
import type { MapPin } from "../../map_netlist.ts";
import { Finder } from "./finder.ts";
import type { MapInstance, Placed } from "./map_chip.ts";
import type { NetlistIndex } from "./netlist_index.ts";
import { kindOf, type Subject } from "./things.ts";

type Found = Placed<Subject | MapPin>;

/** A module may be used thousands of times. A path reaches the uses past this many. */
const MAX_INSTANCES = 200;

const finders = new WeakMap<NetlistIndex, Finder>();

/** Exact names lead, and among equals those of the shown module. `cpu/clk` looks only in `cpu`. */
export function searchChip(shown: MapInstance, typed: string): Found[] {
  if (!shown.isInHierarchy) return searchIn([shown], typed);
  const steps = typed.split("/"), name = steps.pop()!;
  const named = steps.length > 0 && (shown.top.at(steps) ?? shown.at(steps));
  if (named && !name) return named.index.things().map((target) => ({ instance: named, target }));
  if (named) return searchIn([named], name);

  const instances = new Set([shown, shown.top]);
  for (const { children } of instances) {
    for (const child of children.slice(0, MAX_INSTANCES - instances.size)) instances.add(child);
  }
  const found = searchIn([...instances], typed);
  const isExact = ({ target }: Found): boolean =>
    "port" in target || exactMatches([termsOf(kindOf(target), target)], typed).length > 0;
  // Each module's exact matches come first among its own.
  const leaders = Map.groupBy(found, (it) => it.instance).values().flatMap((all) => {
    const end = all.findIndex((it) => !isExact(it));
    return end < 0 ? all : all.slice(0, end);
  });
  return [...new Set([...leaders, ...found])];
}

function searchIn(instances: readonly MapInstance[], typed: string): Found[] {
  const results = new Map<NetlistIndex, Found["target"][]>();
  return instances.flatMap((instance) => {
    const { index } = instance, finder = getOrCreate(finders, index, () => new Finder(index));
    const targets = getOrCreate(results, index, () => finder.find(typed));
    return targets.map((target) => ({ instance, target }));
  });
}

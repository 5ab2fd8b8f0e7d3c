/** Gives each module a short name of its own, for files and requests. */

import { anchorName } from "../names/links.ts";
import type { Chip } from "./chip.ts";
import { canonicalInput } from "./lookup.ts";

/** The id of the outermost netlist. */
export const TOP = "";

/**
 * The top, and each module once. An id comes from the first type that has the module, so a chip and
 * its workspace agree on it, and it stays the same from one save to the next.
 */
export function byModuleId<T>(
  top: T,
  modulesIn: (holder: T) => Iterable<readonly [type: string, module: T]>,
): Map<string, T> {
  const ids = new Map([[top, TOP]]), taken = new Set<string>();
  for (const holder of ids.keys()) {
    for (const [type, module] of modulesIn(holder)) {
      if (ids.has(module)) continue;
      const stem = anchorName(canonicalInput(type)).toLowerCase();
      let id = stem;
      for (let number = 2; taken.has(id); number++) id = `${stem}-${number}`;
      taken.add(id);
      ids.set(module, id);
    }
  }
  return new Map(Array.from(ids, ([module, id]) => [id, module]));
}

export function chipsById(chip: Chip): Map<string, Chip> {
  return byModuleId(chip, ({ modules }) => modules);
}

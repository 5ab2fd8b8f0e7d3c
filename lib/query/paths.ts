/** Follows a path such as `chip/cpu/clk` into a chip's modules. */

import { didYouMean, nearest } from "../names/nearest.ts";
import { shortName } from "../names/overbars.ts";
import { formatPath, type Ref, REF_NOUNS } from "../names/ref.ts";
import { quote } from "../util/messages.ts";
import type { Chip } from "./chip.ts";
import type { Circuit } from "./circuit.ts";
import { type Aliased, canonicalInput, findByNameOrAlias, namesOf } from "./lookup.ts";

/** A module, and the way to it. */
export interface Location<Top extends Circuit> {
  /** The canonical names of the cells that lead to it. */
  readonly path: readonly string[];
  readonly chip: Chip<Top>;
}

/** Why a path or a name leads nowhere. */
export interface Miss {
  /** It may end in a hint, which suggests a whole path. */
  readonly problem: string;
}

const LISTS = {
  cell: "cells",
  wire: "wires",
  type: "types",
  category: "categories",
  signal: "signals",
} as const;

/** The kinds of thing that a netlist lists. */
export type ListedKind = keyof typeof LISTS;

/** A circuit that lists the things of a kind. */
type Listing<Kind extends ListedKind> = Circuit & Record<typeof LISTS[Kind], readonly Aliased[]>;

/** A thing, and the module that has it. */
export interface Found<Top extends Listing<Kind>, Kind extends ListedKind> extends Location<Top> {
  readonly thing: Top[typeof LISTS[Kind]][number];
}

/** The module that holds what `target` names. Each step is a cell's name or alias. */
export function locate<Top extends Circuit>(
  top: Chip<Top>,
  target: Pick<Ref, "path" | "name">,
): Location<Top> | Miss {
  const path: string[] = [];
  let chip = top;
  for (const step of target.path) {
    const holders = chip.top.cells.filter(({ type }) => chip.modules.has(type.name));
    const holder = findByNameOrAlias(holders, step);
    if (!holder) return noModuleAt(target, path.length, holders);
    path.push(holder.name);
    chip = chip.modules.get(holder.type.name)!;
  }
  return { path, chip };
}

/** Says that a step of a path is none of the cells that hold modules there. */
export function noModuleAt(
  target: Pick<Ref, "path" | "name">,
  depth: number,
  holders: readonly Aliased[],
): Miss {
  const path = target.path.slice(0, depth), name = target.path[depth];
  const problem = `${quote(name)} in ${quote(formatPath(target))} is no cell with a module`;
  return missAmong(holders.flatMap(namesOf), problem, { path, name });
}

/** What a reference names, at any depth. */
export function findInChip<Kind extends ListedKind, Top extends Listing<Kind>>(
  top: Chip<Top>,
  ref: Ref<Kind>,
): Found<Top, Kind> | Miss {
  const location = locate(top, ref);
  if ("problem" in location) return location;
  const thingsIn = ({ chip }: Location<Top>): readonly Found<Top, Kind>["thing"][] =>
    chip.top[LISTS[ref.kind]];
  const thing = findByNameOrAlias(thingsIn(location), ref.name);
  if (thing) return { ...location, thing };
  // The right name without its path is likelier than a slip.
  const elsewhere = modulesOf(top).find((it) => findByNameOrAlias(thingsIn(it), ref.name));
  const problem = `Unknown ${REF_NOUNS[ref.kind]} ${quote(formatPath(ref))}`;
  const likeliest = elsewhere ?? location;
  return missAmong(thingsIn(likeliest).flatMap(namesOf), problem, { ...ref, path: likeliest.path });
}

/** The top, and then each module that a cell uses, once, by the shortest path to it. */
export function modulesOf<Top extends Circuit>(top: Chip<Top>): Location<Top>[] {
  const paths = new Map<Chip<Top>, readonly string[]>([[top, []]]);
  for (const [chip, path] of paths) {
    for (const { name, type } of chip.top.cells) {
      const module = chip.modules.get(type.name);
      if (module && !paths.has(module)) paths.set(module, [...path, name]);
    }
  }
  return Array.from(paths, ([chip, path]) => ({ chip, path }));
}

/** A problem, with a hint from the names that the module at `path` has. */
export function missAmong(
  names: Iterable<string>,
  problem: string,
  { path, name: written }: Pick<Ref, "path" | "name">,
): Miss {
  const all = [...names], wanted = canonicalInput(written);
  const name = all.includes(wanted) ? wanted : nearest(wanted, all);
  return { problem: name ? `${problem}. ${didYouMean(spellPath({ path, name }))}` : problem };
}

/** The path as people type it, such as `chip/~reset`. */
export function spellPath(thing: Pick<Ref, "path" | "name">): string {
  return formatPath(thing, shortName);
}

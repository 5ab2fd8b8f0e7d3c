/** Finds what a person means by a name on a command line, in a define or in an address. */

import type { Category, Cell, CellType, Signal, Wire } from "../model.ts";
import { didYouMean, nearest } from "../names/nearest.ts";
import { canonicalName, searchKey } from "../names/overbars.ts";

export interface Aliased {
  readonly name: string;
  readonly aliases?: readonly string[];
}

/** The canonical form of a name that did not come through the reader, which composes accents. */
export function canonicalInput(written: string): string {
  return canonicalName(written.normalize("NFC"));
}

export function namesOf({ name, aliases = [] }: Aliased): string[] {
  return [name, ...aliases];
}

/** The cell or wire with this name or alias, in any spelling of its overbars. */
export function findByNameOrAlias<T extends Aliased>(
  things: readonly T[],
  written: string,
): T | undefined {
  const name = canonicalInput(written);
  return things.find((thing) => thing.name === name || thing.aliases?.includes(name));
}

/** The first cell or wire with this name or alias, ignoring case and overbars. */
export function findBySearchKey<T extends Aliased>(
  things: readonly T[],
  written: string,
): T | undefined {
  const key = searchKey(canonicalInput(written));
  return things.find((thing) => namesOf(thing).some((name) => searchKey(name) === key));
}

/** A hint for a name that {@linkcode findByNameOrAlias} did not find. */
export function suggestNameOrAlias(
  things: readonly Aliased[],
  written: string,
): string | undefined {
  return didYouMean(nearest(canonicalInput(written), things.flatMap(namesOf)));
}

/** What a reference of each kind leads to. */
export interface ThingOfKind {
  cell: Cell;
  wire: Wire;
  type: CellType;
  category: Category;
  signal: Signal;
}

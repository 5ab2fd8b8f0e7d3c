import {
  exactMatches,
  ownersOfPins,
  pinTerms,
  search,
  type SearchTerms,
  termsOf,
} from "../../../browser/search.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { NetlistIndex } from "./netlist_index.ts";
import { isCell, kindOf, type Subject } from "./things.ts";

type Entry<T> = SearchTerms & { readonly target: T };

/** Searches a netlist for cells, wires, groups and ports. */
export class Finder {
  readonly #things: readonly Entry<Subject>[];
  readonly #groups: readonly Entry<Subject>[];

  constructor(index: NetlistIndex) {
    this.#things = index.things().map(entryOf);
    this.#groups = index.groups.map(entryOf);
  }

  /** The best match first. A cell or wire of this very name leads, but groups lead the rest. */
  find(typed: string): (Subject | MapPin)[] {
    const named = exactMatches(this.#things, typed);
    // Groups are few, and would be lost behind all the cells that start alike.
    const entries = new Set([...this.#pinsFor(typed), ...named, ...this.#groups, ...this.#things]);
    return search([...entries], typed).map(({ target }) => target);
  }

  #pinsFor(typed: string): Entry<MapPin>[] {
    return ownersOfPins(this.#things, typed).flatMap((entry) =>
      isCell(entry.target)
        ? entry.target.pins.map((pin) => ({ ...pinTerms(entry, pin.port.name), target: pin }))
        : []
    );
  }
}

function entryOf(target: Subject): Entry<Subject> {
  return { ...termsOf(kindOf(target), target), target };
}

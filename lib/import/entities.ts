/** Tells what Deroute's types of entity mean, and which of them make one module. */

import type { Direction } from "../names/vocabulary.ts";
import { listed } from "../util/messages.ts";
import type { Entity } from "./deroute_file.ts";
import { ImportError } from "./refusal.ts";

export const PORT_DIRECTIONS: ReadonlyMap<string, Direction> = new Map([
  ["ViasInput", "in"],
  ["ViasOutput", "out"],
  ["ViasInout", "inout"],
]);

export function isCell({ type }: Entity): boolean {
  return /^(Cell|Unit)/.test(type);
}

export function isSegment({ type }: Entity): boolean {
  return type.startsWith("Wire");
}

export function isVia({ type }: Entity): boolean {
  return type.startsWith("Vias");
}

/** A cell's label is its type, then perhaps a space and its name. */
export function partsOfLabel({ label }: Entity): { type: string; name: string } {
  const [, type, name] = /^(\S*)\s*(.*)$/s.exec(label)!;
  return { type, name };
}

/**
 * Returns the entities of one layer, or else all. Layers that are modules of their own cannot come
 * together.
 */
export function entitiesOfModule(all: readonly Entity[], layer: string | undefined): Entity[] {
  const quoted = (names: Iterable<string>): string =>
    listed(Array.from(names, (it) => `"${it}"`), "and");
  const entities = all.filter(({ type, layers }) =>
    type !== "Layer" && (layer === undefined || layers.includes(layer))
  );
  const names = new Set(all.filter(({ type }) => type === "Layer").map(({ label }) => label));
  if (layer !== undefined && !names.has(layer)) {
    throw new ImportError(
      `it has no layer "${layer}". ${
        names.size ? `Its layers are ${quoted(names)}` : "It has none"
      }`,
    );
  }

  const wired = new Set(entities.filter(isSegment).map(({ layers }) => layers.at(-1)));
  const modules = Map.groupBy(entities.filter(isCell), ({ layers }) => layers.at(-1) ?? "");
  for (const name of modules.keys()) if (!wired.has(name)) modules.delete(name);
  const owners = new Map<string, string>();
  const areSeveral = [...modules].some(([module, cells]) =>
    cells.map(partsOfLabel).some(({ type, name }) => {
      const owner = owners.get(name) ?? module;
      if (name) owners.set(name, module);
      return owner !== module || type !== module && modules.has(type);
    })
  );
  if (areSeveral) {
    throw new ImportError(
      `it holds several modules, ${quoted(modules.keys())}: choose one with --layer NAME`,
    );
  }
  return entities;
}

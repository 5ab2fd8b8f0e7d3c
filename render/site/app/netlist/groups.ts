/** Types, categories and signal classes, each with the cells or wires that belong to it. */

import type { MapNamed, MapNetlist } from "../../map_netlist.ts";
import type { Group, GroupKind, Thing } from "./things.ts";

/** The types, then the categories, then the signal classes. */
export function groupsOf({ types, categories, signals, cells, wires }: MapNetlist): Group[] {
  return [
    ...grouped("type", types, cells, (cell) => cell.type),
    ...grouped("category", categories, cells, (cell) => cell.category),
    ...grouped("signal", signals, wires, (wire) => wire.signal),
  ];
}

function grouped<T extends Thing>(
  kind: GroupKind,
  definitions: readonly (MapNamed & Pick<Group, "colour">)[],
  things: readonly T[],
  definitionOf: (thing: T) => MapNamed | undefined,
): Group[] {
  const members = new Map<MapNamed | undefined, T[]>(definitions.map((it) => [it, []]));
  for (const thing of things) members.get(definitionOf(thing))?.push(thing);
  return definitions.map((it) => ({ ...it, kind, aliases: [], members: members.get(it)! }));
}

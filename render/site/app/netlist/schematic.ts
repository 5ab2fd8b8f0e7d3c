import type { Flow } from "../../../../lib/query/flow.ts";
import { type Centre, type Part, partAround } from "../../../schematic/part.ts";
import type { MapWire } from "../../map_netlist.ts";
import { isCell, isGroup, type Subject } from "./things.ts";

export interface SchematicQuery {
  readonly root: Subject;
  readonly depth: number;
  /** The stubs that were clicked. */
  readonly grown: readonly { readonly flow: Flow; readonly wire: MapWire }[];
}

/** A signal class stands for the cells that drive its wires. */
export function centreOf(subject: Subject): Centre {
  if (!isGroup(subject)) return subject;
  return subject.members.flatMap((it) => isCell(it) ? it : it.sources.map((pin) => pin.cell));
}

export function partOf({ root, depth, grown }: SchematicQuery): Part {
  return partAround(centreOf(root), depth, grown);
}

export function isInSchematic(subject: Subject, query: SchematicQuery): boolean {
  if (subject === query.root || isGroup(subject)) return subject === query.root;
  const { cells } = partOf(query);
  return isCell(subject)
    ? cells.has(subject)
    : [...subject.sources, ...subject.drains].some(({ cell }) => cells.has(cell));
}

import type { Flow } from "../../../../lib/query/flow.ts";
import {
  type Centre,
  defaultDepth,
  isGlobal,
  type Part,
  partAround,
} from "../../../schematic/part.ts";
import type { MapWire } from "../../map_netlist.ts";
import { isCell, isGroup, type Subject } from "./things.ts";

/** The layout holds up the page, so a schematic's limit cannot be raised past this many cells. */
export const MAX_LIMIT = 1200;

export interface SchematicQuery {
  readonly root: Subject;
  readonly depth: number;
  /** The most cells to draw, apart from those that stubs add. */
  readonly limit: number;
  /** The stubs that were clicked. */
  readonly grown: readonly { readonly flow: Flow; readonly wire: MapWire }[];
}

/** A signal class stands for the cells that drive its wires. */
export function centreOf(subject: Subject): Centre {
  if (!isGroup(subject)) return subject;
  return subject.members.flatMap((it) => isCell(it) ? it : it.sources.map((pin) => pin.cell));
}

/** A bus or a clock has so many cells of its own that a second level would bury them. */
export function openingDepth(root: Subject): number {
  return "sources" in root && isGlobal(root) ? 1 : defaultDepth(centreOf(root));
}

export function partOf({ root, depth, grown, limit }: SchematicQuery): Part {
  return partAround(centreOf(root), depth, grown, limit);
}

export function isInSchematic(subject: Subject, query: SchematicQuery): boolean {
  if (subject === query.root || isGroup(subject)) return subject === query.root;
  const { cells } = partOf(query);
  return isCell(subject)
    ? cells.has(subject)
    : [...subject.sources, ...subject.drains].some(({ cell }) => cells.has(cell));
}

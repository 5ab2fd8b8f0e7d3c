import { parsePath, type Ref, refTo } from "../../../../lib/names/ref.ts";
import type { CircuitCell, CircuitWire } from "../../../../lib/query/circuit.ts";
import type { Flow } from "../../../../lib/query/flow.ts";
import {
  type Centre,
  defaultDepth,
  isGlobal,
  type Part,
  partAround,
} from "../../../schematic/part.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";
import type { MapInstance, Placed } from "./map_chip.ts";
import { successorInstance, successorOf } from "./successor.ts";
import { isCell, isGroup, kindOf, type Subject, type Thing } from "./things.ts";

/** The layout holds up the page, so a schematic's limit cannot be raised past this many cells. */
export const MAX_LIMIT = 1200;

export interface SchematicQuery {
  /** Where the root is. The schematic may reach into other modules from there. */
  readonly instance: MapInstance;
  readonly root: Subject;
  readonly depth: number;
  /** The most cells to draw, apart from those that stubs add. */
  readonly limit: number;
  /** The stubs that were clicked. */
  readonly grown: readonly { readonly flow: Flow; readonly wire: Placed<MapWire> }[];
}

type Rooted = Pick<SchematicQuery, "instance" | "root">;

/** A signal class stands for the cells that drive its wires. */
function ownCentreOf(subject: Subject): Thing | MapCell[] {
  if (!isGroup(subject)) return subject;
  return subject.members.flatMap((it) => isCell(it) ? it : it.sources.map((pin) => pin.cell));
}

/** Flattening dissolves the cells on a module's border, so their schematics keep to one netlist. */
function looksThrough({ instance, root }: Rooted): boolean {
  return instance.isInHierarchy && [ownCentreOf(root)].flat().every((it) => instance.flatOf(it));
}

/** What stands for a thing in a schematic. It gives nothing for one that cannot be there. */
function drawnFor(
  query: Rooted,
  { instance, target }: Placed<Thing>,
): CircuitCell | CircuitWire | undefined {
  if (looksThrough(query)) return instance.flatOf(target);
  return instance === query.instance ? target : undefined;
}

function centreOf(query: Rooted): Centre {
  const { instance, root } = query, own = ownCentreOf(root);
  if (!looksThrough(query)) return own;
  return Array.isArray(own)
    ? own.map((it) => instance.flatOf(it) as CircuitCell)
    : instance.flatOf(own)!;
}

/** How a schematic names a subject. */
export function markOf(query: Rooted, { instance, target }: Placed): Ref | undefined {
  const name = (isGroup(target) ? target : drawnFor(query, { instance, target }))?.name;
  return name === undefined ? undefined : refTo(kindOf(target), name);
}

/** What a name in a schematic stands for. */
export function findMarked(query: Rooted, { kind, name }: Ref): Placed | undefined {
  const start = looksThrough(query) ? query.instance.top : query.instance;
  return start.find(parsePath(kind, name)!);
}

/** A bus or a clock has so many cells of its own that a second level would bury them. */
export function openingDepth(query: Rooted): number {
  const centre = centreOf(query);
  return "sources" in centre && isGlobal(centre) ? 1 : defaultDepth(centre);
}

export function partOf(query: SchematicQuery): Part {
  const grown = query.grown.flatMap(({ flow, wire: placed }) => {
    const wire = drawnFor(query, placed) as CircuitWire | undefined;
    return wire ? { flow, wire } : [];
  });
  return partAround(centreOf(query), query.depth, grown, query.limit);
}

export function isInSchematic({ instance, target }: Placed, query: SchematicQuery): boolean {
  if (target === query.root && instance === query.instance) return true;
  const drawn = !isGroup(target) && drawnFor(query, { instance, target });
  if (!drawn) return false;
  const { cells } = partOf(query);
  return "pins" in drawn
    ? cells.has(drawn)
    : [...drawn.sources, ...drawn.drains].some(({ cell }) => cells.has(cell));
}

/** The same schematic in the next version of the chip, unless its root is gone. */
export function renewSchematic(
  query: SchematicQuery,
  top: MapInstance,
): SchematicQuery | undefined {
  const again = <T extends Subject>(old: Placed<T>): Placed<T> | undefined => {
    const instance = successorInstance(old.instance, top);
    const target = instance && successorOf(old.target, old.instance.index, instance.index);
    return target && { instance, target };
  };
  const root = again({ instance: query.instance, target: query.root });
  const grown = query.grown.flatMap(({ flow, wire: old }) => {
    const wire = again(old);
    return wire ? { flow, wire } : [];
  });
  return root && { ...query, instance: root.instance, root: root.target, grown };
}

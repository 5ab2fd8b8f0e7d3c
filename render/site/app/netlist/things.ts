import {
  type Box,
  boxOf,
  contains,
  cornersOf,
  heightOf,
  type Polyline,
  WHOLE_MAP,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import type { Memory } from "../../../../lib/model.ts";
import { type Ref, refTo } from "../../../../lib/names/ref.ts";
import type { Colour } from "../../../../lib/names/vocabulary.ts";
import type { MapCell, MapNamed, MapNetlist, MapWire } from "../../map_netlist.ts";

/** These are in screen pixels. */
const MIN_SIDE = 24, AREA_PER_PORT = 600;
/** Wider views are for finding the way, and there even the largest cells name no ports. */
const MIN_NAMING_ZOOM = 3;

export const THING_KINDS = ["cell", "wire"] as const;
export const SUBJECT_KINDS = [...THING_KINDS, "type", "category", "signal"] as const;

export type SubjectKind = typeof SUBJECT_KINDS[number];
export type GroupKind = Exclude<SubjectKind, typeof THING_KINDS[number]>;

/** What lies on the map. */
export type Thing = MapCell | MapWire;

/** A type or category with its cells, or a signal class with its wires. */
export interface Group extends MapNamed {
  readonly kind: GroupKind;
  /** This is always empty. It lets a group be looked up as a thing is. */
  readonly aliases: readonly string[];
  readonly colour: Colour | undefined;
  readonly docUrl?: string;
  readonly memory?: Memory;
  readonly members: readonly Thing[];
}

/** What can be selected. */
export type Subject = Thing | Group;

export function isCell(subject: Subject): subject is MapCell {
  return "pins" in subject;
}

export function isGroup(subject: Subject): subject is Group {
  return "members" in subject;
}

export function isWire(subject: Subject): subject is MapWire {
  return kindOf(subject) === "wire";
}

export function kindOf(subject: Subject): SubjectKind {
  return isGroup(subject) ? subject.kind : isCell(subject) ? "cell" : "wire";
}

export function refOf(subject: Subject): Ref {
  return refTo(kindOf(subject), subject.name);
}

/** A group's members, or the thing itself. */
export function thingsIn(subject: Subject): readonly Thing[] {
  return isGroup(subject) ? subject.members : [subject];
}

export function pointsOf(thing: Thing): Polyline {
  return isCell(thing) ? thing.corners : thing.polylines.flat();
}

/** It gives nothing if none of them is drawn. */
export function boxAroundThings(things: readonly Thing[]): Box | undefined {
  return boxOf(things.flatMap(pointsOf));
}

/** It gives nothing if the chip leaves the map, where one stray point would shrink all the rest. */
export function boxAroundChip({ cells, wires, labels }: MapNetlist): Box | undefined {
  const box = boxOf([...cells, ...wires].flatMap(pointsOf).concat(labels.map((it) => it.position)));
  return box && cornersOf(box).every((corner) => contains(WHOLE_MAP, corner)) ? box : undefined;
}

/** Whether nothing in a netlist has coordinates. */
export function isUndrawn({ cells, wires, labels }: MapNetlist): boolean {
  return labels.length === 0 && !cells.some((cell) => cell.box) &&
    !wires.some((wire) => wire.polylines.length > 0);
}

/** Whether a cell is large enough on the screen to have its ports named. */
export function showsPorts({ box, pins }: MapCell, zoom: number): boolean {
  if (!box || zoom < MIN_NAMING_ZOOM) return false;
  const [width, height] = [widthOf(box), heightOf(box)].map((side) => side * 2 ** zoom);
  return Math.min(width, height) >= MIN_SIDE && width * height >= AREA_PER_PORT * pins.length;
}

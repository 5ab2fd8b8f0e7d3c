/** Sorts the traced cells into families that share a row height, and picks those to learn from. */

import { type Box, heightOf, type Orientation, ORIENTATIONS, widthOf } from "../geometry/plane.ts";
import type { Netlist } from "../model.ts";
import { medianOf } from "../util/numbers.ts";

/** A traced cell. */
export interface Example {
  readonly name: string;
  readonly type: string;
  readonly orientation: Orientation;
  readonly box: Box;
}

export interface Member extends Example {
  /** Whether its row runs up the map. */
  readonly isUpright: boolean;
}

/** Cells that could stand in one row. A chip's pads are another family than its gates. */
export interface Family {
  /** The rows' height, in map units. */
  readonly height: number;
  readonly members: readonly Member[];
}

/** Boxes that are drawn by hand differ in height by up to this share. */
const HEIGHT_TOLERANCE = 0.12;
/** A box that is this many times as long as its row is high is a bus or a block, and no cell. */
const MAX_ASPECT = 16;

export function examplesIn({ cells }: Pick<Netlist, "cells">): Example[] {
  return cells.flatMap(({ name, type, box, orientation = ORIENTATIONS[0] }) =>
    box && widthOf(box) > 0 && heightOf(box) > 0 ? { name, type: type.name, orientation, box } : []
  );
}

/** The largest family comes first. */
export function familiesOf(examples: readonly Example[]): Family[] {
  const families: Family[] = [];
  for (let rest = examples; rest.length > 0;) {
    const height = commonestSide(rest);
    const fitting = rest.filter((it) => hasSide(it, height));
    // A square cell could stand either way, so it stands as the others do.
    const leaning = fitting.reduce(
      (sum, { box }) => sum + +isNear(widthOf(box), height) - +isNear(heightOf(box), height),
      0,
    );
    const members = fitting.map((it) => ({
      ...it,
      isUpright: leaning > 0 ? isNear(widthOf(it.box), height) : !isNear(heightOf(it.box), height),
    }));
    const sides = members.map(({ box, isUpright }) => isUpright ? widthOf(box) : heightOf(box));
    families.push({
      height: medianOf(sides),
      members: members.filter((it) => lengthAlongRow(it) <= MAX_ASPECT * height),
    });
    rest = rest.filter((it) => !hasSide(it, height));
  }
  return families.filter(({ members }) => members.length > 0);
}

/** The other way to read a family whose boxes are all alike: its rows may run across them. */
export function crosswise({ members }: Family): Family | undefined {
  const height = medianOf(members.map(lengthAlongRow));
  if (!members.every((it) => isNear(lengthAlongRow(it), height))) return undefined;
  return { height, members: members.map((it) => ({ ...it, isUpright: !it.isUpright })) };
}

export function lengthAlongRow({ box, isUpright }: Member): number {
  return isUpright ? heightOf(box) : widthOf(box);
}

/** At most `count` items, evenly spread. */
export function spread<T>(items: readonly T[], count: number): T[] {
  const length = Math.min(count, items.length);
  return Array.from({ length }, (_, i) => items[Math.floor(i * items.length / length)]);
}

/**
 * At most `count` of a type's cells. A layout that is rare may have been traced last, to teach it,
 * or may have a length of its own.
 */
export function sampleOf(members: readonly Member[], count: number): Member[] {
  const byLength = members.toSorted((a, b) => lengthAlongRow(a) - lengthAlongRow(b));
  const picked = new Set([byLength[0], byLength.at(-1)!, ...members.slice(-Math.floor(count / 4))]);
  const others = spread(members.filter((it) => !picked.has(it)), count - picked.size);
  return members.filter((it) => picked.has(it) || others.includes(it));
}

/** The side that most types have. Of equals it is the longest, since most cells are narrow. */
function commonestSide(examples: readonly Example[]): number {
  const ones = [...Map.groupBy(examples, (it) => it.type).values()].map(([first]) => first);
  const sides = ones.flatMap(({ box }) => [widthOf(box), heightOf(box)]).sort((a, b) => b - a);
  const votes = sides.map((side) => ones.filter((it) => hasSide(it, side)).length);
  const best = sides[votes.indexOf(Math.max(...votes))];
  return medianOf(sides.filter((it) => isNear(it, best)));
}

function hasSide({ box }: Example, side: number): boolean {
  return isNear(widthOf(box), side) || isNear(heightOf(box), side);
}

function isNear(a: number, b: number): boolean {
  return Math.abs(Math.log(a / b)) <= HEIGHT_TOLERANCE;
}

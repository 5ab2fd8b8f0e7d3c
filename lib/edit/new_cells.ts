/** Names and coordinates for new cells, which are the same whether they are stamped or found. */

import { type Box, cornersOf, flatten, type Orientation, type Point } from "../geometry/plane.ts";
import type { Settings } from "../model.ts";
import type { PlainCell } from "../syntax/plain.ts";
import type { Change, Destinations } from "./change.ts";

/** A cell that has no name yet. */
export interface Placement {
  readonly type: string;
  readonly orientation: Orientation;
  readonly box: Box;
}

/** The netlist that takes the cells. */
export interface Recipient {
  readonly settings: Settings;
  readonly files: Destinations;
  /** Whether a cell has this name or alias. */
  readonly isTaken: (name: string) => boolean;
}

/** One change that adds all of the cells, in the order given. */
export function addingCells(
  placements: readonly Placement[],
  { settings, files, isTaken }: Recipient,
): Extract<Change, { kind: "add" }> {
  const given = new Set<string>();
  const statements = placements.map(({ type, orientation, box }): PlainCell => {
    const name = proposeCellName(type, (it) => given.has(it) || isTaken(it));
    given.add(name);
    const corners = cornersOf(box).map((corner) => roundedPoint(corner, settings));
    return { kind: "cell", name, type, orientation, box: flatten(corners) };
  });
  return { kind: "add", statements, files };
}

/** `inv1`, or `nand2_1`. */
export function proposeCellName(type: string, isTaken: (name: string) => boolean): string {
  const stem = /\d$/.test(type) ? `${type}_` : type;
  let number = 1;
  while (isTaken(stem + number)) number++;
  return stem + number;
}

export function roundedPoint({ y, x }: Point, settings: Settings): Point {
  const precision = precisionOf(settings);
  return { y: Math.round(y * precision) / precision, x: Math.round(x * precision) / precision };
}

/** Steps in a map unit. A small tolerance for the lint shows that the drawing is fine. */
export function precisionOf({ lintTolerance }: Settings): number {
  return lintTolerance < 0.05 ? 10_000 : 100;
}

/** Mistakes in a cell's own statement: its box, its orientation or its type. */

import {
  type Box,
  centreOf,
  cornersOf,
  formatOrientation,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  placePort,
  widthOf,
} from "../geometry/plane.ts";
import { SegmentIndex } from "../geometry/segment_index.ts";
import { type Ends, spot } from "../geometry/segments.ts";
import type { Cell, CellType, Pin, Port } from "../model.ts";
import { drives } from "../query/pins.ts";
import { compareSpans } from "../source/source.ts";
import { getOrCreate } from "../util/collections.ts";
import { counted, listed, quote } from "../util/messages.ts";
import { type LintContext, roundForDisplay } from "./context.ts";

const MOST_TYPES_TRIED = 100;

/** Two cells have the same box, as when a copied line was not moved. */
export function findSameBoxes(context: LintContext): void {
  const { tolerance } = context;
  const cells = context.cells.filter((cell) => cell.box && !context.misplaced.has(cell))
    .sort((a, b) => compareSpans(a.span, b.span));
  const corners = cells.map((cell, order) => {
    const [corner] = cornersOf(cell.box!);
    return { a: corner, b: corner, cell, order };
  });
  const index = new SegmentIndex(corners);
  for (const corner of corners) {
    const { cell, order } = corner, box = cell.box!;
    const first = index.find(
      corner,
      tolerance,
      (other) =>
        other.order < order && Math.abs(other.cell.box!.maxY - box.maxY) <= tolerance &&
        Math.abs(other.cell.box!.maxX - box.maxX) <= tolerance,
    )?.cell;
    if (!first) continue;
    // The one that its wires miss is the one to move.
    const isLost = (it: Cell): boolean => it.pins.some((pin) => context.misses.has(pin));
    const [wrong, right] = isLost(first) && !isLost(cell) ? [first, cell] : [cell, first];
    const message = `Cells ${quote(wrong.name)} and ${quote(right.name)} have the same box`;
    const note = { message: `${quote(right.name)} is defined`, span: right.span };
    context.report("same-box", wrong.span, message, [note], centreOf(box));
    if (isLost(wrong)) context.misplace(wrong);
  }
}

/** Wires miss a cell's ports, and would all meet them if it were turned another way. */
export function findWrongOrientations(context: LintContext): void {
  for (const [cell, misses] of Map.groupBy(context.misses, (pin) => pin.cell)) {
    const fitting = fittingOrientations(cell, context);
    if (fitting.length === 0) continue;
    const message = `Cell ${quote(cell.name)} is ${formatOrientation(cell.orientation!)}, ` +
      `but its wires fit ${listed(fitting.map(formatOrientation), "or")}`;
    const ports = listed(misses.map((pin) => quote(pin.port.name)), "and");
    const note = `As it stands, ${
      counted(misses.length, "wire misses its port", "wires miss their ports")
    }: ${ports}`;
    context.report("wrong-orientation", cell.span, message, [note], centreOf(cell.box!));
    context.misplace(cell);
  }
}

/** A cell's box is not the size of its type's. */
export function findWrongSizes(context: LintContext): void {
  let sizes: SegmentIndex<Ends & { type: CellType }> | undefined;
  for (const cell of context.cells) {
    const { box, type } = cell;
    if (!box || !type.box || context.misplaced.has(cell)) continue;
    const orientations = cell.orientation ? [cell.orientation] : ORIENTATIONS.slice(0, 2);
    if (orientations.some((orientation) => hasSize(cell, type, orientation, context))) continue;

    const [orientation] = orientations, wanted = turnedSize(box, orientation);
    sizes ??= new SegmentIndex(context.netlist.types.flatMap((type) => {
      const size = type.box && turnedSize(type.box, ORIENTATIONS[0]);
      return size ? { ...spot(size), type } : [];
    }));
    const sameSize: CellType[] = [];
    sizes.find(
      spot(wanted),
      context.tolerance,
      (it) => sameSize.push(it.type) >= MOST_TYPES_TRIED,
    );
    const fitting = sameSize.filter((other) => meetsWires(cell, other, orientation, context))
      .map(({ name }) => quote(name)).sort();
    const turned = fittingOrientations(cell, context).map(formatOrientation);

    const message = `The box of ${quote(cell.name)} is ${describeSize(box, ORIENTATIONS[0])}, ` +
      `but type ${quote(type.name)} needs ${describeSize(type.box, orientation)}`;
    context.report("box-size", cell.span, message, [
      fitting.length > 0 ? `The box and its wires would fit ${listed(fitting, "or")}` : undefined,
      turned.length > 0 ? `It would fit as ${listed(turned, "or")}` : undefined,
    ], centreOf(box));
    context.misplace(cell);
  }
}

/** The orientations in which the cell would fit both its box and all of its drawn wires. */
export function fittingOrientations(cell: Cell, context: LintContext): Orientation[] {
  if (!cell.box || !cell.type.box || !cell.orientation) return [];
  return ORIENTATIONS.filter((orientation) =>
    hasSize(cell, cell.type, orientation, context) &&
    meetsWires(cell, cell.type, orientation, context)
  );
}

function hasSize(
  cell: Cell,
  type: CellType,
  orientation: Orientation,
  { tolerance }: LintContext,
): boolean {
  const { y, x } = turnedSize(type.box!, orientation);
  return Math.abs(heightOf(cell.box!) - y) <= tolerance &&
    Math.abs(widthOf(cell.box!) - x) <= tolerance;
}

const portsByName = new WeakMap<CellType, Map<string, Port>>();

/** Whether every wire of the cell would meet its port, were the cell of this type and orientation. */
function meetsWires(
  cell: Cell,
  type: CellType,
  orientation: Orientation,
  context: LintContext,
): boolean {
  const ports = getOrCreate(
    portsByName,
    type,
    () => new Map(type.ports.map((port) => [port.name, port])),
  );
  return cell.pins.every((pin: Pin) => {
    if (!pin.wire) return true;
    const port = ports.get(pin.port.name);
    if (!port || drives(port.direction) !== drives(pin.port.direction)) return false;
    if (!context.isComparable(pin)) return true;
    const points = pin.hasOwnPoints
      ? pin.polylines
      : placePort(port.polylines, type.box!, cell.box!, orientation);
    return context.touches(pin.wire, points);
  });
}

function turnedSize(box: Box, { rotation }: Orientation): { y: number; x: number } {
  const y = heightOf(box), x = widthOf(box);
  return rotation % 180 === 0 ? { y, x } : { y: x, x: y };
}

function describeSize(box: Box, orientation: Orientation): string {
  const { y, x } = turnedSize(box, orientation);
  return `${roundForDisplay(x)} wide and ${roundForDisplay(y)} high`;
}

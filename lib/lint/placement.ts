/** Mistakes in a cell's own statement: its box, its orientation or its type. */

import type { Fix } from "../diagnostics/fix.ts";
import {
  type Box,
  centreOf,
  cornersOf,
  formatOrientation,
  type Orientation,
  ORIENTATIONS,
} from "../geometry/plane.ts";
import { SegmentIndex } from "../geometry/segment_index.ts";
import { type Ends, spot } from "../geometry/segments.ts";
import type { Cell, CellType } from "../model.ts";
import { quotePin } from "../query/pins.ts";
import { compareSpans } from "../source/source.ts";
import { counted, listed, quote } from "../util/messages.ts";
import { type LintContext, roundForDisplay } from "./context.ts";
import {
  fittingOrientations,
  fittingPorts,
  hasSize,
  meetsWires,
  onlyOrientation,
  turnedSize,
} from "./fitting.ts";
import { relist, turn } from "./fixes.ts";

const MAX_TYPES_TRIED = 100;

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
    const note = { message: `${quote(right.name)} is defined here`, span: right.span };
    const isShown = context.report("same-box", wrong.span, message, [note], centreOf(box));
    if (isShown && isLost(wrong)) context.misplace(wrong);
  }
}

/** Wires miss a cell's ports, and would all meet them if it were turned another way. */
export function findWrongOrientations(context: LintContext): void {
  for (const [cell, misses] of Map.groupBy(context.misses, (pin) => pin.cell)) {
    const fitting = fittingOrientations(cell, context);
    if (!cell.orientation || fitting.length === 0) continue;
    const message = `Cell ${quote(cell.name)} is ${formatOrientation(cell.orientation)}, ` +
      `but its wires fit ${listed(fitting.map(formatOrientation), "or")}`;
    const ports = listed(misses.map((pin) => quote(pin.port.name)), "and");
    const note = `As it stands, ${
      counted(misses.length, "wire misses its port", "wires miss their ports")
    }: ${ports}`;
    const instead = [...fittingPorts(cell, misses, context) ?? []];
    const drawn = instead.map(([pin, other]) =>
      `${quote(pin.wire!.name)} is drawn to ${quotePin(other)}`
    );
    const isShown = context.report("wrong-orientation", cell.span, message, [
      note,
      drawn.length > 0 ? `Or the wires list the wrong ports: ${listed(drawn, "and")}` : undefined,
      ...turns(cell, fitting, instead.length === 0, context),
      instead.length > 0 ? relist(instead, false) : undefined,
    ], centreOf(cell.box!));
    if (isShown) context.misplace(cell);
    for (const pin of misses) context.misses.delete(pin);
    for (const [pin, other] of instead) context.drawnTo(pin.wire!).add(other);
  }
}

/** A cell has a box and no orientation, so that neither it nor its ports are drawn. */
export function findMissingOrientations(context: LintContext): void {
  for (const cell of context.cells) {
    if (!cell.box || cell.orientation) continue;
    const fitting = fittingOrientations(cell, context);
    const message = `Cell ${quote(cell.name)} has a box, but is not drawn without an orientation`;
    context.report("missing-orientation", cell.span, message, [
      fitting.length > 0
        ? `Before the box, write ${listed(fitting.map(formatOrientation), "or")}`
        : "Before the box, write one such as rot0",
      ...turns(cell, fitting, false, context),
    ], centreOf(cell.box));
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
    sizes.find(spot(wanted), context.tolerance, (it) => {
      sameSize.push(it.type);
      return sameSize.length >= MAX_TYPES_TRIED;
    });
    const fitting = sameSize.filter((other) => meetsWires(cell, other, orientation, context))
      .map(({ name }) => quote(name)).sort();
    const turned = fittingOrientations(cell, context);

    const message = `The box of ${quote(cell.name)} is ${describeSize(box, ORIENTATIONS[0])}, ` +
      `but type ${quote(type.name)} needs ${describeSize(type.box, orientation)}`;
    const isShown = context.report("box-size", cell.span, message, [
      fitting.length > 0 ? `The box and its wires would fit ${listed(fitting, "or")}` : undefined,
      turned.length > 0
        ? `It would fit as ${listed(turned.map(formatOrientation), "or")}`
        : undefined,
      ...turns(cell, turned, fitting.length === 0 && cell.orientation !== undefined, context),
    ], centreOf(box));
    if (isShown) context.misplace(cell);
  }
}

/** A fix for each fitting orientation. If turning `isOnlyCure`, one of them may be sure. */
function turns(
  cell: Cell,
  fitting: readonly Orientation[],
  isOnlyCure: boolean,
  context: LintContext,
): Fix[] {
  const only = isOnlyCure ? onlyOrientation(cell, fitting, context) : undefined;
  return fitting.toSorted((a, b) => +(b === only) - +(a === only)).map((it) =>
    turn(cell, it, it === only)
  );
}

function describeSize(box: Box, orientation: Orientation): string {
  const { y, x } = turnedSize(box, orientation);
  return `${roundForDisplay(x)} wide and ${roundForDisplay(y)} high`;
}

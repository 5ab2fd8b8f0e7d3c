/** Edits that move and turn cells, and that make wires follow their ports. */

import { analyse, type Analysis, type Parsed } from "../analysis/analyse.ts";
import { type FollowedPort, followPorts } from "../geometry/follow_ports.ts";
import {
  boxAround,
  compose,
  formatOrientation,
  type Orientation,
  ORIENTATIONS,
  placePort,
  type Point,
  pointsFrom,
  type Polyline,
  shifted,
} from "../geometry/plane.ts";
import { linesMove } from "../geometry/refit.ts";
import type { Pin, Wire } from "../model.ts";
import { inheritedPoints, isVirtual, pinsOf } from "../query/pins.ts";
import type { Edit } from "../source/source.ts";
import type { CellStatement, Coordinates } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { quote } from "../util/messages.ts";
import { definitionOf } from "./definitions.ts";
import { insertion } from "./lines.ts";
import { redraw, reshape } from "./redraw.ts";
import { EditError } from "./refusal.ts";

/** The cells are turned about their common centre, and then shifted. */
export interface Motion {
  readonly turn?: Orientation;
  readonly by?: Point;
}

export type Move = (point: Point) => Point;

/** Moves cells and leaves their wires. */
export function moveCells(cells: readonly CellStatement[], motion: Motion): Edit[] {
  const move = moveOf(cells, motion), { turn } = motion;
  return cells.flatMap((cell) => [
    ...turn ? [reorient(cell, turn)] : [],
    ...redraw(boxOfCell(cell), (corners) => movedCorners(corners, move)),
    ...cell.portPoints.flatMap(({ coordinates }) => redraw(coordinates, (it) => it.map(move))),
  ]);
}

/** Moves cells with their wires. */
export function carryCells(
  cells: readonly CellStatement[],
  motion: Motion,
  parsed: Parsed,
): Edit[] {
  const move = moveOf(cells, motion), names = new Set(cells.map(({ name }) => name.text));
  const wireEdits = wiresFollowing(parsed, ({ cell }) => names.has(cell.name) ? move : undefined);
  return [...moveCells(cells, motion), ...wireEdits];
}

/** Redraws a cell's wires for a new box. Points that the cell gives a port itself do not move. */
export function wiresFollowingBox(
  { name }: CellStatement,
  corners: Polyline,
  parsed: Parsed,
): Edit[] {
  const box = boxAround(corners);
  return wiresFollowing(parsed, ({ cell, port, polylines, hasOwnPoints }) => {
    if (cell.name !== name.text || hasOwnPoints) return undefined;
    return linesMove(polylines, inheritedPoints({ ...cell, box }, port));
  });
}

/** Redraws the wires whose pins move. A wire keeps its shape if its pins all share one `Move`. */
export function wiresFollowing(parsed: Parsed, moveOf: (pin: Pin) => Move | undefined): Edit[] {
  // The first step of a change is planned against text that is resolved already.
  const { netlist } = "netlist" in parsed
    ? parsed as Analysis
    : analyse(parsed.inputs, parsed.options, parsed);
  if (!netlist) throw new EditError("Wires cannot follow their ports while the files have errors");
  const courseOf = (wire: Wire): readonly Polyline[] => {
    const ports = pinsOf(wire).filter((it) => it.polylines.length > 0 && !isVirtual(it.cell))
      .map((pin): FollowedPort => ({ polylines: pin.polylines, move: moveOf(pin) }));
    const shared = ports[1]?.move;
    return shared && ports.every(({ move }) => move === shared)
      ? wire.polylines.map((line) => line.map(shared))
      : followPorts(wire.polylines, ports, netlist.settings.lintTolerance);
  };
  return netlist.wires.filter((wire) => pinsOf(wire).some(moveOf)).flatMap((wire) => {
    const { polylines } = definitionOf(parsed, "wire", wire.name)!;
    return courseOf(wire).flatMap((line, i) =>
      line === wire.polylines[i] ? [] : reshape(polylines[i], line)
    );
  });
}

export function boxOfCell({ box, name }: CellStatement): Coordinates {
  if (!box) throw new EditError(`The cell ${quote(name.text)} has no box`);
  return box;
}

function moveOf(cells: readonly CellStatement[], { turn, by = { y: 0, x: 0 } }: Motion): Move {
  const all = boxAround(cells.flatMap((cell) => pointsFrom(boxOfCell(cell).value)));
  return (point) => shifted(turn ? placePort([[point]], all, all, turn)[0][0] : point, by);
}

function reorient({ orientation, type }: CellStatement, by: Orientation): Edit {
  const text = formatOrientation(compose(orientation?.value ?? ORIENTATIONS[0], by));
  return orientation
    ? replaceTokens(orientation, text)
    : insertion(type!.source, type!.end, ` ${text}`);
}

/** The corners stay in their order, so that a box that keeps its place keeps its text. */
function movedCorners(corners: Polyline, move: Move): Polyline {
  const old = boxAround(corners), { minY, minX, maxY, maxX } = boxAround(corners.map(move));
  return corners.map(({ y, x }) => ({
    y: y === old.minY ? minY : maxY,
    x: x === old.minX ? minX : maxX,
  }));
}

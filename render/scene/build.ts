/** The drawing rules: what each layer shows of a netlist. */

import { type Box, contains, grow, overlaps, type Point } from "../../lib/geometry/plane.ts";
import { capitals } from "../../lib/names/overbars.ts";
import { isVirtual } from "../../lib/query/pins.ts";
import { PORT_COLOURS, wireColour } from "../colours.ts";
import type { Drawable, DrawableCell, DrawableLabel } from "./drawable.ts";
import {
  FONT,
  inflate,
  type Layer,
  PIXELS_PER_UNIT,
  type Rect,
  type Shape,
  type TextShape,
} from "./shapes.ts";
import { layOutText, measureText } from "./text.ts";

const PIXELS_PER_POINT = 4 / 3;
const FLOOR_OPACITY = 128 / 255, CELL_OPACITY = 40 / 255, CROSS_OPACITY = 100 / 255;

/** These sizes are in pixels, at a `png-scale` of 1. */
const OUTLINE_WIDTH = 3, WIRE_WIDTH = 5, CROSS_REACH = 5, CROSS_WIDTH = 3;

/** The size of a cell's name, by the shorter side of its box. */
const NAME_SIZES = [
  { abovePixels: 2400, points: 380 },
  { abovePixels: 480, points: 150 },
  { abovePixels: 250, points: 70 },
  { abovePixels: -Infinity, points: 15 },
];

/** The share of its box that a name is shrunk to when it does not fit. */
const NAME_ROOM = 0.95;

/** A name may be higher than a flat box, by this many map units. */
const NAME_OVERHANG = 1;

const BUILDERS: Readonly<Record<Layer, (netlist: Drawable) => Shape[]>> = {
  floor: floorShapes,
  cells: cellShapes,
  wires: wireShapes,
  labels: labelShapes,
};

/** A layer's shapes in paint order. */
export function buildLayer(netlist: Drawable, layer: Layer): Shape[] {
  return BUILDERS[layer](netlist);
}

/** Leaves out the cells that draw nothing inside a box. Their shapes are most of a scene. */
export function partIn(box: Box, netlist: Drawable): Drawable {
  const reach = grow(
    box,
    (CROSS_REACH + CROSS_WIDTH) * netlist.settings.pngScale / PIXELS_PER_UNIT + NAME_OVERHANG,
  );
  const isNear = (line: readonly Point[]): boolean => line.some((it) => contains(reach, it));
  const cells = netlist.cells.filter((cell) =>
    cell.box && overlaps(reach, cell.box) ||
    cell.pins.some(({ polylines }) => polylines.some(isNear))
  );
  return { ...netlist, cells };
}

export function pixelRect({ minY, minX, maxY, maxX }: Box): Rect {
  return { left: pixelX(minX), top: pixelY(maxY), right: pixelX(maxX), bottom: pixelY(minY) };
}

function floorShapes({ cells }: Drawable): Shape[] {
  return cells.flatMap((cell): Shape[] => {
    const colour = cell.category?.colour;
    if (!colour || !cell.box || isVirtual(cell)) return [];
    return [{ kind: "box", ...innerRect(cell.box), colour, opacity: FLOOR_OPACITY }];
  });
}

function cellShapes({ cells, settings: { pngScale } }: Drawable): Shape[] {
  const shapes: Shape[] = [];
  const reach = CROSS_REACH * pngScale, width = CROSS_WIDTH * pngScale;
  for (const cell of cells.filter(isDrawn)) {
    shapes.push({
      kind: "box",
      ...innerRect(cell.box!),
      colour: cell.flags.includes("spare") ? "black" : "white",
      opacity: CELL_OPACITY,
      outline: { colour: cell.type.colour, width: OUTLINE_WIDTH * pngScale },
    });
    for (const { port, polylines } of cell.pins) {
      const colour = PORT_COLOURS[port.direction];
      const addCross = (point: Point): void => {
        const x = pixelX(point.x), y = pixelY(point.y);
        shapes.push({ kind: "cross", x, y, reach, width, colour, opacity: CROSS_OPACITY });
      };
      polylines.forEach((line) => line.forEach(addCross));
    }
  }
  return shapes;
}

function wireShapes({ wires, settings }: Drawable): Shape[] {
  const width = WIRE_WIDTH * settings.pngScale;
  return wires.flatMap((wire) =>
    wire.polylines.map((line): Shape => {
      const points: number[] = [];
      line.forEach(({ y, x }) => points.push(pixelX(x), pixelY(y)));
      return { kind: "line", points, colour: wireColour(wire), width };
    })
  );
}

function labelShapes({ cells, labels }: Drawable): Shape[] {
  return [...cells.filter(isDrawn).map(cellName), ...labels.map(labelText)]
    .filter(({ em, words, overbars }) => em > 0 && words.length + overbars.length > 0);
}

function cellName({ name, box, orientation }: DrawableCell): TextShape {
  const { left, top, right, bottom } = innerRect(box!);
  const width = right - left, height = bottom - top;
  const isLevel = orientation!.rotation % 180 === 0;
  const { points } = NAME_SIZES.find(({ abovePixels }) => Math.min(width, height) > abovePixels)!;
  const block = measureText(capitals(name));
  const fittingEm = (isLevel ? width : height) / (block.columns * FONT.advance);
  const em = points * PIXELS_PER_POINT;
  return {
    kind: "text",
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    rotation: isLevel ? 0 : orientation!.rotation,
    mirrored: false,
    colour: "black",
    ...layOutText(block, em > fittingEm ? fittingEm * NAME_ROOM : em, "center"),
  };
}

function labelText(
  { text, colour, size, orientation, position, alignment }: DrawableLabel,
): TextShape {
  return {
    kind: "text",
    x: pixelX(position.x),
    y: pixelY(position.y),
    rotation: orientation.rotation,
    mirrored: orientation.flipped,
    colour,
    ...layOutText(measureText(text), size * PIXELS_PER_UNIT * PIXELS_PER_POINT, alignment),
  };
}

function isDrawn(cell: DrawableCell): boolean {
  return cell.box !== undefined && cell.orientation !== undefined && !isVirtual(cell);
}

/** The box less a pixel on each side, so that neighbours stay apart. */
function innerRect(box: Box): Rect {
  const rect = pixelRect(box);
  return inflate(rect, -Math.min(1, (rect.right - rect.left) / 2, (rect.bottom - rect.top) / 2));
}

function pixelX(x: number): number {
  return x * PIXELS_PER_UNIT;
}

function pixelY(y: number): number {
  return 0 - y * PIXELS_PER_UNIT;
}

/// <reference lib="dom" />

import type { Colour } from "../../../../lib/names/vocabulary.ts";
import { parseColour } from "../../../colours.ts";
import {
  type CrossShape,
  FONT_FAMILY,
  MITRE_LIMIT,
  type Shape,
  type TextShape,
} from "../../../scene/shapes.ts";

/** In screen pixels. Anything smaller would only be a faint smudge, and there are thousands. */
const SMALLEST_CROSS = 0.5, SMALLEST_TEXT = 2.5;
/** Text is scaled from one size, since a change of font is slow. */
const FONT_SIZE = 100;

/** In screen pixels. Over a photograph, this is an outline's least width, and that of each edge. */
const BOLD_OUTLINE = 2, CASING = 1.25;
/** How far those may go past a shape's own bounds. */
export const CASING_REACH = BOLD_OUTLINE / 2 + 2 * CASING;
/** In screen pixels. A smaller cell has thinner lines, so that it is not all outline. */
const BOLD_CELL = 20;
/** In screen pixels. A smaller cell has room for only one edge. */
const TWICE_CASED_CELL = 40;
/** In screen pixels. Smaller text cannot be read, and a casing would make a blot of it. */
const SMALLEST_CASED_TEXT = 5;

export function prepare(context: CanvasRenderingContext2D): void {
  context.miterLimit = MITRE_LIMIT;
  context.font = `${FONT_SIZE}px "${FONT_FAMILY}", Menlo, Consolas, monospace`;
}

/** Paints in the scene's own pixels, of which `scale` make one on the screen. */
export function paint(context: CanvasRenderingContext2D, shape: Shape, scale: number): void {
  switch (shape.kind) {
    case "box": {
      const { left, top, right, bottom, outline } = shape;
      context.globalAlpha = shape.opacity;
      context.fillStyle = shape.colour;
      context.fillRect(left, top, right - left, bottom - top);
      if (!outline) return;
      setStroke(context, outline.colour, outline.width, 1);
      return context.strokeRect(left, top, right - left, bottom - top);
    }
    case "line": {
      const { points } = shape;
      setStroke(context, shape.colour, shape.width, 1);
      context.beginPath();
      for (let i = 0; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
      return context.stroke();
    }
    case "cross":
      if (shape.reach * scale >= SMALLEST_CROSS) paintCross(context, shape);
      return;
    case "text":
      if (shape.em * scale >= SMALLEST_TEXT) paintText(context, shape);
  }
}

/**
 * Paints the edges that make an outline or a text stand out from any photograph, and gives the shape
 * to paint on them. `pixel` is the size of one of the screen's.
 */
export function encase(context: CanvasRenderingContext2D, shape: Shape, pixel: number): Shape {
  if (shape.kind === "text" && shape.em >= SMALLEST_CASED_TEXT * pixel) {
    paintText(context, shape, 2 * CASING * pixel);
  }
  if (shape.kind !== "box" || !shape.outline) return shape;
  const { left, top, right, bottom, outline: { colour } } = shape;
  const side = Math.sqrt((right - left) * (bottom - top)), unit = Math.min(pixel, side / BOLD_CELL);
  const width = Math.max(shape.outline.width, BOLD_OUTLINE * unit);
  const edges: Colour[] = side < TWICE_CASED_CELL * pixel
    ? [contrastTo(colour)]
    : ["black", "white"];
  for (const [i, edge] of edges.entries()) {
    setStroke(context, edge, width + 2 * (edges.length - i) * CASING * unit, 1);
    context.strokeRect(left, top, right - left, bottom - top);
  }
  return { ...shape, outline: { colour, width } };
}

function contrastTo(colour: Colour): Colour {
  const rgb = parseColour(colour)!;
  const luma = 0.3 * (rgb >> 16) + 0.59 * (rgb >> 8 & 255) + 0.11 * (rgb & 255);
  return luma < 128 ? "white" : "black";
}

function setStroke(
  context: CanvasRenderingContext2D,
  colour: string,
  width: number,
  opacity: number,
): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.globalAlpha = opacity;
}

function paintCross(
  context: CanvasRenderingContext2D,
  { x, y, reach, width, colour, opacity }: CrossShape,
): void {
  setStroke(context, colour, width, opacity);
  for (const rise of [reach, -reach]) {
    context.beginPath();
    context.moveTo(x - reach, y - rise);
    context.lineTo(x + reach, y + rise);
    context.stroke();
  }
}

/** With a `casing`, it paints only an edge of that width. */
function paintText(context: CanvasRenderingContext2D, shape: TextShape, casing = 0): void {
  context.save();
  context.globalAlpha = 1;
  context.fillStyle = shape.colour;
  context.translate(shape.x, shape.y);
  context.rotate(shape.rotation * Math.PI / 180);
  if (shape.mirrored) context.scale(-1, 1);
  if (casing) setStroke(context, contrastTo(shape.colour), casing, 1);
  context.lineJoin = "round";
  for (const { left, top, right, bottom } of shape.overbars) {
    context[casing ? "strokeRect" : "fillRect"](left, top, right - left, bottom - top);
  }
  const size = shape.em / FONT_SIZE;
  context.scale(size, size);
  context.lineWidth /= size;
  for (const { text, x, y } of shape.words) {
    context[casing ? "strokeText" : "fillText"](text, x / size, y / size);
  }
  context.restore();
}

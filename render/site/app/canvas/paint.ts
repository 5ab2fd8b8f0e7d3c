/// <reference lib="dom" />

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

function paintText(context: CanvasRenderingContext2D, shape: TextShape): void {
  context.save();
  context.globalAlpha = 1;
  context.fillStyle = shape.colour;
  context.translate(shape.x, shape.y);
  context.rotate(shape.rotation * Math.PI / 180);
  if (shape.mirrored) context.scale(-1, 1);
  for (const { left, top, right, bottom } of shape.overbars) {
    context.fillRect(left, top, right - left, bottom - top);
  }
  const size = shape.em / FONT_SIZE;
  context.scale(size, size);
  for (const { text, x, y } of shape.words) context.fillText(text, x / size, y / size);
  context.restore();
}

/** Paints a patch: fills its blocks, and pastes what resvg has drawn. */

import { getOrCreate } from "../../lib/util/collections.ts";
import { type Grid, type Patch, STEP_LENGTH } from "./collapse.ts";
import { faded, over } from "./pixel.ts";
import type { SmallSvg } from "./small_svg.ts";
import { PIXEL } from "./snap.ts";
import type { Ink } from "./stamps.ts";

/** A pixel is premultiplied RGBA, with red in its lowest byte. */
export interface Bitmap {
  readonly width: number;
  readonly height: number;
  readonly pixels: Int32Array;
}

/** A painted patch. */
export interface Mosaic extends Grid {
  readonly pixels: Int32Array;
}

export type Rasteriser = (patch: Patch) => Mosaic;

/** The rasteriser remembers each motif that it has had drawn. */
export function rasteriserOf(draw: (drawing: SmallSvg) => Bitmap): Rasteriser {
  const motifs = new Map<string, { drawn: Bitmap; phases: Map<string, Bitmap> }>();
  const bitmapOf = (source: SmallSvg | Ink): Bitmap => {
    if ("svg" in source) return draw(source);
    const { drawing, subpixels, phaseX, phaseY } = source;
    const { drawn, phases } = getOrCreate(motifs, drawing.svg, () => ({
      drawn: draw(drawing),
      phases: new Map<string, Bitmap>(),
    }));
    return getOrCreate(phases, `${subpixels} ${phaseX} ${phaseY}`, () => reduce(drawn, source));
  };
  return ({ left, columns, rows, sources, steps }) => {
    const canvas = blank(columns.length - 1, rows.length - 1), bitmaps = sources.map(bitmapOf);
    for (let i = 0; i < steps.length; i += STEP_LENGTH) {
      const source = steps[i], x = steps[i + 1], y = steps[i + 2];
      if (source < 0) fill(canvas, x, y, steps[i + 3], steps[i + 4], steps[i + 5]);
      else paste(canvas, x, y, bitmaps[source]);
    }
    return { left, columns, rows, pixels: canvas.pixels };
  };
}

function blank(width: number, height: number): Bitmap {
  return { width, height, pixels: new Int32Array(width * height) };
}

function fill(
  { width, pixels }: Bitmap,
  left: number,
  top: number,
  right: number,
  bottom: number,
  pixel: number,
): void {
  const first = left / PIXEL | 0, last = (right - 1) / PIXEL | 0;
  const firstShare = overlap(first, left, right), lastShare = overlap(last, left, right);
  for (let y = top / PIXEL | 0; y * PIXEL < bottom; y++) {
    const ink = faded(pixel, overlap(y, top, bottom));
    const start = y * width + first, end = y * width + last;
    pixels[start] = over(faded(ink, firstShare), pixels[start]);
    for (let at = start + 1; at < end; at++) pixels[at] = over(ink, pixels[at]);
    if (end > start) pixels[end] = over(faded(ink, lastShare), pixels[end]);
  }
}

/** How much of a row or column lies between two edges, from 0 to 255. */
function overlap(line: number, from: number, to: number): number {
  return Math.min(255, Math.min(to, (line + 1) * PIXEL) - Math.max(from, line * PIXEL));
}

function paste({ width, height, pixels }: Bitmap, left: number, top: number, from: Bitmap): void {
  const ink = from.pixels;
  const firstX = Math.max(0, -left), endX = Math.min(from.width, width - left);
  for (let y = Math.max(0, -top); y < Math.min(from.height, height - top); y++) {
    const source = y * from.width, target = (top + y) * width + left;
    for (let x = firstX; x < endX; x++) {
      if (ink[source + x] !== 0) pixels[target + x] = over(ink[source + x], pixels[target + x]);
    }
  }
}

/** Each pixel of the result is the mean of its subpixels. */
function reduce(drawn: Bitmap, { subpixels, phaseX, phaseY, width, height }: Ink): Bitmap {
  if (subpixels === 1) return drawn;
  const result = blank(width, height), count = subpixels * subpixels, ink = drawn.pixels;
  for (let row = 0; row < height; row++) {
    const top = row * subpixels - phaseY, bottom = Math.min(drawn.height, top + subpixels);
    for (let column = 0; column < width; column++) {
      const left = column * subpixels - phaseX, right = Math.min(drawn.width, left + subpixels);
      let red = 0, green = 0, blue = 0, alpha = 0;
      for (let y = Math.max(0, top); y < bottom; y++) {
        for (let x = Math.max(0, left); x < right; x++) {
          const pixel = ink[y * drawn.width + x];
          red += pixel & 0xff;
          green += pixel >> 8 & 0xff;
          blue += pixel >> 16 & 0xff;
          alpha += pixel >>> 24;
        }
      }
      result.pixels[row * width + column] = Math.round(red / count) |
        Math.round(green / count) << 8 | Math.round(blue / count) << 16 |
        Math.round(alpha / count) << 24;
    }
  }
  return result;
}

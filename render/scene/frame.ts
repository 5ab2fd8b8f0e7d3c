/** A frame says which part of the map a picture shows, and how large. */

import { type Box, WHOLE_MAP } from "../../lib/geometry/plane.ts";
import { LIMITS } from "../../lib/limits.ts";
import { withCommas } from "../../lib/util/messages.ts";
import { parseColour } from "../colours.ts";
import { pixelRect } from "./build.ts";
import { FULL_SIZE, type Layer, PIXELS_PER_UNIT, type Rect } from "./shapes.ts";

/** What PNG and SVG pictures have in common. */
export interface PictureOptions {
  /** The layers to draw. All four by default. They are painted in their own order. */
  readonly layers?: readonly Layer[];
  /** The part of the map to show. The whole by default. */
  readonly region?: Box;
  /** Pixels along the longer side. By default, 64 for each map unit. */
  readonly size?: number;
  /** A colour of the language, `#rgb` or `#rrggbb`. By default the picture is transparent. */
  readonly background?: string;
}

/** A window on the whole map drawn at `scale`. Its edges are whole pixels. */
export interface Frame extends Rect {
  readonly scale: number;
  readonly width: number;
  readonly height: number;
  /** `0xRRGGBB`. */
  readonly background: number | undefined;
}

/** Throws a `RangeError` that says which option is impossible. */
export function frameOf({ region = WHOLE_MAP, size, background }: PictureOptions): Frame {
  const rect = pixelRect(region);
  const sides = [rect.right - rect.left, rect.bottom - rect.top];
  if (!sides.every((side) => side > 0 && side < Infinity)) {
    throw new RangeError("The region has no area");
  }
  const longer = Math.max(...sides);
  const pixels = size ?? Math.max(1, Math.round(longer));
  if (!Number.isInteger(pixels) || pixels < 1 || pixels > LIMITS.pictureSize) {
    const range = `1 to ${withCommas(LIMITS.pictureSize)}`;
    throw new RangeError(`A picture's size is ${range} pixels, but this one would be ${pixels}`);
  }
  const scale = size === undefined ? 1 : size / longer;
  if (scale * PIXELS_PER_UNIT > LIMITS.pixelsPerUnit) {
    const limit = `${withCommas(LIMITS.pixelsPerUnit)} pixels for each map unit`;
    throw new RangeError(`The region is too small for this size: the limit is ${limit}`);
  }
  const colour = background === undefined ? undefined : parseColour(background);
  if (background !== undefined && colour === undefined) {
    throw new RangeError(`Unknown background colour "${background}"`);
  }
  const [width, height] = sides.map((side) => Math.max(1, Math.round(side * scale)));
  const left = Math.round(rect.left * scale), top = Math.round(rect.top * scale);
  return {
    scale,
    left,
    top,
    right: left + width,
    bottom: top + height,
    width,
    height,
    background: colour,
  };
}

/** The frame in the scene's own pixels. */
export function visibleRect({ left, top, right, bottom, scale }: Frame): Rect {
  return { left: left / scale, top: top / scale, right: right / scale, bottom: bottom / scale };
}

export const MAP_RECT: Rect = { left: 0, top: 0, right: FULL_SIZE, bottom: FULL_SIZE };

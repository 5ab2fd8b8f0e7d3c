/**
 * Arithmetic on pixels, each a 32-bit integer with red in its lowest byte and alpha in its highest.
 * Red and blue are worked on together, as are green and alpha.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { parseColour } from "../colours.ts";

const RED_BLUE = 0x00ff00ff;
const HIGH_BITS = 0x80808080 | 0;

/** An opaque pixel of the colour `0xRRGGBB`. */
export function opaque(rgb: number): number {
  return 0xff << 24 | (rgb & 0xff) << 16 | rgb & 0xff00 | rgb >> 16;
}

const opaquePixels = new Map<Colour, number>();

/** A premultiplied pixel of a colour of the language. */
export function pixelOf(colour: Colour, opacity: number): number {
  const pixel = getOrCreate(opaquePixels, colour, () => opaque(parseColour(colour)!));
  return faded(pixel, Math.round(opacity * 255));
}

/** A premultiplied pixel with `share / 255` of its strength. */
export function faded(pixel: number, share: number): number {
  return scaled(pixel & RED_BLUE, share) | scaled(pixel >>> 8 & RED_BLUE, share) << 8;
}

/** One premultiplied pixel painted over another. */
export function over(top: number, bottom: number): number {
  if (top === 0) return bottom;
  const rest = 255 - (top >>> 24);
  if (rest === 0 || bottom === 0) return top;
  return top + faded(bottom, rest) | 0;
}

/** Multiplies two channels by `factor / 255`, rounded. */
function scaled(channels: number, factor: number): number {
  const product = Math.imul(channels, factor) + 0x00800080 | 0;
  return product + (product >>> 8 & RED_BLUE) >>> 8 & RED_BLUE;
}

export function average(a: number, b: number, c: number, d: number): number {
  const low = (a & RED_BLUE) + (b & RED_BLUE) + (c & RED_BLUE) + (d & RED_BLUE);
  const high = (a >>> 8 & RED_BLUE) + (b >>> 8 & RED_BLUE) + (c >>> 8 & RED_BLUE) +
    (d >>> 8 & RED_BLUE);
  return low + 0x00020002 >> 2 & RED_BLUE | (high + 0x00020002 >> 2 & RED_BLUE) << 8;
}

/** A channel without its alpha, at `alpha << 8 | channel`. */
const UNMULTIPLIED = new Uint8ClampedArray(65_536);
for (let i = 256; i < UNMULTIPLIED.length; i++) UNMULTIPLIED[i] = (i & 0xff) * 255 / (i >> 8);

/** Converts premultiplied alpha, as resvg paints, to straight alpha, as PNG stores. */
export function straighten(pixel: number): number {
  const alpha = pixel >>> 24 << 8;
  return UNMULTIPLIED[alpha | pixel & 0xff] | UNMULTIPLIED[alpha | pixel >> 8 & 0xff] << 8 |
    UNMULTIPLIED[alpha | pixel >> 16 & 0xff] << 16 | alpha << 16;
}

/** `a - b` in each byte, modulo 256. */
export function bytewiseDifference(a: number, b: number): number {
  return (a | HIGH_BITS) - (b & ~HIGH_BITS) ^ (a ^ ~b) & HIGH_BITS;
}

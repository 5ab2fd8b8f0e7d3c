/**
 * Paints lines straight into pixels. Nearly all wires run along an axis, so this is mostly filling
 * rectangles, and takes a fraction of the time that a canvas needs to stroke a whole die.
 */

export interface Bitmap {
  /** The bytes of each are red, green, blue and alpha, as in an `ImageData`. */
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
  /** Its top left corner, in map units. */
  readonly left: number;
  readonly top: number;
  /** How many pixels make one map unit. */
  readonly scale: number;
}

/** An opaque pixel of a colour such as `0xffd84a`. */
export function pixelOf(rgb: number): number {
  return new Uint32Array(Uint8Array.of(rgb >> 16, rgb >> 8, rgb, 255).buffer)[0];
}

/** `ends` has four numbers for each segment, and `thickness` is in whole pixels. */
export function paintSegments(
  bitmap: Bitmap,
  ends: readonly number[],
  thickness: number,
  pixel: number,
): void {
  const { left, top, scale } = bitmap, inset = (thickness - 1) >> 1;
  for (let i = 0; i < ends.length; i += 4) {
    const x0 = Math.floor((ends[i] - left) * scale) - inset;
    const y0 = Math.floor((top - ends[i + 1]) * scale) - inset;
    const x1 = Math.floor((ends[i + 2] - left) * scale) - inset;
    const y1 = Math.floor((top - ends[i + 3]) * scale) - inset;
    const minX = Math.min(x0, x1), maxX = Math.max(x0, x1) + thickness;
    const minY = Math.min(y0, y1), maxY = Math.max(y0, y1) + thickness;
    if (maxX <= 0 || maxY <= 0 || minX >= bitmap.width || minY >= bitmap.height) continue;
    if (x0 === x1 || y0 === y1) {
      fill(bitmap, minX, minY, maxX, maxY, pixel);
    } else if (maxX - minX >= maxY - minY) {
      const slope = (y1 - y0) / (x1 - x0), last = Math.min(bitmap.width, maxX - thickness);
      for (let x = Math.max(-thickness, minX); x <= last; x++) {
        const y = Math.round(y0 + (x - x0) * slope);
        fill(bitmap, x, y, x + thickness, y + thickness, pixel);
      }
    } else {
      const slope = (x1 - x0) / (y1 - y0), last = Math.min(bitmap.height, maxY - thickness);
      for (let y = Math.max(-thickness, minY); y <= last; y++) {
        const x = Math.round(x0 + (y - y0) * slope);
        fill(bitmap, x, y, x + thickness, y + thickness, pixel);
      }
    }
  }
}

/** The right and bottom edges are left out, and so is all that lies outside the bitmap. */
function fill(
  { pixels, width, height }: Bitmap,
  left: number,
  top: number,
  right: number,
  bottom: number,
  pixel: number,
): void {
  const first = Math.max(0, left), end = Math.min(width, right), endRow = Math.min(height, bottom);
  for (let y = Math.max(0, top); y < endRow; y++) {
    for (let x = first; x < end; x++) pixels[y * width + x] = pixel;
  }
}

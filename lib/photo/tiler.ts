/** Cuts an image into tiles. This alone loads `sharp`, which is large and native. */

import sharp from "npm:sharp@0.35.6";
import { LIMITS } from "../limits.ts";
import { withCommas } from "../util/messages.ts";
import { type Pyramid, TILE_SIZE } from "./image.ts";

const JPEG_QUALITY = 85;

export async function planPyramid(path: string): Promise<Pyramid> {
  const { width, height, orientation = 1, hasAlpha } = await sharp(path, {
    limitInputPixels: false,
  }).metadata();
  if (width * height <= LIMITS.photoPixels) {
    return { width, height, orientation, format: hasAlpha ? "png" : "jpeg" };
  }
  throw new RangeError(
    `it has ${width} × ${height} pixels, and the limit is ${withCommas(LIMITS.photoPixels)}`,
  );
}

/**
 * Writes the tiles into `${stem}_files`. They keep the orientation that they are stored in, since
 * to turn a picture, all of it must be in memory. The map turns them.
 */
export async function writePyramid(path: string, { format }: Pyramid, stem: string): Promise<void> {
  sharp.cache(false);
  // Damage in a JPEG is only a warning to its library, and so is a microscope's own tag in a TIFF.
  const failOn = /\.tiff?$/i.test(path) ? "error" : "warning";
  const image = sharp(path, { limitInputPixels: false, failOn });
  if (format === "png") image.png({ compressionLevel: 3 });
  else image.jpeg({ quality: JPEG_QUALITY, optimiseCoding: false });
  await image.tile({ size: TILE_SIZE, overlap: 1 }).toFile(`${stem}.dz`);
}

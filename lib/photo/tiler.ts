/** Cuts an image into tiles. It loads `sharp`, which is large and native. */

import sharp, { type Metadata, type Sharp } from "npm:sharp@0.35.6";
import { LIMITS } from "../limits.ts";
import { withCommas } from "../util/messages.ts";
import { type Pyramid, TILE_SIZE } from "./image.ts";

const JPEG_QUALITY = 85;
/** A picture's range is judged from a sample with this many pixels along its longer side. */
const SAMPLE_SIDE = 1024;
/** These warnings of the JPEG library tell of lost pixels. Its others are about a sloppy header. */
const JPEG_DAMAGE = /premature end|bad (Huffman|arithmetic) code|instead of RST/i;

/** The values that become black and white. */
type Range = readonly [low: number, high: number];

export async function planPyramid(path: string): Promise<Pyramid> {
  const { width, height, orientation = 1, hasAlpha } = await open(path).metadata();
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
  const metadata = await open(path).metadata(), range = await rangeOf(path, metadata);
  const write = async (image: Sharp): Promise<void> => {
    if (range) stretch(image, metadata, range);
    if (format === "png") image.png({ compressionLevel: 3 });
    else image.jpeg({ quality: JPEG_QUALITY, optimiseCoding: false });
    await image.tile({ size: TILE_SIZE, overlap: 1 }).toFile(`${stem}.dz`);
  };
  // A microscope's own tag in a TIFF is a warning, and so is damage in a JPEG.
  if (metadata.format === "tiff") return await write(open(path));
  try {
    await write(open(path, "warning"));
  } catch (error) {
    if (metadata.format !== "jpeg" || JPEG_DAMAGE.test((error as Error).message)) throw error;
    await write(open(path));
  }
}

function open(path: string, failOn: "error" | "warning" = "error"): Sharp {
  return sharp(path, { limitInputPixels: false, failOn });
}

/** It gives nothing for a picture that uses all of its 8 or 16 bits, or that is blank. */
async function rangeOf(path: string, { depth, space }: Metadata): Promise<Range | undefined> {
  if (depth === "uchar") return undefined;
  // On their way out, signed 16-bit values would lose what lies below zero.
  const lift = depth === "short" ? 2 ** 15 : 0;
  const image = open(path).pipelineColourspace(space).toColourspace(space).removeAlpha()
    .resize(SAMPLE_SIDE, SAMPLE_SIDE, {
      fit: "inside",
      kernel: "nearest",
      withoutEnlargement: true,
    });
  if (lift) image.linear(1, lift);
  const bytes = new Uint8Array(await image.raw({ depth: "float" }).toBuffer());
  const values = new Float32Array(bytes.buffer).filter(Number.isFinite);
  const low = values.reduce((a, b) => Math.min(a, b), Infinity) - lift;
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity) - lift;
  if (depth !== "ushort") return high > low ? [low, high] : undefined;
  // A camera fills the lowest 10, 12 or 14 bits.
  const bits = Math.max(8, Math.ceil(Math.log2(high + 1)));
  return bits < 16 ? [0, 2 ** bits - 1] : undefined;
}

function stretch(image: Sharp, { space }: Metadata, [low, high]: Range): void {
  image.pipelineColourspace(space);
  if (space === "scrgb") {
    // Floats in colour are linear light, from zero up. `linear` would round them to whole numbers.
    image.convolve({ width: 3, height: 3, scale: 1, kernel: [0, 0, 0, 0, 1 / high, 0, 0, 0, 0] });
    return;
  }
  const white = space === "grey16" || space === "rgb16" ? 0xffff : 0xff;
  const factor = white / (high - low);
  image.linear(factor, -low * factor);
}

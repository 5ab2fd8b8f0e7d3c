/** Reads an image's size from its header, which needs no native code. */

import { Buffer } from "node:buffer";
import { imageSize } from "npm:image-size@2.4.0";
import type { ImageSize } from "./image.ts";

/** Colour profiles and thumbnails may come before the size. */
const HEADER_BYTES = 8 << 20;
const PNG_DEPTH_OFFSET = 24;

export interface Measured extends ImageSize {
  readonly type: string | undefined;
  /** Only known of a file that fits in the header's room. */
  readonly isCutShort: boolean;
  /** Whether it is a PNG of 16 bits, which a browser shows as black if few of them are used. */
  readonly isDeep: boolean;
}

/** Nothing if the header does not tell. */
export function measureImage(path: string): Measured | undefined {
  using file = Deno.openSync(path);
  const { size } = file.statSync(), bytes = Buffer.alloc(Math.min(size, HEADER_BYTES));
  file.readSync(bytes);
  try {
    const { width, height, orientation = 1, type } = imageSize(bytes);
    const isCutShort = size === bytes.length && lacksItsEnd(bytes, type);
    const isDeep = type === "png" && bytes[PNG_DEPTH_OFFSET] === 16;
    return width > 0 && height > 0
      ? { width, height, orientation, type, isCutShort, isDeep }
      : undefined;
  } catch {
    return undefined;
  }
}

function lacksItsEnd(bytes: Buffer, type: string | undefined): boolean {
  if (type === "png") return !bytes.includes("IEND");
  if (type === "webp") return bytes.readUInt32LE(4) > bytes.length;
  // The marker that ends the image must follow the one that starts its first scan.
  return type === "jpg" && bytes.lastIndexOf("ffd9", undefined, "hex") < firstScanOf(bytes);
}

/** Steps over the segments, since a thumbnail inside one has markers of its own. */
function firstScanOf(jpeg: Buffer): number {
  let at = 2;
  while (at + 4 <= jpeg.length && jpeg[at] === 0xff && jpeg[at + 1] !== 0xda) {
    at += jpeg[at + 1] === 0xff ? 1 : 2 + jpeg.readUInt16BE(at + 2);
  }
  return at;
}

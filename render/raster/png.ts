/** The PNG container, for 8-bit RGBA. Parts that were deflated apart join into one stream. */

import { Buffer } from "node:buffer";
import { constants, crc32, deflateRawSync } from "node:zlib";

/** The Adler-32 of some bytes, and their count. */
export interface Adler {
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

export const ADLER_MODULUS = 65_521;
export const EMPTY_ADLER: Adler = { low: 1, high: 0, length: 0 };

/** Level 1 stores long runs of zeros ten times as large, and higher levels are slow for little gain. */
const LEVEL = 2;
const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const ZLIB_HEADER = Uint8Array.of(0x78, 0x01);
const FINAL_EMPTY_BLOCK = Uint8Array.of(0x03, 0x00);
/** Bit depth, colour type, and the only compression, filtering and no interlacing. */
const RGBA8 = Uint8Array.of(8, 6, 0, 0, 0);

/** The checksum of `a`'s bytes followed by `b`'s. */
export function joinAdler(a: Adler, b: Adler): Adler {
  const carried = (a.low + ADLER_MODULUS - 1) % ADLER_MODULUS;
  return {
    low: (carried + b.low) % ADLER_MODULUS,
    high: (a.high + b.high + carried * (b.length % ADLER_MODULUS)) % ADLER_MODULUS,
    length: a.length + b.length,
  };
}

/** A sync flush ends the part on a byte boundary, so that another may follow it. */
export function deflatePart(scanlines: Uint8Array): Uint8Array {
  return deflateRawSync(scanlines, { level: LEVEL, finishFlush: constants.Z_SYNC_FLUSH });
}

export function pngStart(width: number, height: number): Uint8Array {
  return join([SIGNATURE, headerChunk(width, height), chunk("IDAT", [ZLIB_HEADER])]);
}

export function pngMiddle(parts: readonly Uint8Array[]): Uint8Array {
  return chunk("IDAT", parts);
}

export function pngEnd(adler: Adler): Uint8Array {
  return join([chunk("IDAT", [FINAL_EMPTY_BLOCK, adlerBytes(adler)]), chunk("IEND", [])]);
}

export function wholePng(side: number, scanlines: Uint8Array, adler: Adler): Uint8Array {
  const data = [ZLIB_HEADER, deflateRawSync(scanlines, { level: LEVEL }), adlerBytes(adler)];
  return join([SIGNATURE, headerChunk(side, side), chunk("IDAT", data), chunk("IEND", [])]);
}

function headerChunk(width: number, height: number): Uint8Array {
  return chunk("IHDR", [bigEndian(width), bigEndian(height), RGBA8]);
}

function chunk(type: string, parts: readonly Uint8Array[]): Uint8Array {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return join([bigEndian(body.length - type.length), body, bigEndian(crc32(body))]);
}

function adlerBytes({ low, high }: Adler): Uint8Array {
  return bigEndian(high << 16 | low);
}

function bigEndian(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
}

/** A copy with a buffer of its own: sending a pooled one to another thread would send the pool. */
function join(parts: readonly Uint8Array[]): Uint8Array {
  return new Uint8Array(Buffer.concat(parts));
}

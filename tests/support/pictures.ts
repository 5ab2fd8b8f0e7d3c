import { Buffer } from "node:buffer";
import { createInflate } from "node:zlib";
import { PNG } from "npm:pngjs@7.0.0";
import type { Netlist } from "../../lib/mod.ts";
import { type DrawOptions, type PictureOptions, renderPng } from "../../render/mod.ts";
import { equal } from "./assert.ts";

export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

export function decodePng(bytes: Uint8Array): Picture {
  return PNG.sync.read(Buffer.from(bytes));
}

export async function pngBytes(netlist: Netlist, options: PictureOptions & DrawOptions = {}) {
  return Buffer.concat(await Array.fromAsync(renderPng(netlist, options)));
}

export async function draw(netlist: Netlist, options: PictureOptions & DrawOptions) {
  return decodePng(await pngBytes(netlist, options));
}

/** The region that these pixels of the full picture show. */
export function pixelRegion(left: number, top: number, width: number, height: number) {
  return {
    minX: left / 64,
    maxX: (left + width) / 64,
    minY: -(top + height) / 64,
    maxY: -top / 64,
  };
}

export function pixelAt({ data, width }: Picture, x: number, y: number) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}

export function crop(
  picture: Picture,
  left: number,
  top: number,
  width: number,
  height: number,
): Picture {
  const rows = Array.from({ length: height }, (_, y) => {
    const start = 4 * ((top + y) * picture.width + left);
    return picture.data.subarray(start, start + 4 * width);
  });
  return { width, height, data: Buffer.concat(rows) };
}

export function assertSamePixels(actual: Picture, expected: Picture, message = "") {
  equal(`${actual.width}x${actual.height}`, `${expected.width}x${expected.height}`, message);
  const at = Buffer.compare(actual.data, expected.data)
    ? actual.data.findIndex((it, i) => it !== expected.data[i]) >> 2
    : -1;
  equal(at, -1, `${message} differs at ${at % actual.width},${Math.floor(at / actual.width)}`);
}

/** The smallest rectangle around all ink, as left, top, right, bottom. */
export function inkBounds({ data, width }: Picture) {
  let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
  for (let i = 0; i < data.length / 4; i++) {
    if (data[4 * i + 3] === 0) continue;
    const x = i % width, y = Math.floor(i / width);
    [left, top, right, bottom] = [
      Math.min(left, x),
      Math.min(top, y),
      Math.max(right, x + 1),
      Math.max(bottom, y + 1),
    ];
  }
  return [left, top, right, bottom];
}

/** Decodes a picture that is too large for memory, 256 rows at a time. zlib checks its checksum. */
export async function* bandsOf(png: Buffer): AsyncGenerator<Picture> {
  const width = png.readUInt32BE(16),
    stride = 4 * width,
    inflate = createInflate({ chunkSize: 1 << 20 });
  for (let at = 8; at < png.length; at += png.readUInt32BE(at) + 12) {
    if (png.toString("latin1", at + 4, at + 8) === "IDAT") {
      inflate.write(png.subarray(at + 8, at + 8 + png.readUInt32BE(at)));
    }
  }
  inflate.end();
  const data = new Uint8Array(256 * stride),
    line = Buffer.alloc(1 + stride),
    row = new Uint8Array(stride);
  const unchanged = Buffer.alloc(stride);
  let filled = 0, y = 0;
  for await (const chunk of inflate) {
    for (let at = 0; at < chunk.length;) {
      const count = chunk.copy(line, filled, at);
      [at, filled] = [at + count, (filled + count) % line.length];
      if (filled > 0) continue;
      if (line[0] !== 2) equal(line[0], 0), row.fill(0);
      if (!unchanged.equals(line.subarray(1))) {
        for (let i = 0; i < stride; i++) row[i] += line[i + 1];
      }
      data.set(row, y * stride);
      if ((y = (y + 1) % 256) === 0) yield { width, height: 256, data };
    }
  }
}

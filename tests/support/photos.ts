import { Buffer } from "node:buffer";
import sharp from "npm:sharp@0.35.6";

export { sharp };

/** Red at the top left, green at the top right, blue at the bottom left and white at the rest. */
export function quartered(width: number, height: number) {
  const data = Buffer.from([255, 0, 0, 0, 255, 0, 0, 0, 255, 255, 255, 255]);
  return sharp(data, { raw: { width: 2, height: 2, channels: 3 } })
    .resize(width, height, { fit: "fill", kernel: "nearest" });
}

/** The colour of a pixel on the screen, as letters for the channels that are bright. */
export async function colourAt(page, [x, y]: number[]) {
  const shot = await page.screenshot({ clip: { x, y, width: 1, height: 1 } });
  const pixel = await sharp(shot).raw().toBuffer();
  return pixel[0] === 0xec ? "none" : [..."rgb"].filter((_, i) => pixel[i] > 128).join("");
}

/** An uncompressed TIFF of one row, with samples of any type that a typed array has. */
export function rowTiff(samples: Uint16Array | Int16Array | Uint32Array | Float32Array, bands = 1) {
  const format = { U: 1, I: 2, F: 3 }[samples.constructor.name[0]];
  const tags = Object.entries({
    256: samples.length / bands,
    257: 1,
    258: 8 * samples.BYTES_PER_ELEMENT,
    262: bands > 2 ? 2 : 1,
    273: 128,
    277: bands,
    279: samples.byteLength,
    339: format,
  });
  const header = Buffer.alloc(128);
  header.write("II*\0\x08");
  header.writeUInt16LE(tags.length, 8);
  tags.forEach(([tag, value], i) =>
    [Number(tag), 3, 1, 0, value].forEach((it, j) => header.writeUInt16LE(it, 10 + 12 * i + 2 * j))
  );
  return Buffer.concat([header, new Uint8Array(samples.buffer)]);
}

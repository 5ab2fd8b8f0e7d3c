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

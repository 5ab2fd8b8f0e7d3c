import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { FONT_FAMILY } from "../scene/shapes.ts";
import type { Grid, Piece } from "./pieces.ts";

/** What a thread needs to draw. The module is compiled once, and all threads share its code. */
export interface Toolkit {
  readonly wasm: WebAssembly.Module;
  readonly font: Uint8Array;
}

/** A drawn piece. A pixel is premultiplied RGBA, with red in its lowest byte. */
export interface Mosaic extends Grid {
  readonly pixels: Int32Array;
}

export type Rasteriser = (piece: Piece) => Mosaic;

let started: Promise<void> | undefined;

export async function startRasteriser({ wasm, font }: Toolkit): Promise<Rasteriser> {
  await (started ??= initWasm(wasm).catch(unlessStarted));
  return ({ svg, hasText, left, columns, rows }) => {
    const fontBuffers = hasText ? [font] : [];
    const resvg = new Resvg(svg, { font: { fontBuffers, defaultFontFamily: FONT_FAMILY } });
    const image = resvg.render();
    const pixels = new Int32Array(image.pixels.buffer);
    image.free();
    resvg.free();
    return { left, columns, rows, pixels };
  };
}

/** A program that uses this library may have started resvg for its own ends. */
function unlessStarted(error: unknown): void {
  if (!String(error).includes("Already initialized")) throw error;
}

import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { FONT_FAMILY } from "../scene/shapes.ts";
import { GlyphCache } from "./glyphs.ts";
import { type Rasteriser, rasteriserOf } from "./paint.ts";

/** What a thread needs to draw. The module is compiled once, and all threads share its code. */
export interface Toolkit {
  readonly wasm: WebAssembly.Module;
  readonly font: Uint8Array;
}

let started: Promise<void> | undefined;

export async function startRasteriser({ wasm, font }: Toolkit): Promise<Rasteriser> {
  await (started ??= initWasm(wasm).catch(unlessStarted));
  return rasteriserOf(({ width, height, svg, hasText }) => {
    const resvg = open(svg, hasText ? [font] : []);
    const image = resvg.render();
    const pixels = new Int32Array(image.pixels.buffer);
    image.free();
    resvg.free();
    return { width, height, pixels };
  });
}

/** The cache works only once a rasteriser has started on this thread. */
export function glyphCacheOf({ font }: Toolkit): GlyphCache {
  return new GlyphCache((svg) => {
    const resvg = open(svg, [font]), paths = resvg.toString();
    resvg.free();
    return paths;
  });
}

function open(svg: string, fontBuffers: Uint8Array[]): InstanceType<typeof Resvg> {
  return new Resvg(svg, { font: { fontBuffers, defaultFontFamily: FONT_FAMILY } });
}

/** A program that uses this library may have started resvg for its own ends. */
function unlessStarted(error: unknown): void {
  if (!String(error).includes("Already initialized")) throw error;
}

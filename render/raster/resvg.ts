import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { getOrCreate } from "../../lib/util/collections.ts";
import { FONT_FAMILY } from "../scene/shapes.ts";
import type { Grid, Patch } from "./collapse.ts";
import { GlyphCache } from "./glyphs.ts";
import { over } from "./pixel.ts";
import type { SmallSvg } from "./small_svg.ts";

/** What a thread needs to draw. The module is compiled once, and all threads share its code. */
export interface Toolkit {
  readonly wasm: WebAssembly.Module;
  readonly font: Uint8Array;
}

/** A drawn patch. A pixel is premultiplied RGBA, with red in its lowest byte. */
export interface Mosaic extends Grid {
  readonly pixels: Int32Array;
}

export type Rasteriser = (patch: Patch) => Mosaic;

let started: Promise<void> | undefined;

export async function startRasteriser({ wasm, font }: Toolkit): Promise<Rasteriser> {
  await (started ??= initWasm(wasm).catch(unlessStarted));
  const draw = ({ width, height, svg, hasText }: SmallSvg): Int32Array => {
    if (!svg) return new Int32Array(width * height);
    const resvg = open(svg, hasText ? [font] : []);
    const image = resvg.render();
    const pixels = new Int32Array(image.pixels.buffer);
    image.free();
    resvg.free();
    return pixels;
  };
  const motifs = new Map<string, Int32Array>();
  return ({ left, columns, rows, drawing, stamps, stampPlaces }) => {
    const pixels = draw(drawing);
    stamps.forEach((stamp, i) => {
      const ink = getOrCreate(motifs, stamp.svg, () => draw(stamp));
      paste(ink, stamp, stampPlaces[2 * i], stampPlaces[2 * i + 1], pixels, drawing);
    });
    return { left, columns, rows, pixels };
  };
}

/** For use once a rasteriser has started on this thread. */
export function letteringOf({ font }: Toolkit): GlyphCache {
  return new GlyphCache((svg) => {
    const resvg = open(svg, [font]), paths = resvg.toString();
    resvg.free();
    return paths;
  });
}

function open(svg: string, fontBuffers: Uint8Array[]): InstanceType<typeof Resvg> {
  return new Resvg(svg, { font: { fontBuffers, defaultFontFamily: FONT_FAMILY } });
}

function paste(
  ink: Int32Array,
  from: SmallSvg,
  left: number,
  top: number,
  pixels: Int32Array,
  onto: SmallSvg,
): void {
  const firstX = Math.max(0, -left), endX = Math.min(from.width, onto.width - left);
  for (let y = Math.max(0, -top); y < Math.min(from.height, onto.height - top); y++) {
    const source = y * from.width, target = (top + y) * onto.width + left;
    for (let x = firstX; x < endX; x++) {
      if (ink[source + x] !== 0) pixels[target + x] = over(ink[source + x], pixels[target + x]);
    }
  }
}

/** A program that uses this library may have started resvg for its own ends. */
function unlessStarted(error: unknown): void {
  if (!String(error).includes("Already initialized")) throw error;
}

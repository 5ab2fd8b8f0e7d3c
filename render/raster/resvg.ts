import { initWasm, Resvg } from "npm:@resvg/resvg-wasm@2.6.2";
import { remember } from "../../lib/collections.ts";
import { FONT_FAMILY } from "../scene/shapes.ts";
import { Lettering } from "./lettering.ts";
import { over } from "./pixel.ts";
import type { Sheet } from "./sheet.ts";
import type { Grid, Piece } from "./squeeze.ts";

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
  const draw = ({ width, height, svg, hasText }: Sheet): Int32Array => {
    if (!svg) return new Int32Array(width * height);
    const resvg = open(svg, hasText ? [font] : []);
    const image = resvg.render();
    const pixels = new Int32Array(image.pixels.buffer);
    image.free();
    resvg.free();
    return pixels;
  };
  const motifs = new Map<string, Int32Array>();
  return ({ left, columns, rows, sheet, stamps, stampPlaces }) => {
    const pixels = draw(sheet);
    stamps.forEach((stamp, i) => {
      const ink = remember(motifs, stamp.svg, () => draw(stamp));
      paste(ink, stamp, stampPlaces[2 * i], stampPlaces[2 * i + 1], pixels, sheet);
    });
    return { left, columns, rows, pixels };
  };
}

/** For use once a rasteriser has started on this thread. */
export function letteringOf({ font }: Toolkit): Lettering {
  return new Lettering((svg) => {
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
  from: Sheet,
  left: number,
  top: number,
  pixels: Int32Array,
  onto: Sheet,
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

import type { Netlist } from "../../lib/model.ts";
import { buildLayer } from "../scene/build.ts";
import { frameOf, type PictureOptions } from "../scene/frame.ts";
import { type Layer, LAYERS } from "../scene/shapes.ts";
import type { BandJob } from "./band.ts";
import { LayerCutter, PATCH_HEIGHT } from "./patches.ts";
import { opaque } from "./pixel.ts";
import { EMPTY_ADLER, joinAdler, pngEnd, pngStart } from "./png.ts";
import { type DrawOptions, Pool, workerCount } from "./pool.ts";

/** Up to this many pixels, starting workers costs more than they save. */
const MAX_PIXELS_WITHOUT_WORKERS = 2048 * 2048;

/**
 * The picture as a PNG, in parts: the whole of it is never in memory. Throws a `RangeError` for
 * impossible options.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * const { netlist } = readNetlist('label "Hello" 20 @-128,128;');
 * const stream = ReadableStream.from(renderPng(netlist!, { size: 512, background: "white" }));
 * const png = await new Response(stream).bytes();
 * equal(new TextDecoder().decode(png.subarray(1, 4)), "PNG");
 * ```
 */
export async function* renderPng(
  netlist: Netlist,
  options: PictureOptions & DrawOptions = {},
): AsyncGenerator<Uint8Array> {
  for await (const [part] of renderPngs(netlist, [options.layers ?? LAYERS], options)) yield part;
}

/**
 * Several PNGs of the same region, each given by its layers, for little more than the price of one.
 * Each step yields the next part of every picture.
 */
export async function* renderPngs(
  netlist: Netlist,
  pictures: readonly (readonly Layer[])[],
  options: Omit<PictureOptions, "layers"> & DrawOptions = {},
): AsyncGenerator<Uint8Array[]> {
  const frame = frameOf(options), workers = workerCount(options);
  const pool = await Pool.start();
  try {
    // Started now, the workers get ready while the scene is built.
    if (frame.width * frame.height > MAX_PIXELS_WITHOUT_WORKERS) pool.startWorkers(workers);
    const layers = LAYERS.filter((layer) => pictures.some((picture) => picture.includes(layer)));
    const cutters = layers.map((layer) =>
      new LayerCutter(buildLayer(netlist, layer), frame, pool.glyphCache)
    );
    const firstTop = Math.floor(frame.top / PATCH_HEIGHT) * PATCH_HEIGHT;
    const bandCount = Math.ceil((frame.bottom - firstTop) / PATCH_HEIGHT);
    const bands = function* (): Generator<BandJob> {
      for (let top = firstTop; top < frame.bottom; top += PATCH_HEIGHT) {
        yield {
          kind: "band",
          strips: cutters.map((cutter) => cutter.strip(top)),
          pictures: pictures.map((own) =>
            layers.flatMap((layer, i) => own.includes(layer) ? i : [])
          ),
          background: frame.background === undefined ? 0 : opaque(frame.background),
          left: frame.left,
          width: frame.width,
          firstRow: Math.max(0, frame.top - top),
          endRow: Math.min(PATCH_HEIGHT, frame.bottom - top),
        };
      }
    };

    yield pictures.map(() => pngStart(frame.width, frame.height));
    let checksums = pictures.map(() => EMPTY_ADLER), done = 0;
    for await (const parts of pool.run(bands())) {
      checksums = parts.map(({ adler }, picture) => joinAdler(checksums[picture], adler));
      options.onProgress?.(++done / bandCount);
      yield parts.map(({ bytes }) => bytes);
    }
    yield checksums.map(pngEnd);
  } finally {
    pool.close();
  }
}

import type { Netlist } from "../../lib/model.ts";
import type { OutputFile } from "../output_file.ts";
import { buildLayer } from "../scene/build.ts";
import { frameOf } from "../scene/frame.ts";
import { FULL_SIZE, type Layer, LAYERS, MAP_LAYER_NAMES } from "../scene/shapes.ts";
import type { GlyphCache } from "./glyphs.ts";
import { LayerCutter } from "./patches.ts";
import { type DrawOptions, Pool, workerCount } from "./pool.ts";
import { type Pyramid, type PyramidJob, TILE_SIZE } from "./pyramid.ts";
import type { Mosaic } from "./paint.ts";

/** A job is a square of 8 × 8 tiles, which gives zooms 6 to 3. One more for each layer gives the rest. */
const TILES_PER_SQUARE = 8;
const SQUARE_SIZE = TILES_PER_SQUARE * TILE_SIZE;
const SQUARES_PER_SIDE = FULL_SIZE / SQUARE_SIZE;
const SQUARES_PER_LAYER = SQUARES_PER_SIDE ** 2;
const THUMBNAIL_SIZE = TILE_SIZE / 2;

/**
 * The map's four pyramids, as 21,844 files named `<layer>/{z}/{y}/{x}.png`.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * for await (const { path } of renderTiles(readNetlist("").netlist!, { jobs: 1 })) {
 *   equal(path, "floorplan/6/0/0.png");
 *   break;
 * }
 * ```
 */
export async function* renderTiles(
  netlist: Netlist,
  options: DrawOptions = {},
): AsyncGenerator<OutputFile> {
  const pool = await Pool.start();
  try {
    pool.startWorkers(workerCount(options));
    const thumbnails: Int32Array[] = [];
    for await (const pyramid of pool.run(squares(netlist, pool.glyphCache))) {
      const index = thumbnails.length;
      thumbnails.push(pyramid.thumbnail);
      const layer = LAYERS[Math.floor(index / SQUARES_PER_LAYER)];
      yield* filesOf(pyramid, layer, SQUARES_PER_SIDE, index % SQUARES_PER_LAYER);
      options.onProgress?.(thumbnails.length / (LAYERS.length * SQUARES_PER_LAYER));
    }
    const overviews = LAYERS.map(() => overview(thumbnails.splice(0, SQUARES_PER_LAYER)));
    let index = 0;
    for await (const pyramid of pool.run(overviews)) yield* filesOf(pyramid, LAYERS[index++], 1, 0);
  } finally {
    pool.close();
  }
}

function* squares(netlist: Netlist, glyphCache: GlyphCache): Generator<PyramidJob> {
  for (const layer of LAYERS) {
    const cutter = new LayerCutter(buildLayer(netlist, layer), frameOf({}), glyphCache);
    for (let top = 0; top < FULL_SIZE; top += SQUARE_SIZE) {
      const rows = Array.from(
        { length: TILES_PER_SQUARE },
        (_, i) => cutter.strip(top + i * TILE_SIZE),
      );
      for (let left = 0; left < FULL_SIZE; left += SQUARE_SIZE) {
        const strips = rows.map((row) =>
          row.filter((it) => it.left >= left && it.left < left + SQUARE_SIZE)
        );
        yield { kind: "pyramid", left, strips };
      }
    }
  }
}

/** A layer's thumbnails as one square. Each row of tiles is two rows of thumbnails. */
function overview(thumbnails: readonly Int32Array[]): PyramidJob {
  const everyPixel = (count: number): Uint16Array =>
    Uint16Array.from({ length: count + 1 }, (_, i) => i);
  const columns = everyPixel(THUMBNAIL_SIZE), rows = everyPixel(TILE_SIZE);
  const strips = Array.from(
    { length: SQUARES_PER_SIDE / 2 },
    (_, strip) =>
      Array.from({ length: SQUARES_PER_SIDE }, (_, column): Mosaic => {
        const upper = 2 * strip * SQUARES_PER_SIDE + column;
        const pixels = new Int32Array(2 * THUMBNAIL_SIZE ** 2);
        pixels.set(thumbnails[upper]);
        pixels.set(thumbnails[upper + SQUARES_PER_SIDE], THUMBNAIL_SIZE ** 2);
        return { left: column * THUMBNAIL_SIZE, columns, rows, pixels };
      }),
  );
  return { kind: "pyramid", left: 0, strips };
}

/** Names the tiles of the `index`th square of a map that has `squaresPerSide` of them. */
function filesOf(
  { levels }: Pyramid,
  layer: Layer,
  squaresPerSide: number,
  index: number,
): OutputFile[] {
  return levels.flatMap((tiles) => {
    const side = Math.sqrt(tiles.length), zoom = Math.log2(side * squaresPerSide);
    const top = Math.floor(index / squaresPerSide) * side, left = index % squaresPerSide * side;
    return tiles.map((bytes, i) => ({
      path: `${MAP_LAYER_NAMES[layer]}/${zoom}/${top + Math.floor(i / side)}/${
        left + i % side
      }.png`,
      bytes,
    }));
  });
}

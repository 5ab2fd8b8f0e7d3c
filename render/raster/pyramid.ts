/** The job that cuts a square of one layer into tiles, at its own size and at each half of it. */

import { getOrCreate } from "../../lib/util/collections.ts";
import type { Patch } from "./collapse.ts";
import { PATCH_HEIGHT } from "./patches.ts";
import { wholePng } from "./png.ts";
import type { Mosaic, Rasteriser } from "./paint.ts";
import { HalvedRows, MosaicRows, type Row } from "./rows.ts";
import { Scanlines } from "./scanlines.ts";

export const TILE_SIZE = PATCH_HEIGHT;

export interface PyramidJob {
  readonly kind: "pyramid";
  readonly left: number;
  /** The square's rows of the grid, from the top. Their count is a power of two. */
  readonly strips: readonly (readonly (Patch | Mosaic)[])[];
}

export interface Pyramid {
  /** The PNGs of each size, largest first, in reading order. Equal tiles may be one object. */
  readonly levels: Uint8Array[][];
  /** The square at half a tile's size, from which lower zooms are made. */
  readonly thumbnail: Int32Array;
}

const uniformTiles = new Map<number, Uint8Array>();
const collectors = new Map<string, Scanlines>();

export function drawPyramid({ left, strips }: PyramidJob, rasterise: Rasteriser): Pyramid {
  const source = new MosaicRows(left, strips.length * TILE_SIZE);
  const halves = [new HalvedRows(source)];
  while (halves.at(-1)!.pixels.length >= TILE_SIZE) halves.push(new HalvedRows(halves.at(-1)!));
  const cutters = [source, ...halves.slice(0, -1)].map((row) => new TileCutter(row));
  const smallest = halves.at(-1)!.pixels;
  const thumbnail = new Int32Array(smallest.length ** 2);

  let thumbnailEnd = 0;
  for (const strip of strips) {
    source.start(strip.map((patch) => "steps" in patch ? rasterise(patch) : patch));
    for (let y = 0; y < TILE_SIZE; y++) {
      source.advance();
      let level = 0;
      for (; level < cutters.length; level++) {
        cutters[level].addRow();
        const hasNewRow = halves[level].advance();
        if (!hasNewRow) break;
      }
      if (level < cutters.length) continue;
      thumbnail.set(smallest, thumbnailEnd);
      thumbnailEnd += smallest.length;
    }
  }
  return { levels: cutters.map(({ tiles }) => tiles), thumbnail };
}

class TileCutter {
  readonly tiles: Uint8Array[] = [];
  readonly #columns: Scanlines[];

  constructor(readonly row: Row) {
    this.#columns = Array.from({ length: row.pixels.length / TILE_SIZE }, (_, column) => {
      const make = (): Scanlines => new Scanlines(column * TILE_SIZE, TILE_SIZE, TILE_SIZE);
      return getOrCreate(collectors, `${row.pixels.length} ${column}`, make);
    });
  }

  addRow(): void {
    for (const lines of this.#columns) {
      lines.add(this.row);
      if (lines.rowCount === TILE_SIZE) this.tiles.push(finishTile(lines));
    }
  }
}

function finishTile(lines: Scanlines): Uint8Array {
  const pixel = lines.uniformPixel;
  lines.restart();
  return lines.drain((bytes, adler) => {
    const encode = (): Uint8Array => wholePng(TILE_SIZE, bytes, adler);
    return pixel === undefined ? encode() : getOrCreate(uniformTiles, pixel, encode);
  });
}

/** The job that draws one band across some pictures. A layer is drawn once, however many show it. */

import { getOrCreate } from "../../lib/util/collections.ts";
import type { Patch } from "./collapse.ts";
import { PATCH_WIDTH } from "./patches.ts";
import { type Adler, deflatePart, EMPTY_ADLER, joinAdler, pngMiddle } from "./png.ts";
import type { Rasteriser } from "./paint.ts";
import { MosaicRows, StackedRows } from "./rows.ts";
import { Scanlines } from "./scanlines.ts";

export interface BandJob {
  readonly kind: "band";
  /** For each layer, a row of the grid. */
  readonly strips: readonly (readonly Patch[])[];
  /** For each picture, its layers as indices into `strips`. */
  readonly pictures: readonly (readonly number[])[];
  /** A pixel, 0 for none. */
  readonly background: number;
  readonly left: number;
  readonly width: number;
  /** The rows of the strips that are in the pictures. */
  readonly firstRow: number;
  readonly endRow: number;
}

/** One picture's share of a band. */
export interface BandPart {
  readonly bytes: Uint8Array;
  readonly adler: Adler;
}

/** Scanlines are deflated in batches of about this size, which stay in the processor's cache. */
const BATCH_BYTES = 1 << 20;

/** Fresh memory is slow to come by, so a thread keeps its buffers from band to band. */
const collectors = new Map<string, Scanlines>();

export function drawBand(job: BandJob, rasterise: Rasteriser): BandPart[] {
  const origin = Math.floor(job.left / PATCH_WIDTH) * PATCH_WIDTH;
  const rowWidth = Math.ceil((job.left + job.width - origin) / PATCH_WIDTH) * PATCH_WIDTH;
  const layers = job.strips.map((strip) => {
    const rows = new MosaicRows(origin, rowWidth);
    rows.start(strip.map(rasterise));
    return rows;
  });
  const pictures = job.pictures.map((indices, index) => {
    const own = indices.map((layer) => layers[layer]);
    const isPlain = own.length === 1 && job.background === 0;
    return {
      row: isPlain ? own[0] : new StackedRows(own, job.background, rowWidth),
      lines: collector(index, job.left - origin, job.width),
      parts: [] as Uint8Array[],
      adler: EMPTY_ADLER,
    };
  });

  for (let y = 0; y < job.endRow; y++) {
    for (const layer of layers) layer.advance();
    for (const picture of pictures) {
      const { row, lines } = picture;
      if (row instanceof StackedRows) row.advance();
      if (y < job.firstRow) continue;
      lines.add(row);
      if (lines.rowCount < lines.capacity && y + 1 < job.endRow) continue;
      lines.drain((bytes, adler) => {
        picture.parts.push(deflatePart(bytes));
        picture.adler = joinAdler(picture.adler, adler);
      });
    }
  }
  return pictures.map(({ parts, adler }) => ({ bytes: pngMiddle(parts), adler }));
}

function collector(picture: number, left: number, width: number): Scanlines {
  const key = `${picture} ${left} ${width}`;
  if (picture === 0 && !collectors.has(key)) collectors.clear();
  const capacity = Math.ceil(BATCH_BYTES / (4 * width));
  const lines = getOrCreate(collectors, key, () => new Scanlines(left, width, capacity));
  lines.restart();
  return lines;
}

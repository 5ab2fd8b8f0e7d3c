/**
 * Pictures pass from stage to stage one row at a time, with a list of where the row differs from
 * the one above. On a chip that is a few pixels in a hundred, and no stage touches the others.
 */

import { average, over } from "./pixel.ts";
import type { Mosaic } from "./paint.ts";

export class Row {
  readonly pixels: Int32Array;
  /** `from, to, from, to…`, in no order. Every pixel that changed is in one of these spans. */
  readonly spans: number[] = [];
  /** How much of `spans` is in use. */
  spanEnd = 0;

  constructor(width: number) {
    this.pixels = new Int32Array(width);
  }

  addSpan(from: number, to: number): void {
    if (this.spanEnd > 0 && this.spans[this.spanEnd - 1] === from) {
      this.spans[this.spanEnd - 1] = to;
    } else {
      this.spans[this.spanEnd++] = from;
      this.spans[this.spanEnd++] = to;
    }
  }
}

/** The rows of a strip of mosaics that stand side by side. */
export class MosaicRows extends Row {
  #mosaics: readonly Mosaic[] = [];
  /** For each mosaic, its next row. */
  #cursors: number[] = [];
  #y = 0;

  constructor(readonly left: number, width: number) {
    super(width);
  }

  /** Goes on with the strip below. */
  start(mosaics: readonly Mosaic[]): void {
    this.#mosaics = mosaics;
    this.#cursors = mosaics.map(() => 0);
    this.#y = 0;
  }

  advance(): void {
    const y = this.#y++;
    this.spanEnd = 0;
    if (y === 0) this.pixels.fill(0);
    for (let i = 0; i < this.#mosaics.length; i++) {
      const mosaic = this.#mosaics[i];
      if (mosaic.rows[this.#cursors[i]] === y) this.#update(mosaic, this.#cursors[i]++);
    }
    if (y > 0) return;
    this.spanEnd = 0;
    this.addSpan(0, this.pixels.length);
  }

  #update({ left, columns, rows, pixels }: Mosaic, row: number): void {
    const width = columns.length - 1, offset = left - this.left, start = row * width;
    if (row === rows.length - 1) {
      // The map ends here.
      this.pixels.fill(0, offset, offset + columns[width]);
      this.addSpan(offset, offset + columns[width]);
      return;
    }
    const target = this.pixels, end = start + width;
    for (let at = start; at < end; at++) {
      if (row > 0) { while (at < end && pixels[at] === pixels[at - width]) at++; }
      if (at === end) return;
      const pixel = pixels[at],
        from = offset + columns[at - start],
        to = offset + columns[at - start + 1];
      for (let x = from; x < to; x++) target[x] = pixel;
      this.addSpan(from, to);
    }
  }
}

/** Up to four layers painted over each other, on a background. */
export class StackedRows extends Row {
  readonly #stack: readonly Int32Array[];

  constructor(readonly layers: readonly Row[], readonly background: number, width: number) {
    super(width);
    this.pixels.fill(background);
    const empty = new Int32Array(width);
    this.#stack = [0, 1, 2, 3].map((index) => layers[index]?.pixels ?? empty);
  }

  /** The caller runs this after the layers have advanced. */
  advance(): void {
    this.spanEnd = 0;
    for (const layer of this.layers) this.#repaint(layer);
  }

  #repaint({ spans, spanEnd }: Row): void {
    const { pixels, background } = this, [first, second, third, fourth] = this.#stack;
    // Neighbours mostly stand on the same two lower pixels, which are then blended only once.
    let lowest = 0, lower = 0, base = background;
    for (let i = 0; i < spanEnd; i += 2) {
      const from = spans[i], to = spans[i + 1];
      for (let x = from; x < to; x++) {
        if (first[x] !== lowest || second[x] !== lower) {
          lowest = first[x];
          lower = second[x];
          base = over(lower, over(lowest, background));
        }
        pixels[x] = over(fourth[x], over(third[x], base));
      }
      this.addSpan(from, to);
    }
  }
}

/** A picture at half the size: each pixel is the mean of four, so a thin wire fades evenly. */
export class HalvedRows extends Row {
  readonly #upper: Int32Array;
  /** Where the next row may change. A change in a lower row reaches the next upper row too. */
  readonly #pending = new Row(0);
  #isUpperNext = true;

  constructor(readonly source: Row) {
    super(source.pixels.length / 2);
    this.#upper = new Int32Array(source.pixels.length);
  }

  /**
   * The caller runs this after the source has advanced. It returns true every second time, when
   * there is a new row.
   */
  advance(): boolean {
    const isUpper = this.#isUpperNext;
    this.#isUpperNext = !isUpper;
    this.#noteChanges();
    if (isUpper) {
      if (this.#pending.spanEnd > 0) this.#upper.set(this.source.pixels);
      return false;
    }
    this.spanEnd = 0;
    const { spans, spanEnd } = this.#pending;
    for (let i = 0; i < spanEnd; i += 2) this.#update(spans[i] >> 1, spans[i + 1] + 1 >> 1);
    this.#pending.spanEnd = 0;
    this.#noteChanges();
    return true;
  }

  #noteChanges(): void {
    const { spans, spanEnd } = this.source;
    for (let i = 0; i < spanEnd; i += 2) this.#pending.addSpan(spans[i], spans[i + 1]);
  }

  #update(from: number, to: number): void {
    const upper = this.#upper, lower = this.source.pixels;
    for (let x = from; x < to; x++) {
      const pixel = average(upper[2 * x], upper[2 * x + 1], lower[2 * x], lower[2 * x + 1]);
      if (pixel === this.pixels[x]) continue;
      this.pixels[x] = pixel;
      this.addSpan(x, x + 1);
    }
  }
}

import { bytewiseDifference, straighten } from "./pixel.ts";
import { type Adler, ADLER_MODULUS } from "./png.ts";
import type { Row } from "./rows.ts";

const FILTER_NONE = 0, FILTER_UP = 2;

/**
 * Collects a window on some rows as PNG scanlines. Each stores its difference from the one above,
 * which is zero wherever nothing changed, so only the changes are written and summed.
 */
export class Scanlines {
  readonly #bytes: Uint8Array<ArrayBuffer>;
  readonly #view: DataView;
  readonly #above: Int32Array;
  readonly #stride: number;
  #length = 0;
  #isFirst = true;
  #hasChanges = false;
  /** The sum of all bytes, and of each times its offset: enough to give their Adler-32. */
  #sum = 0;
  #weightedSum = 0;

  constructor(readonly left: number, readonly width: number, readonly capacity: number) {
    this.#stride = 1 + 4 * width;
    this.#bytes = new Uint8Array(this.#stride * capacity);
    this.#view = new DataView(this.#bytes.buffer);
    this.#above = new Int32Array(width);
  }

  get rowCount(): number {
    return this.#length / this.#stride;
  }

  /** The straight-alpha pixel that fills all rows since the restart, if one does. */
  get uniformPixel(): number | undefined {
    const [pixel] = this.#above;
    return !this.#hasChanges && this.#above.every((other) => other === pixel) ? pixel : undefined;
  }

  /** Makes the next row independent of those before it. */
  restart(): void {
    this.#above.fill(0);
    this.#isFirst = true;
    this.#hasChanges = false;
  }

  add({ pixels, spans, spanEnd }: Row): void {
    const { left } = this, right = left + this.width;
    const filter = this.#isFirst ? FILTER_NONE : FILTER_UP;
    this.#bytes[this.#length] = filter;
    this.#sum += filter;
    this.#weightedSum += filter * this.#length;
    if (this.#isFirst) {
      this.#write(pixels, left, right);
      this.#isFirst = this.#hasChanges = false;
    } else {
      for (let i = 0; i < spanEnd; i += 2) {
        if (spans[i] >= right || spans[i + 1] <= left) continue;
        this.#write(pixels, Math.max(left, spans[i]), Math.min(right, spans[i + 1]));
      }
    }
    this.#length += this.#stride;
  }

  /** Hands the rows collected so far to `use`, then makes room for more. */
  drain<T>(use: (bytes: Uint8Array<ArrayBuffer>, adler: Adler) => T): T {
    const length = this.#length;
    const low = (1 + this.#sum) % ADLER_MODULUS;
    const high = (length + length * this.#sum - this.#weightedSum) % ADLER_MODULUS;
    const result = use(this.#bytes.subarray(0, length), { low, high, length });
    this.#bytes.fill(0, 0, length);
    this.#length = this.#sum = this.#weightedSum = 0;
    return result;
  }

  #write(pixels: Int32Array, from: number, to: number): void {
    const above = this.#above, view = this.#view, { left } = this;
    let sum = 0, weightedSum = 0, previous = 0, straight = 0;
    for (let x = from; x < to; x++) {
      if (pixels[x] !== previous) {
        previous = pixels[x];
        straight = straighten(previous);
      }
      if (straight === above[x - left]) continue;
      const change = bytewiseDifference(straight, above[x - left]);
      const offset = this.#length + 1 + 4 * (x - left);
      above[x - left] = straight;
      view.setInt32(offset, change, true);
      const green = change >> 8 & 0xff, blue = change >> 16 & 0xff, alpha = change >>> 24;
      const total = (change & 0xff) + green + blue + alpha;
      sum += total;
      weightedSum += total * offset + green + 2 * blue + 3 * alpha;
    }
    this.#hasChanges ||= sum > 0;
    this.#sum += sum;
    this.#weightedSum += weightedSum;
  }
}

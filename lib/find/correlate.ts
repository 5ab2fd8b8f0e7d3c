/**
 * Normalised cross-correlation along the lines of a picture. Only lines are transformed, so a search
 * pays for just the heights that it tries. One pass scores all four ways in which a cell can lie in
 * a row.
 */

import type { Orientation } from "../geometry/plane.ts";
import { fft } from "./fft.ts";
import type { Picture } from "./picture.ts";

/** As it is, mirrored, upside down, and both. */
export const POSES: readonly Orientation[] = [
  { rotation: 0, flipped: false },
  { rotation: 0, flipped: true },
  { rotation: 180, flipped: true },
  { rotation: 180, flipped: false },
];

/** The best match at one place along a band. */
export interface Peak {
  /** The centre, in the band's pixels. */
  readonly x: number;
  readonly y: number;
  /** An index into {@linkcode POSES}. */
  readonly pose: number;
  readonly score: number;
}

/** The highest frequencies hold little but noise, so only this share is kept. */
const BANDWIDTH = 0.75;
/** A blank place scores 0, since its variance counts as at least this. */
const LEAST_VARIANCE = 0.01;

/** A picture to look for, in bands of one length. */
export class Stencil {
  readonly width: number;
  readonly height: number;
  readonly spectra: Float32Array;

  constructor({ width, height, values }: Picture, length: number) {
    const mean = values.reduce((a, b) => a + b) / values.length;
    const norm = Math.sqrt(values.reduce((sum, it) => sum + (it - mean) ** 2, 0)) || 1;
    this.width = width;
    this.height = height;
    const scaled = values.map((it) => (it - mean) / norm / length);
    this.spectra = spectraOf({ width, height, values: scaled }, length);
  }
}

/** A picture to look in. Its width is a power of two. */
export class Band {
  readonly width: number;
  readonly height: number;
  readonly #spectra: Float32Array;
  /** The sum of the squares above and to the left of each corner of a pixel. */
  readonly #energy: Float64Array;
  /** One for each pose. */
  readonly #scores: Float32Array[];

  constructor(picture: Picture) {
    const { width, height, values } = picture, stride = width + 1;
    this.width = width;
    this.height = height;
    this.#spectra = spectraOf(picture, width);
    this.#scores = POSES.map(() => new Float32Array(width));
    const energy = this.#energy = new Float64Array(stride * (height + 1));
    for (let y = 0; y < height; y++) {
      for (let x = 0, sum = 0; x < width; x++) {
        sum += values[y * width + x] ** 2;
        energy[(y + 1) * stride + x + 1] = energy[y * stride + x + 1] + sum;
      }
    }
  }

  /**
   * Slides the stencil along the band, with its top at each line from `first` to `last`. Gives the
   * matches that score at least `least`, and more than all others within `reach` along the band.
   */
  peaks(stencil: Stencil, first: number, last: number, reach: number, least: number): Peak[] {
    const { width, height } = stencil, places = this.width - width + 1, stride = this.width + 1;
    const best = new Float32Array(POSES.length * places).fill(-1);
    const tops = new Uint16Array(best.length);
    const energy = this.#energy, scales = new Float32Array(places);
    for (let top = first; top <= last; top++) {
      this.#correlate(stencil, top);
      for (let x = 0, a = top * stride, b = a + height * stride; x < places; x++, a++, b++) {
        const squares = energy[b + width] - energy[b] - energy[a + width] + energy[a];
        scales[x] = 1 / Math.sqrt(Math.max(squares, LEAST_VARIANCE * width * height));
      }
      for (let pose = 0; pose < POSES.length; pose++) {
        // A mirrored pose is a convolution, which counts from the stencil's far end.
        const scores = this.#scores[pose], shift = pose & 1 ? width - 1 : 0;
        for (let x = 0, at = pose * places; x < places; x++, at++) {
          const score = scores[x + shift] * scales[x];
          if (score <= best[at]) continue;
          best[at] = score;
          tops[at] = top;
        }
      }
    }
    const peaks: Peak[] = [];
    for (let pose = 0; pose < POSES.length; pose++) {
      const line = best.subarray(pose * places, (pose + 1) * places);
      for (let x = 1; x < places - 1; x++) {
        if (line[x] < least || !isHighest(line, x, reach)) continue;
        const y = tops[pose * places + x] + height / 2;
        peaks.push({ x: x + width / 2, y, pose, score: line[x] });
      }
    }
    return peaks;
  }

  /** Two poses share each inverse transform, as its real and its imaginary part. */
  #correlate({ spectra: own, height }: Stencil, top: number): void {
    const [plain, mirrored, upended, turned] = this.#scores, length = this.width;
    const band = this.#spectra, count = frequenciesOf(length);
    for (const scores of this.#scores) scores.fill(0);
    for (let k = 0; k < count; k++) {
      // The four products of real and imaginary parts, with the lines in order and in reverse.
      let rr = 0, ii = 0, ri = 0, ir = 0, rrUp = 0, iiUp = 0, riUp = 0, irUp = 0;
      let at = 2 * (k * this.height + top), down = 2 * k * height, up = down + 2 * height - 2;
      for (const end = up; down <= end; at += 2, down += 2, up -= 2) {
        const re = band[at], im = band[at + 1];
        const a = own[down], b = own[down + 1], c = own[up], d = own[up + 1];
        rr += re * a;
        ii += im * b;
        ri += re * b;
        ir += im * a;
        rrUp += re * c;
        iiUp += im * d;
        riUp += re * d;
        irUp += im * c;
      }
      const opposite = (length - k) % length;
      plain[k] = rr + ii - ir - ri;
      mirrored[k] = ir - ri + rr - ii;
      plain[opposite] = rr + ii + ir + ri;
      mirrored[opposite] = ri - ir + rr - ii;
      upended[k] = rrUp + iiUp - irUp - riUp;
      turned[k] = irUp - riUp + rrUp - iiUp;
      upended[opposite] = rrUp + iiUp + irUp + riUp;
      turned[opposite] = riUp - irUp + rrUp - iiUp;
    }
    fft(mirrored, plain);
    fft(turned, upended);
  }
}

function frequenciesOf(length: number): number {
  return Math.floor(BANDWIDTH * length / 2);
}

/** For each frequency, the real and the imaginary part of every line. */
function spectraOf({ width, height, values }: Picture, length: number): Float32Array {
  const count = frequenciesOf(length), spectra = new Float32Array(2 * count * height);
  const real = new Float32Array(length), imaginary = new Float32Array(length);
  for (let y = 0; y < height; y++) {
    real.fill(0).set(values.subarray(y * width, (y + 1) * width));
    fft(real, imaginary.fill(0));
    for (let k = 0; k < count; k++) {
      spectra[2 * (k * height + y)] = real[k];
      spectra[2 * (k * height + y) + 1] = imaginary[k];
    }
  }
  return spectra;
}

function isHighest(line: Float32Array, x: number, reach: number): boolean {
  for (let step = 1; step <= reach; step++) {
    if (x >= step && line[x - step] >= line[x]) return false;
    if (x + step < line.length && line[x + step] > line[x]) return false;
  }
  return true;
}

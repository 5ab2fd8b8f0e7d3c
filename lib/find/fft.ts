/** The fast Fourier transform, for lengths that are powers of two. */

import { getOrCreate } from "../util/collections.ts";

interface Tables {
  readonly reversed: Uint32Array;
  readonly cos: Float64Array;
  readonly sin: Float64Array;
}

const tables = new Map<number, Tables>();

export function powerOfTwoFrom(least: number): number {
  return 2 ** Math.ceil(Math.log2(least));
}

/** It works in place. With the two parts exchanged it is the inverse, times the length. */
export function fft(real: Float32Array, imaginary: Float32Array): void {
  const length = real.length;
  const { reversed, cos, sin } = getOrCreate(tables, length, () => tablesFor(length));
  for (let i = 0; i < length; i++) {
    const j = reversed[i];
    if (i >= j) continue;
    const re = real[i], im = imaginary[i];
    real[i] = real[j];
    imaginary[i] = imaginary[j];
    real[j] = re;
    imaginary[j] = im;
  }
  for (let half = 1, step = length >> 1; half < length; half <<= 1, step >>= 1) {
    for (let k = 0; k < half; k++) {
      const c = cos[k * step], s = sin[k * step];
      for (let i = k, j = k + half; i < length; i += 2 * half, j += 2 * half) {
        const re = real[j] * c + imaginary[j] * s, im = imaginary[j] * c - real[j] * s;
        real[j] = real[i] - re;
        imaginary[j] = imaginary[i] - im;
        real[i] += re;
        imaginary[i] += im;
      }
    }
  }
}

/** Transforms each line, and then each column. */
export function fft2d(real: Float32Array, imaginary: Float32Array, width: number): void {
  const height = real.length / width;
  for (let at = 0; at < real.length; at += width) {
    fft(real.subarray(at, at + width), imaginary.subarray(at, at + width));
  }
  const re = new Float32Array(height), im = new Float32Array(height);
  for (let x = 0; x < width; x++) {
    for (let y = 0; y < height; y++) {
      re[y] = real[y * width + x];
      im[y] = imaginary[y * width + x];
    }
    fft(re, im);
    for (let y = 0; y < height; y++) {
      real[y * width + x] = re[y];
      imaginary[y * width + x] = im[y];
    }
  }
}

function tablesFor(length: number): Tables {
  const reversed = new Uint32Array(length);
  for (let i = 1; i < length; i++) reversed[i] = reversed[i >> 1] >> 1 | (i & 1) * (length >> 1);
  const wave = (shape: (angle: number) => number): Float64Array =>
    Float64Array.from({ length: length >> 1 }, (_, i) => shape(2 * Math.PI * i / length));
  return { reversed, cos: wave(Math.cos), sin: wave(Math.sin) };
}

/** Takes out of a picture what says nothing of a cell's type. */

import { fft2d } from "./fft.ts";
import type { Picture } from "./picture.ts";

/** These are shares of a row's height. */
const LIGHT_RADIUS = 0.04, CONTRAST_RADIUS = 0.06;
/** Noise in black, or in a blank place, must not be raised to a pattern. */
const BLACK = 8, LEAST_CONTRAST = 0.02;

/** Evens out light and contrast, so that neither a shadow nor a speck of dirt weighs much. */
export function evened({ width, height, values: grey }: Picture, rowHeight: number): Picture {
  const blur = (values: Float32Array, share: number): Float32Array => {
    const radius = Math.max(1, Math.round(share * rowHeight));
    for (const length of [width, height, width, height]) values = smear(values, length, radius);
    return values;
  };
  const values = grey.map((it) => Math.log(it + BLACK)), light = blur(values, LIGHT_RADIUS);
  for (let i = 0; i < values.length; i++) values[i] -= light[i];
  const power = blur(values.map((it) => it * it), CONTRAST_RADIUS);
  for (let i = 0; i < values.length; i++) values[i] /= Math.sqrt(power[i] + LEAST_CONTRAST ** 2);
  return { width, height, values };
}

/** Averages along lines of this length. The result is transposed, ready for the other direction. */
function smear(values: Float32Array, length: number, radius: number): Float32Array {
  const lines = values.length / length, result = new Float32Array(values.length);
  const weight = 1 / (2 * radius + 1);
  for (let line = 0; line < lines; line++) {
    const first = line * length, last = first + length - 1;
    let sum = 0;
    for (let i = -radius; i <= radius; i++) sum += values[Math.min(first + Math.max(i, 0), last)];
    for (let at = first, to = line; at <= last; at++, to += lines) {
      result[to] = sum * weight;
      sum += values[Math.min(at + radius + 1, last)] - values[Math.max(at - radius, first)];
    }
  }
  return result;
}

/**
 * The gain for each frequency that damps what these square pictures share, such as rails and the
 * transistors of a gate array. It is the same for their mirror images.
 */
export function dampingFor(pictures: readonly Picture[]): Picture {
  const side = pictures[0].width, power = new Float32Array(side * side);
  const taper = Array.from({ length: side }, (_, i) => Math.sin(Math.PI * (i + 0.5) / side));
  for (const { values } of pictures) {
    const real = values.map((it, i) => it * taper[i % side] * taper[Math.floor(i / side)]);
    const imaginary = new Float32Array(real.length);
    fft2d(real, imaginary, side);
    for (let i = 0; i < power.length; i++) {
      const x = i % side, own = real[i] ** 2 + imaginary[i] ** 2;
      power[i] += own;
      power[i - x + (side - x) % side] += own;
    }
  }
  const mean = power.reduce((a, b) => a + b) / power.length || 1;
  return { width: side, height: side, values: power.map((it) => 1 / Math.sqrt(it / mean + 1)) };
}

/** The picture is as high as the damping, and its width is a power of two. */
export function damped({ width, height, values }: Picture, damping: Picture): Picture {
  const real = values.slice(), imaginary = new Float32Array(real.length), side = damping.width;
  fft2d(real, imaginary, width);
  for (let x = 0; x < width; x++) {
    const place = x * side / width, below = Math.floor(place), above = (below + 1) % side;
    for (let y = 0; y < height; y++) {
      const low = damping.values[y * side + below], high = damping.values[y * side + above];
      const gain = (low + (high - low) * (place - below)) / real.length;
      real[y * width + x] *= gain;
      imaginary[y * width + x] *= gain;
    }
  }
  fft2d(imaginary, real, width);
  return { width, height, values: real };
}

/** Measures which way a photograph runs, from the long straight lines that every chip has. */

import { type Picture, transposed } from "./picture.ts";

const MAX_DEGREES = 3, STEPS_PER_DEGREE = 20;
/** Lines are summed in runs of this many pixels, within which they are as good as straight. */
const RUN = 32;

/** Radians clockwise. The pictures are square, evened and of one size. */
export function skewOf(pictures: readonly Picture[]): number {
  const slopeAt = (step: number): number => Math.tan(step / STEPS_PER_DEGREE * Math.PI / 180);
  const steps = MAX_DEGREES * STEPS_PER_DEGREE;
  const maxLag = Math.ceil(slopeAt(steps) * pictures[0].width) + 1;
  const level = agreementOf(pictures, maxLag);
  const upright = agreementOf(pictures.map(transposed), maxLag);
  const fitOf = (slope: number): number =>
    level.reduce((sum, lags, apart) => {
      const lag = slope * apart * RUN;
      return sum + between(lags, maxLag + lag) + between(upright[apart], maxLag - lag);
    }, 0);
  let best = 0;
  for (let step = -steps; step <= steps; step++) {
    if (fitOf(slopeAt(step)) > fitOf(best)) best = slopeAt(step);
  }
  return Math.atan(best);
}

/** How well the lines of a picture's middle third go on to either side, as a row's rails do. */
export function continuityOf({ width, height, values }: Picture): number {
  const [left, middle, right] = [0, 1, 2].map((third) =>
    Array.from({ length: height }, (_, y) => {
      const start = (3 * y + third) * width / 3;
      return values.subarray(start, start + width / 3).reduce((a, b) => a + b);
    })
  );
  const correlation = (side: number[]): number =>
    side.reduce((sum, it, y) => sum + it * middle[y], 0) /
    (Math.hypot(...side) * Math.hypot(...middle) || 1);
  return correlation(left) + correlation(right);
}

/** How alike two columns of runs are, by how far apart they lie and how far the second is lowered. */
function agreementOf(pictures: readonly Picture[], maxLag: number): Float64Array[] {
  const side = pictures[0].width, count = Math.floor(side / RUN);
  const agreement = Array.from({ length: count }, () => new Float64Array(2 * maxLag + 1));
  for (const { values } of pictures) {
    const columns = agreement.map((_, column) =>
      Float32Array.from({ length: side }, (_, y) => {
        const start = y * side + column * RUN;
        return values.subarray(start, start + RUN).reduce((a, b) => a + b);
      })
    );
    columns.forEach((left, i) =>
      columns.slice(i + 1).forEach((right, j) => {
        for (let lag = -maxLag; lag <= maxLag; lag++) {
          let sum = 0;
          for (let y = maxLag; y < side - maxLag; y++) sum += left[y] * right[y + lag];
          agreement[j + 1][maxLag + lag] += sum;
        }
      })
    );
  }
  return agreement;
}

function between(values: Float64Array, place: number): number {
  const below = Math.floor(place);
  return values[below] + (values[below + 1] - values[below]) * (place - below);
}

/** Grey pictures, and where their pixels lie. */

import {
  type Box,
  centreOf,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  type Point,
  turn,
  widthOf,
} from "../geometry/plane.ts";

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** Line by line from the top. */
  readonly values: Float32Array;
}

/** A grid of pixels laid over a plane, at any angle. */
export interface Grid {
  /** The top left corner of the first pixel. */
  readonly origin: Point;
  /** The step to the next pixel of a line. */
  readonly right: Point;
  /** The step to the next line. */
  readonly down: Point;
}

/** A rectangle of a grid, from its origin. */
export interface View extends Grid {
  readonly width: number;
  readonly height: number;
}

/** Stored pixels, and the view that is wanted of them. The view counts in those pixels. */
export interface Patch {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly channels: number;
  readonly view: View;
}

/** Beyond this step from sample to sample, fine lines would be skipped. */
const MAX_STEP = 1.3;

export function pointAt({ origin, right, down }: Grid, x: number, y: number): Point {
  return { y: origin.y + x * right.y + y * down.y, x: origin.x + x * right.x + y * down.x };
}

/** The reverse of {@linkcode pointAt}. */
export function pixelAt({ origin, right, down }: Grid, point: Point): Point {
  const y = point.y - origin.y, x = point.x - origin.x, area = right.x * down.y - right.y * down.x;
  return { y: (right.x * y - right.y * x) / area, x: (down.y * x - down.x * y) / area };
}

export function cornersOfView(view: View): Point[] {
  return [0, view.height].flatMap((y) => [0, view.width].map((x) => pointAt(view, x, y)));
}

export function viewAround(
  centre: Point,
  { right, down }: Omit<Grid, "origin">,
  width: number,
  height: number,
): View {
  const origin = pointAt({ origin: centre, right, down }, -width / 2, -height / 2);
  return { origin, right, down, width, height };
}

/** A box as the map shows it. Given a cell's orientation, it shows the cell as its type is drawn. */
export function viewOf(
  box: Box,
  pixelsPerUnit: number,
  orientation: Orientation = ORIENTATIONS[0],
): View {
  const [width, height] = sidesOf(box, orientation)
    .map((side) => Math.max(1, Math.round(side * pixelsPerUnit)));
  const right = turn({ y: 0, x: 1 / pixelsPerUnit }, orientation);
  const down = turn({ y: -1 / pixelsPerUnit, x: 0 }, orientation);
  return viewAround(centreOf(box), { right, down }, width, height);
}

/** The width and the height that a box had before it was turned. */
export function sidesOf(box: Box, { rotation }: Orientation): [number, number] {
  return rotation % 180 ? [heightOf(box), widthOf(box)] : [widthOf(box), heightOf(box)];
}

/** One channel of the patch's view. The patch must reach a pixel beyond it. */
export function resample({ bytes, width: stored, channels, view }: Patch, channel = 0): Picture {
  const { width, height, right } = view, values = new Float32Array(width * height);
  const samples = Math.hypot(right.x, right.y) > MAX_STEP ? [0.25, 0.75] : [0.5];
  const line = stored * channels, weight = 1 / samples.length ** 2;
  for (let y = 0; y < height; y++) {
    for (const offsetY of samples) {
      for (const offsetX of samples) {
        const start = pointAt(view, offsetX, y + offsetY);
        let u = start.x - 0.5, v = start.y - 0.5;
        for (let x = 0; x < width; x++, u += right.x, v += right.y) {
          const left = u | 0, top = v | 0, at = top * line + left * channels + channel;
          const a = bytes[at], b = bytes[at + channels];
          const c = bytes[at + line], d = bytes[at + line + channels];
          const upper = a + (b - a) * (u - left), lower = c + (d - c) * (u - left);
          values[y * width + x] += weight * (upper + (lower - upper) * (v - top));
        }
      }
    }
  }
  return { width, height, values };
}

export function crop(
  picture: Picture,
  left: number,
  top: number,
  width: number,
  height: number,
): Picture {
  const values = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = (top + y) * picture.width + left;
    values.set(picture.values.subarray(start, start + width), y * width);
  }
  return { width, height, values };
}

export function transposed({ width, height, values }: Picture): Picture {
  const turned = new Float32Array(values.length);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) turned[x * height + y] = values[y * width + x];
  }
  return { width: height, height: width, values: turned };
}

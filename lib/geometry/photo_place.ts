/** Where a photograph lies on the map, and how matching points move it. */

import { type Point, tidy, WHOLE_MAP, widthOf } from "./plane.ts";

/** It counts no pixels, so that a finer scan of the same picture lies in the same place. */
export interface PhotoPlace {
  /** The picture's top left corner. */
  readonly corner: Point;
  /** The length of its top edge. */
  readonly width: number;
  /** Degrees clockwise, about the corner. */
  readonly rotation: number;
}

/** A feature where a photograph has it now, and where it should lie. */
export type Match = readonly [from: Point, to: Point];

const RADIANS = Math.PI / 180;

/** Fills the map along the longer side, from the top left. `shape` is the height over the width. */
export function fillingPlace(shape: number): PhotoPlace {
  return { corner: { y: 0, x: 0 }, width: widthOf(WHOLE_MAP) / Math.max(1, shape), rotation: 0 };
}

/** The corners run clockwise from the top left. */
export function cornersOfPhoto({ corner, width, rotation }: PhotoPlace, shape: number): Point[] {
  const cos = width * Math.cos(rotation * RADIANS), sin = width * Math.sin(rotation * RADIANS);
  return [[0, 0], [1, 0], [1, shape], [0, shape]].map(([across, down]) => ({
    y: corner.y - across * sin - down * cos,
    x: corner.x + across * cos - down * sin,
  }));
}

/**
 * Shifts, scales and turns a place to fit the matches best. It returns undefined if they leave that
 * open.
 */
export function aligned(place: PhotoPlace, matches: readonly Match[]): PhotoPlace | undefined {
  const [from, to] = [0, 1].map((side) => meanOf(matches.map((match) => match[side])));
  // This is a least-squares fit, with points as complex numbers: `to = factor * from` about the two
  // means.
  let real = 0, imaginary = 0, spread = 0;
  for (const match of matches) {
    const a = offset(match[0], from), b = offset(match[1], to);
    real += a.x * b.x + a.y * b.y;
    imaginary += a.x * b.y - a.y * b.x;
    spread += a.x ** 2 + a.y ** 2;
  }
  const width = tidy(place.width * Math.hypot(real, imaginary) / spread);
  if (!(width > 0 && width < Infinity)) return undefined;
  const { y, x } = offset(place.corner, from);
  return {
    corner: {
      y: tidy(to.y + (real * y + imaginary * x) / spread),
      x: tidy(to.x + (real * x - imaginary * y) / spread),
    },
    width,
    rotation: tidy((place.rotation - Math.atan2(imaginary, real) / RADIANS) % 360),
  };
}

function meanOf(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { y: mean("y"), x: mean("x") };
}

function offset(point: Point, origin: Point): Point {
  return { y: point.y - origin.y, x: point.x - origin.x };
}

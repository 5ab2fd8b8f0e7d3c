/** Where a photograph lies on the map, and how matching points move it. */

import { boxAround, cornersOf, distance, type Point, tidy, WHOLE_MAP, widthOf } from "./plane.ts";

/** It counts no pixels, so that a finer scan of the same picture lies in the same place. */
export interface PhotoPlace {
  /** The picture's top left corner. */
  readonly corner: Point;
  /** The length of its top edge. */
  readonly width: number;
  /** Degrees clockwise, about the corner. */
  readonly rotation: number;
  /** Before it is turned, its top edge runs to the left from the corner, and not to the right. */
  readonly mirrored?: boolean;
}

/** A feature where a photograph has it now, and where it should lie. */
export type Match = readonly [from: Point, to: Point];

/** How well some matches agree on one place. */
export interface Fit {
  /** Whether it takes the photograph's mirror image. */
  readonly mirrors: boolean;
  /** How far each feature stays from where it should lie, in map units. */
  readonly misses: readonly number[];
  /** The greatest miss that careless clicks explain. */
  readonly tolerance: number;
  /** Matches along one line fit the mirror image too, so they leave the place `ambiguous`. */
  readonly verdict: "good" | "ambiguous" | "bad";
}

/** A shift, a scaling and a turn, perhaps after a mirroring. */
interface Similarity {
  readonly scale: number;
  /** Degrees clockwise. */
  readonly rotation: number;
  readonly move: (point: Point) => Point;
}

/** A good fit misses by at most this share of the distance that its features span. */
const TOLERANCE = 0.01;
/** A mirror image must miss by this many times less, since a wrong match may favour it by chance. */
const MIRROR_ADVANTAGE = 4;
/** For each EXIF orientation: the stored corner that is the upright top left, and how it lies. */
const UPRIGHT_PLACES: readonly (readonly [corner: number, rotation: number, mirrored: boolean])[] =
  [
    [0, 0, false],
    [1, 0, true],
    [2, 180, false],
    [3, 180, true],
    [0, 270, true],
    [3, 270, false],
    [2, 90, true],
    [1, 90, false],
  ];
const RADIANS = Math.PI / 180;

/** Fills the map along the longer side, from the top left. `shape` is the height over the width. */
export function fillingPlace(shape: number): PhotoPlace {
  return { corner: { y: 0, x: 0 }, width: widthOf(WHOLE_MAP) / Math.max(1, shape), rotation: 0 };
}

/** The corners run clockwise from the top left. */
export function cornersOfPhoto(place: PhotoPlace, shape: number): Point[] {
  const { corner, width, rotation, mirrored } = place, far = mirrored ? -1 : 1;
  const cos = width * Math.cos(rotation * RADIANS), sin = width * Math.sin(rotation * RADIANS);
  return [[0, 0], [far, 0], [far, shape], [0, shape]].map(([across, down]) => ({
    y: corner.y - across * sin - down * cos,
    x: corner.x + across * cos - down * sin,
  }));
}

/**
 * Gives the place of an upright picture whose stored pixels are to lie in `stored`, which is neither
 * turned nor mirrored. `shape` is that of the stored pixels, and `orientation` is EXIF's number.
 */
export function uprightPlace(stored: PhotoPlace, shape: number, orientation: number): PhotoPlace {
  const [index, rotation, mirrored] = UPRIGHT_PLACES[orientation - 1] ?? UPRIGHT_PLACES[0];
  const { y, x } = cornersOfPhoto(stored, shape)[index];
  return {
    corner: { y: tidy(y), x: tidy(x) },
    width: tidy(stored.width * (rotation % 180 ? shape : 1)),
    rotation,
    ...mirrored && { mirrored },
  };
}

/**
 * Shifts, scales, turns and perhaps mirrors a place to fit the matches best. It returns undefined if
 * they leave that open.
 */
export function aligned(place: PhotoPlace, matches: readonly Match[]): PhotoPlace | undefined {
  const fit = fitOf(matches);
  if (!fit) return undefined;
  const { mirrors } = fit, { scale, rotation, move } = similarityOf(matches, mirrors);
  const width = tidy(place.width * scale), { y, x } = move(place.corner);
  if (!(width > 0 && width < Infinity)) return undefined;
  return {
    corner: { y: tidy(y), x: tidy(x) },
    width,
    rotation: tidy(((mirrors ? -place.rotation : place.rotation) + rotation) % 360),
    ...mirrors !== (place.mirrored ?? false) && { mirrored: true },
  };
}

/** Judges the fit that `aligned` makes. It returns undefined if the features lie on one point. */
export function fitOf(matches: readonly Match[]): Fit | undefined {
  const [plain, mirrored] = [false, true].map((mirrors) => {
    const { move } = similarityOf(matches, mirrors);
    const misses = matches.map(([from, to]) => distance(move(from), to));
    return { mirrors, misses, worst: misses.reduce((a, b) => Math.max(a, b), 0) };
  });
  const tolerance = TOLERANCE * spanOf(matches.map(([, to]) => to));
  if (!(tolerance > 0 && plain.worst < Infinity)) return undefined;
  const isMirrorBetter = plain.worst > tolerance &&
    mirrored.worst <= Math.max(tolerance, plain.worst / MIRROR_ADVANTAGE);
  const [{ mirrors, misses, worst }, other] = isMirrorBetter
    ? [mirrored, plain]
    : [plain, mirrored];
  const isClear = other.worst > Math.max(tolerance, worst * MIRROR_ADVANTAGE);
  const verdict = worst > tolerance ? "bad" : isClear ? "good" : "ambiguous";
  return { mirrors, misses, tolerance, verdict };
}

/** A least-squares fit, with points as complex numbers: `to = factor * from` about the two means. */
export function similarityOf(matches: readonly Match[], mirrors: boolean): Similarity {
  const [from, to] = [0, 1].map((side) => meanOf(matches.map((match) => match[side])));
  const centred = (point: Point): Point => {
    const { y, x } = offset(point, from);
    return { y, x: mirrors ? -x : x };
  };
  let real = 0, imaginary = 0, spread = 0;
  for (const match of matches) {
    const a = centred(match[0]), b = offset(match[1], to);
    real += a.x * b.x + a.y * b.y;
    imaginary += a.x * b.y - a.y * b.x;
    spread += a.x ** 2 + a.y ** 2;
  }
  return {
    scale: Math.hypot(real, imaginary) / spread,
    rotation: -Math.atan2(imaginary, real) / RADIANS,
    move(point): Point {
      const { y, x } = centred(point);
      return {
        y: to.y + (real * y + imaginary * x) / spread,
        x: to.x + (real * x - imaginary * y) / spread,
      };
    },
  };
}

/** The diagonal of the box around the points. */
function spanOf(points: readonly Point[]): number {
  return points.length > 0 ? distance(...cornersOf(boxAround(points))) : 0;
}

function meanOf(points: readonly Point[]): Point {
  const mean = (axis: keyof Point): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  return { y: mean("y"), x: mean("x") };
}

function offset(point: Point, origin: Point): Point {
  return { y: point.y - origin.y, x: point.x - origin.x };
}

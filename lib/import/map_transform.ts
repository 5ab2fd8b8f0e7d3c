/** Lays a tracing and its photograph on the map. */

import type { PhotoPlace } from "../geometry/photo_place.ts";
import { boxAround, heightOf, type Point, tidy, WHOLE_MAP, widthOf } from "../geometry/plane.ts";

export interface PhotoSize {
  readonly width: number;
  readonly height: number;
}

export interface MapTransform {
  /** One lambda, in map units. */
  readonly unit: number;
  readonly toMap: (point: Point) => Point;
  readonly photo?: PhotoPlace;
}

/** Coordinates are rounded to this share of a lambda, or finer. */
const PRECISION = 1 / 30;
/**
 * The extent is in lambdas. A smaller tracing does not fill the map, or its lines would be past the
 * limits.
 */
const MIN_EXTENT = 4;

/**
 * The tracing and the photograph together fill the map, since a tracing may reach past its
 * photograph. `photo` is in lambdas.
 */
export function mapTransformOf(
  points: readonly Point[],
  photo: PhotoSize | undefined,
): MapTransform {
  const box = boxAround(
    points.concat(photo ? [{ x: 0, y: 0 }, { x: photo.width, y: photo.height }] : []),
  );
  const unit = widthOf(WHOLE_MAP) / Math.max(MIN_EXTENT, widthOf(box), heightOf(box));
  const steps = 10 ** Math.min(6, Math.max(2, Math.ceil(-Math.log10(unit * PRECISION))));
  const exactly = ({ y, x }: Point): Point => ({
    y: tidy((box.minY - y) * unit),
    x: tidy((x - box.minX) * unit),
  });
  const round = (value: number): number => Math.round(value * steps) / steps + 0;
  return {
    unit,
    toMap(point): Point {
      const { y, x } = exactly(point);
      return { y: round(y), x: round(x) };
    },
    photo: photo &&
      { corner: exactly({ y: 0, x: 0 }), width: tidy(photo.width * unit), rotation: 0 },
  };
}

/** Points and shapes on the map. Y runs from 0 at the top to -256, and X from 0 at the left to 256. */

/** The length of the map's sides. */
const MAP_SIZE = 256;

/** A place on the map. */
export interface Point {
  /** 0 at the top, -256 at the bottom. */
  readonly y: number;
  /** 0 at the left, 256 at the right. */
  readonly x: number;
}

/** Points joined in order. A port's polyline may be a single point. */
export type Polyline = readonly Point[];

/** An axis-aligned rectangle. */
export interface Box {
  /** The least Y: on the map, the bottom edge. */
  readonly minY: number;
  /** The least X: the left edge. */
  readonly minX: number;
  /** The greatest Y: on the map, the top edge. */
  readonly maxY: number;
  /** The greatest X: the right edge. */
  readonly maxX: number;
}

/** How a cell or label is turned. */
export interface Orientation {
  /** Degrees clockwise. */
  readonly rotation: 0 | 90 | 180 | 270;
  /** Whether it is mirrored left to right, before the rotation. */
  readonly flipped: boolean;
}

export const WHOLE_MAP: Box = Object.freeze({ minY: -MAP_SIZE, minX: 0, maxY: 0, maxX: MAP_SIZE });

/** The four rotations come first, and then the same four flipped. */
export const ORIENTATIONS: readonly Orientation[] = [false, true].flatMap((flipped) =>
  ([0, 90, 180, 270] as const).map((rotation) => Object.freeze({ rotation, flipped }))
);

/** Pairs up `Y,X,Y,X…`. */
export function pointsFrom(coordinates: readonly number[]): Point[] {
  const points = new Array<Point>(coordinates.length >> 1);
  for (let i = 0; i < points.length; i++) {
    points[i] = { y: coordinates[2 * i], x: coordinates[2 * i + 1] };
  }
  return points;
}

/** The reverse of {@linkcode pointsFrom}. */
export function flatten(points: Polyline): number[] {
  const coordinates = new Array<number>(2 * points.length);
  for (let i = 0; i < points.length; i++) {
    coordinates[2 * i] = points[i].y;
    coordinates[2 * i + 1] = points[i].x;
  }
  return coordinates;
}

export function boxAround(points: Polyline): Box {
  let minY = Infinity, minX = Infinity, maxY = -Infinity, maxX = -Infinity;
  for (let i = 0; i < points.length; i++) {
    const { y, x } = points[i];
    minY = Math.min(minY, y);
    minX = Math.min(minX, x);
    maxY = Math.max(maxY, y);
    maxX = Math.max(maxX, x);
  }
  return { minY, minX, maxY, maxX };
}

/** The box around the points, if there are any. */
export function boxOf(points: Polyline): Box | undefined {
  return points.length > 0 ? boxAround(points) : undefined;
}

/** All four corners, in order around the box. */
export function outlineOf({ minY, minX, maxY, maxX }: Box): Polyline {
  return [{ y: minY, x: minX }, { y: maxY, x: minX }, { y: maxY, x: maxX }, { y: minY, x: maxX }];
}

export function cornersOf(box: Box): [Point, Point] {
  return [{ y: box.minY, x: box.minX }, { y: box.maxY, x: box.maxX }];
}

export function centreOf(box: Box): Point {
  return { y: (box.minY + box.maxY) / 2, x: (box.minX + box.maxX) / 2 };
}

export function widthOf(box: Box): number {
  return box.maxX - box.minX;
}

export function heightOf(box: Box): number {
  return box.maxY - box.minY;
}

export function grow({ minY, minX, maxY, maxX }: Box, margin: number): Box {
  return { minY: minY - margin, minX: minX - margin, maxY: maxY + margin, maxX: maxX + margin };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

export function contains(box: Box, { y, x }: Point): boolean {
  return box.minX <= x && x <= box.maxX && box.minY <= y && y <= box.maxY;
}

export function distance(a: Point, b: Point): number {
  return Math.sqrt((a.y - b.y) ** 2 + (a.x - b.x) ** 2);
}

export function lengthOf(line: Polyline): number {
  let length = 0;
  for (let i = 1; i < line.length; i++) length += distance(line[i - 1], line[i]);
  return length;
}

/** Drops the binary noise that arithmetic leaves on decimal coordinates. */
export function tidy(value: number): number {
  return Math.round(value * 1e6) / 1e6 + 0;
}

/** `Y,X,Y,X…`, as netlists and map links write points. */
export function formatPoints(points: Polyline): string {
  return points.reduce((text, { y, x }) => `${text}${text && ","}${tidy(y)},${tidy(x)}`, "");
}

/** `rot90,flip`, as a netlist writes it. */
export function formatOrientation({ rotation, flipped }: Orientation): string {
  return `rot${rotation}${flipped ? ",flip" : ""}`;
}

/** Flips, then rotates, an offset from a centre. */
export function turn(offset: Point, { rotation, flipped }: Orientation): Point {
  const y = offset.y, x = flipped ? -offset.x : offset.x;
  switch (rotation) {
    case 0:
      return { y, x };
    case 90:
      return { y: -x, x: y };
    case 180:
      return { y: -y, x: -x };
    case 270:
      return { y: x, x: -y };
  }
}

/** Carries a port's points from its type's box to a cell's box. There is no scaling. */
export function placePort(
  lines: readonly Polyline[],
  typeBox: Box,
  cellBox: Box,
  orientation: Orientation,
): Polyline[] {
  const from = centreOf(typeBox), to = centreOf(cellBox);
  return lines.map((line) =>
    line.map((point) => {
      const offset = turn({ y: point.y - from.y, x: point.x - from.x }, orientation);
      return { y: tidy(to.y + offset.y), x: tidy(to.x + offset.x) };
    })
  );
}

/** The one orientation that does what `first` and then `second` do. */
export function compose(first: Orientation, second: Orientation): Orientation {
  const probe = { y: 1, x: 2 }, turned = turn(turn(probe, first), second);
  return ORIENTATIONS.find((it) => distance(turn(probe, it), turned) === 0)!;
}

export function shifted(point: Point, by: Point): Point {
  return { y: tidy(point.y + by.y), x: tidy(point.x + by.x) };
}

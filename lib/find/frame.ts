/** Turns the map so that a family's rows are level, and scales it so that they have a set height. */

import {
  type Box,
  boxAround,
  centreOf,
  compose,
  type Orientation,
  ORIENTATIONS,
  outlineOf,
  type Point,
  tidy,
  turn,
} from "../geometry/plane.ts";
import { type Grid, pixelAt, pointAt, type View, viewAround } from "./picture.ts";

const [LEVEL, CLOCKWISE, , ANTICLOCKWISE] = ORIENTATIONS;
/** Boxes are rounded to these. */
const STEPS_PER_UNIT = 1000;

/** Its places count in row heights, with X along the rows and Y downwards across them. */
export class Frame {
  readonly #grid: Grid;

  /** `skew` is how far the rows are turned on the map, in radians clockwise. */
  constructor(readonly rowHeight: number, skew: number, readonly isUpright: boolean) {
    const cos = rowHeight * Math.cos(skew), sin = rowHeight * Math.sin(skew);
    const [right, down] = [{ y: -sin, x: cos }, { y: -cos, x: -sin }]
      .map((step) => turn(step, isUpright ? CLOCKWISE : LEVEL));
    this.#grid = { origin: { y: 0, x: 0 }, right, down };
  }

  placeOf(point: Point): Point {
    return pixelAt(this.#grid, point);
  }

  boundsOf(box: Box): Box {
    return boxAround(outlineOf(box).map((it) => this.placeOf(it)));
  }

  /** The box on the map of something that is centred at a place, and has these sides. */
  boxAt({ y, x }: Point, along: number, across = 1): Box {
    const centre = pointAt(this.#grid, x, y);
    const [width, height] = (this.isUpright ? [across, along] : [along, across])
      .map((side) => rounded(side * this.rowHeight));
    const minY = rounded(centre.y - height / 2), minX = rounded(centre.x - width / 2);
    return { minY, minX, maxY: tidy(minY + height), maxX: tidy(minX + width) };
  }

  /** A view that is centred at a place, with `resolution` pixels for a row's height. */
  viewAt({ y, x }: Point, resolution: number, width: number, height: number): View {
    const [right, down] = [this.#grid.right, this.#grid.down]
      .map((step) => ({ y: step.y / resolution, x: step.x / resolution }));
    return viewAround(pointAt(this.#grid, x, y), { right, down }, width, height);
  }

  viewAround(box: Box, resolution: number, width: number, height: number): View {
    return this.viewAt(this.placeOf(centreOf(box)), resolution, width, height);
  }

  /** How a cell with this orientation on the map lies in the frame. */
  into(orientation: Orientation): Orientation {
    return compose(orientation, this.isUpright ? ANTICLOCKWISE : LEVEL);
  }

  outOf(orientation: Orientation): Orientation {
    return compose(orientation, this.isUpright ? CLOCKWISE : LEVEL);
  }
}

function rounded(value: number): number {
  return Math.round(value * STEPS_PER_UNIT) / STEPS_PER_UNIT + 0;
}

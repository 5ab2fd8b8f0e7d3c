/** How a picture lies in a pane that pans and zooms. Both count in pixels, with y running down. */

import { type Box, centreOf, contains, grow, type Point } from "../../../../lib/geometry/plane.ts";

/** `x` and `y` give the place of the picture's top left corner in the pane. */
export interface Viewport extends Point {
  readonly scale: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

const MIN_SCALE = 0.001, MAX_SCALE = 4;
/** The room that is left between the pane's edge and what is brought into sight. */
const MARGIN = 24;

export function toPane(view: Viewport, { x, y }: Point): Point {
  return { x: view.x + x * view.scale, y: view.y + y * view.scale };
}

export function toPicture(view: Viewport, { x, y }: Point): Point {
  return { x: (x - view.x) / view.scale, y: (y - view.y) / view.scale };
}

export function middleOf({ width, height }: Size): Point {
  return { x: width / 2, y: height / 2 };
}

export function isInSight(view: Viewport, point: Point, { width, height }: Size): boolean {
  return contains({ minX: 0, minY: 0, maxX: width, maxY: height }, toPane(view, point));
}

/** The view in which a point of the picture lies at a place of the pane. */
export function pinned(point: Point, place: Point, scale: number): Viewport {
  return { x: place.x - point.x * scale, y: place.y - point.y * scale, scale };
}

export function panned(view: Viewport, by: Point): Viewport {
  return { ...view, x: view.x + by.x, y: view.y + by.y };
}

/** Zooms about a place of the pane, and no further out than `least`. */
export function zoomed(view: Viewport, factor: number, place: Point, least: number): Viewport {
  const scale = Math.min(Math.max(view.scale * factor, Math.min(least, view.scale)), MAX_SCALE);
  return pinned(toPicture(view, place), place, scale);
}

/** The whole picture, and never larger than life. */
export function fitted(picture: Size, pane: Size): Viewport {
  const fitting = Math.min(1, pane.width / picture.width, pane.height / picture.height);
  const scale = Math.max(MIN_SCALE, fitting);
  return pinned(middleOf(picture), middleOf(pane), scale);
}

/** Puts a point as near the pane's middle as it can be without wasting room beside the picture. */
export function centredOn(point: Point, scale: number, picture: Size, pane: Size): Viewport {
  const { x, y } = pinned(point, middleOf(pane), scale);
  const within = (offset: number, spare: number): number =>
    spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, offset));
  return {
    x: within(x, pane.width - picture.width * scale),
    y: within(y, pane.height - picture.height * scale),
    scale,
  };
}

/** Pans no more than it takes to show a box of the picture, or else its middle. */
export function revealing(view: Viewport, box: Box, pane: Size): Viewport {
  const { minX, minY, maxX, maxY } = grow(box, MARGIN / view.scale);
  const start = toPane(view, { x: minX, y: minY }), end = toPane(view, { x: maxX, y: maxY });
  const middle = toPane(view, centreOf(box));
  const shift = (axis: "x" | "y", room: number): number =>
    end[axis] - start[axis] > room
      ? room / 2 - middle[axis]
      : Math.max(0, -start[axis]) + Math.min(0, room - end[axis]);
  return panned(view, { x: shift("x", pane.width), y: shift("y", pane.height) });
}

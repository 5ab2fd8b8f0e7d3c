import { type Box, boxAround, type Polyline, tidy } from "./plane.ts";

/** The corners of a box, with each edge moved as far as that edge of `from` must to reach `to`. */
export function refitted(corners: Polyline, from: Box, to: Box): Polyline {
  const { minY, minX } = boxAround(corners);
  return corners.map(({ y, x }) => ({
    y: tidy(y + (y === minY ? to.minY - from.minY : to.maxY - from.maxY)),
    x: tidy(x + (x === minX ? to.minX - from.minX : to.maxX - from.maxX)),
  }));
}

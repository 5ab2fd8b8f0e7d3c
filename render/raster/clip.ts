import type { Rect } from "../scene/shapes.ts";

/**
 * The parts of a polyline (`x, y, x, y…`) inside a window, without repeated points. resvg works in
 * single precision, where a point far off the map would bend the part that shows.
 */
export function clipPolyline(points: readonly number[], bounds: Rect, window: Rect): number[][] {
  const isInside = bounds.left >= window.left && bounds.right <= window.right &&
    bounds.top >= window.top && bounds.bottom <= window.bottom;
  const parts: number[][] = [];
  let part: number[] | undefined;
  for (let i = 2; i < points.length; i += 2) {
    const x = points[i - 2], y = points[i - 1], dx = points[i] - x, dy = points[i + 1] - y;
    if (dx === 0 && dy === 0) continue;
    const [from, to] = isInside ? WHOLE : sharesInside(x, y, dx, dy, window);
    if (from < to) {
      if (!part) {
        part = [x + from * dx, y + from * dy];
        parts.push(part);
      }
      if (to < 1) part.push(x + to * dx, y + to * dy);
      else part.push(points[i], points[i + 1]);
    }
    if (to < 1 || from >= to) part = undefined;
  }
  return parts;
}

const WHOLE = [0, 1] as const;

/** Where, from 0 to 1, a segment enters and leaves a rectangle. It misses if it leaves first. */
function sharesInside(
  x: number,
  y: number,
  dx: number,
  dy: number,
  { left, top, right, bottom }: Rect,
): readonly [number, number] {
  const [enterX, leaveX] = sharesBetween(x, dx, left, right);
  const [enterY, leaveY] = sharesBetween(y, dy, top, bottom);
  return [Math.max(0, enterX, enterY), Math.min(1, leaveX, leaveY)];
}

function sharesBetween(start: number, change: number, low: number, high: number): [number, number] {
  if (change === 0) return low <= start && start <= high ? [0, 1] : [1, 0];
  const a = (low - start) / change, b = (high - start) / change;
  return a < b ? [a, b] : [b, a];
}

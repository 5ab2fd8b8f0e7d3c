/** The tracing tool's drawing. */

import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";

export type SketchMode = "line" | "box";

export interface Sketch {
  readonly mode: SketchMode;
  /** Whether clicks on the map draw. The drawing stays when they do not. */
  readonly isActive: boolean;
  readonly clicks: readonly Click[];
  /** Whether the next click starts a branch. */
  readonly startsLine: boolean;
  readonly rightAngles: boolean;
  readonly snapsToPorts: boolean;
  readonly wireName: string;
}

/** What one click added, and so what one undo takes back. */
interface Click {
  readonly points: Polyline;
  readonly startsLine: boolean;
}

export const EMPTY_SKETCH: Sketch = {
  mode: "line",
  isActive: false,
  clicks: [],
  startsLine: true,
  rightAngles: true,
  snapsToPorts: true,
  wireName: "",
};

/** The point that the next click goes on from. */
export function lastPoint({ mode, clicks, startsLine }: Sketch): Point | undefined {
  const isNew = mode === "box" ? clicks.length !== 1 : startsLine;
  return isNew ? undefined : clicks.at(-1)?.points.at(-1);
}

/** The branches, or the corners of the box. A preview lengthens the last of them. */
export function linesOf(sketch: Sketch, preview: Polyline = []): Polyline[] {
  const lines: Point[][] = [];
  for (const { points, startsLine } of sketch.clicks) {
    if (startsLine) lines.push([]);
    lines.at(-1)!.push(...points);
  }
  if (lastPoint(sketch)) lines.at(-1)!.push(...preview);
  return lines;
}

/** Where the clicks on these lines landed: their points, less the elbows that the tool added. */
export function clickedPoints({ clicks }: Sketch, lines: readonly Polyline[]): Point[] {
  const inLines = new Set(lines.flat());
  return clicks.map(({ points }) => points.at(-1)!).filter((point) => inLines.has(point));
}

/** Lines or a box that are clicked out, a step at a time. The tools that draw share this. */

import {
  boxAround,
  heightOf,
  lengthOf,
  type Point,
  type Polyline,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import type { Marks } from "../state/tool.ts";

export interface Drawing {
  readonly mode: "line" | "box";
  readonly clicks: readonly Click[];
  /** Whether the next click starts a branch. */
  readonly startsLine: boolean;
  /** The next click would add these points. */
  readonly preview?: Polyline;
}

/** A drawing that may become a wire. */
export interface NamedDrawing extends Drawing {
  /** It is empty for the name that is proposed. */
  readonly name: string;
}

/** What one click added, and so what one undo takes back. */
interface Click {
  readonly points: Polyline;
  readonly startsLine: boolean;
}

export function emptyDrawing(mode: Drawing["mode"]): Drawing {
  return { mode, clicks: [], startsLine: true, preview: undefined };
}

/** The point that the next click goes on from. */
export function lastPoint({ mode, clicks, startsLine }: Drawing): Point | undefined {
  const isNew = mode === "box" ? clicks.length !== 1 : startsLine;
  return isNew ? undefined : clicks.at(-1)?.points.at(-1);
}

/** A click that goes nowhere is ignored, and a third click on a box starts another. */
export function addClick<T extends Drawing>(drawing: T, points: Polyline): T {
  const last = lastPoint(drawing);
  if (last && lengthOf([last, ...points]) === 0) return drawing;
  const kept = drawing.mode === "box" && !last ? [] : drawing.clicks;
  const clicks = [...kept, { points, startsLine: !last }];
  return { ...drawing, clicks, startsLine: false, preview: undefined };
}

export function hasClicks({ clicks }: Drawing): boolean {
  return clicks.length > 0;
}

/** Says why these corners make no box, if they do not. */
export function whyNoBox(corners: Polyline): string | undefined {
  const box = boxAround(corners);
  return widthOf(box) > 0 && heightOf(box) > 0
    ? undefined
    : "A box needs both a width and a height, so its corners must be opposite ones.";
}

export function undoClick<T extends Drawing>(drawing: T): T {
  const { clicks } = drawing, startsLine = clicks.at(-1)?.startsLine ?? true;
  return { ...drawing, clicks: clicks.slice(0, -1), startsLine, preview: undefined };
}

/** The branches, or the corners of the box. A preview lengthens the last of them. */
export function linesOf(drawing: Drawing, preview: Polyline = []): Polyline[] {
  const lines: Point[][] = [];
  for (const { points, startsLine } of drawing.clicks) {
    if (startsLine) lines.push([]);
    lines.at(-1)!.push(...points);
  }
  if (lastPoint(drawing)) lines.at(-1)!.push(...preview);
  return lines;
}

/** Where the clicks on these lines landed: their points, less the elbows that the tool added. */
export function clickedPoints({ clicks }: Drawing, lines: readonly Polyline[]): Point[] {
  const inLines = new Set(lines.flat());
  return clicks.map(({ points }) => points.at(-1)!).filter((point) => inLines.has(point));
}

/** Once the netlist has a wire of the typed name, the next wire needs another. */
export function withoutUsedName<T extends NamedDrawing>(drawing: T, index: NetlistIndex): T {
  return index.has("wire", drawing.name.trim()) ? { ...drawing, name: "" } : drawing;
}

export function marksOfDrawing(drawing: Drawing): Marks {
  const { preview } = drawing, isBox = drawing.mode === "box", last = lastPoint(drawing);
  return {
    strokes: linesOf(drawing).map((points) => ({ points, isBox })),
    preview: preview && { points: last ? [last, ...preview] : preview, isBox },
  };
}

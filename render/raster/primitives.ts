/**
 * Fits shapes to a picture's pixels. At full size and above, boxes and axis-aligned wires become
 * rectangles of whole pixels: they look sharper, and leave long stretches of equal rows and columns.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";
import { type Frame, MAP_RECT, visibleRect } from "../scene/frame.ts";
import {
  boundsOf,
  type BoxShape,
  inflate,
  intersects,
  type LineShape,
  MITRE_LIMIT,
  type Rect,
  type Shape,
  type TextShape,
} from "../scene/shapes.ts";
import { clipPolyline } from "./clip.ts";
import type { GlyphCache } from "./glyphs.ts";
import { coveredPixels } from "./small_svg.ts";
import { type Stamp, Stamper } from "./stamps.ts";

/** Whole pixels of one colour. */
export interface Block extends Rect {
  readonly kind: "block";
  readonly colour: Colour;
  readonly opacity: number;
}

/** A shape that is drawn with anti-aliasing, and the whole pixels that it may touch. */
export interface Figure extends Rect {
  readonly kind: "figure";
  readonly shape: Shape;
}

export type Primitive = Block | Figure | Stamp;

/** Traced wires are often a hair off the axis. Up to this slope and drift they count as axis-aligned. */
const AXIS_ALIGNED_SLOPE = 1 / 20, AXIS_ALIGNED_DRIFT = 64;
/** Rounding a wire's width may change it by this share. */
const WIDTH_ERROR = 0.1;
/** A long polyline is cut up, so that each part is drawn only in the patches that it touches. */
const SEGMENTS_PER_FIGURE = 16;

/** The primitives that show in the frame, in paint order. */
export function primitivesOf(
  shapes: readonly Shape[],
  frame: Frame,
  glyphCache: GlyphCache,
): Primitive[] {
  const { scale } = frame;
  const visible = inflate(visibleRect(frame), 1 / scale);
  const primitives: Primitive[] = [], stamper = new Stamper(scale, glyphCache);
  for (const shape of shapes) {
    const bounds = boundsOf(shape);
    if (!intersects(bounds, visible)) continue;
    const stamps = stamper.stampsOf(shape);
    if (stamps) stamps.forEach((stamp) => primitives.push(stamp));
    else if (shape.kind === "line") addLine(primitives, shape, bounds, scale);
    else if (shape.kind === "box" && hasSharpEdges(shape, scale)) addBox(primitives, shape, scale);
    else if (shape.kind === "text") addText(primitives, shape, visible, scale, glyphCache);
    else primitives.push(figure(shape, bounds, scale));
  }
  return primitives;
}

function hasSharpEdges({ outline }: BoxShape, scale: number): boolean {
  return scale >= 1 && (!outline || outline.width * scale >= 1);
}

function addBox(primitives: Primitive[], box: BoxShape, scale: number): void {
  const edges = (margin: number): [number, number, number, number] => [
    Math.round((box.left - margin) * scale),
    Math.round((box.top - margin) * scale),
    Math.round((box.right + margin) * scale),
    Math.round((box.bottom + margin) * scale),
  ];
  addBlock(primitives, ...edges(0), box.colour, box.opacity);
  if (!box.outline) return;
  const { colour, width } = box.outline;
  const [left, top, right, bottom] = edges(width / 2);
  const [innerLeft, innerTop, innerRight, innerBottom] = edges(-width / 2);
  addBlock(primitives, left, top, right, innerTop, colour);
  addBlock(primitives, left, innerBottom, right, bottom, colour);
  addBlock(primitives, left, innerTop, innerLeft, innerBottom, colour);
  addBlock(primitives, innerRight, innerTop, right, innerBottom, colour);
}

/** Word by word, so that a patch lays out only the words that touch it. */
function addText(
  primitives: Primitive[],
  text: TextShape,
  visible: Rect,
  scale: number,
  glyphCache: GlyphCache,
): void {
  for (const word of text.words) {
    const bounds = boundsOf({ ...text, words: [word], overbars: [] });
    if (!intersects(bounds, visible)) continue;
    const words = glyphCache.glyphsOf(word, text.em) ?? [word];
    primitives.push(figure({ ...text, words, overbars: [] }, bounds, scale));
  }
  for (const bar of text.overbars) {
    const part = { ...text, words: [], overbars: [bar] };
    primitives.push(figure(part, boundsOf(part), scale));
  }
}

function addLine(primitives: Primitive[], line: LineShape, bounds: Rect, scale: number): void {
  const width = line.width * scale, thickness = Math.round(width);
  const maySnap = scale >= 1 && Math.abs(thickness - width) <= WIDTH_ERROR * width;
  const window = inflate(MAP_RECT, line.width * MITRE_LIMIT);
  for (const points of clipPolyline(line.points, bounds, window)) {
    const segmentCount = points.length / 2 - 1;
    const axes = Array.from(
      { length: segmentCount },
      (_, i) => maySnap ? axisOf(points, i, scale) : undefined,
    );
    for (let first = 0, end; first < segmentCount; first = end) {
      end = first + 1;
      const axis = axes[first];
      if (axis === undefined) {
        while (end < segmentCount && end < first + SEGMENTS_PER_FIGURE && axes[end] === undefined) {
          end++;
        }
        const part = { ...line, points: withJoins(points, first, end, line.width) };
        primitives.push(figure(part, boundsOf(part), scale));
      } else {
        const turns = [axes[first - 1] === 1 - axis, axes[end] === 1 - axis] as const;
        addAxisAlignedSegment(
          primitives,
          points,
          first,
          axis,
          turns,
          scale,
          thickness,
          line.colour,
        );
      }
    }
  }
}

/** 0 for a segment that runs along x, 1 along y, and nothing for a slanted one. */
function axisOf(points: readonly number[], segment: number, scale: number): number | undefined {
  const dx = Math.abs(points[2 * segment + 2] - points[2 * segment]);
  const dy = Math.abs(points[2 * segment + 3] - points[2 * segment + 1]);
  const drift = Math.min(dx, dy);
  if (drift > Math.max(dx, dy) * AXIS_ALIGNED_SLOPE || drift * scale > AXIS_ALIGNED_DRIFT) {
    return undefined;
  }
  return dx > dy ? 0 : 1;
}

/** A block for each pixel that the segment drifts sideways. Where it `turns`, it fills the corner. */
function addAxisAlignedSegment(
  primitives: Primitive[],
  points: readonly number[],
  segment: number,
  axis: number,
  turns: readonly [atStart: boolean, atEnd: boolean],
  scale: number,
  thickness: number,
  colour: Colour,
): void {
  const isForward = points[2 * segment + axis] < points[2 * segment + 2 + axis];
  const from = 2 * (isForward ? segment : segment + 1),
    to = 2 * (isForward ? segment + 1 : segment);
  const start = points[from + axis] * scale, end = points[to + axis] * scale;
  const startSide = points[from + 1 - axis] * scale - thickness / 2;
  const endSide = points[to + 1 - axis] * scale - thickness / 2;
  const lastSide = Math.round(endSide), step = Math.sign(endSide - startSide);
  const last = turns[isForward ? 1 : 0]
    ? Math.round(end - thickness / 2) + thickness
    : Math.round(end);

  let along = Math.round(turns[isForward ? 0 : 1] ? start - thickness / 2 : start);
  for (let side = Math.round(startSide);; side += step) {
    const share = (side + step / 2 - startSide) / (endSide - startSide);
    const next = side === lastSide ? last : Math.round(start + share * (end - start));
    if (axis === 0) addBlock(primitives, along, side, next, side + thickness, colour);
    else addBlock(primitives, side, along, side + thickness, next, colour);
    if (side === lastSide) return;
    along = next;
  }
}

/** Segments `first` to before `end`, and a stub of each neighbour so that the joins are drawn. */
function withJoins(points: readonly number[], first: number, end: number, stub: number): number[] {
  const stubTowards = (from: number, to: number): number[] => {
    if (to < 0 || 2 * to >= points.length) return [];
    const dx = points[2 * to] - points[2 * from], dy = points[2 * to + 1] - points[2 * from + 1];
    const share = Math.min(1, stub / Math.hypot(dx, dy));
    return [points[2 * from] + share * dx, points[2 * from + 1] + share * dy];
  };
  return [
    ...stubTowards(first, first - 1),
    ...points.slice(2 * first, 2 * end + 2),
    ...stubTowards(end, end + 1),
  ];
}

function addBlock(
  primitives: Primitive[],
  left: number,
  top: number,
  right: number,
  bottom: number,
  colour: Colour,
  opacity = 1,
): void {
  if (left < right && top < bottom) {
    primitives.push({ left, top, right, bottom, kind: "block", colour, opacity });
  }
}

function figure(shape: Shape, bounds: Rect, scale: number): Figure {
  // A line thinner than a pixel is drawn one pixel wide, and fainter.
  const { left, top, right, bottom } = coveredPixels(bounds, scale, 1);
  return { left, top, right, bottom, kind: "figure", shape };
}

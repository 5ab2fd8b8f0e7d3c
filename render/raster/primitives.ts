/** Sorts shapes into what we can fill, what we can copy, and what resvg must draw in its place. */

import type { Colour } from "../../lib/names/vocabulary.ts";
import { type Frame, MAP_RECT, visibleRect } from "../scene/frame.ts";
import {
  boundsOf,
  type CrossShape,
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
import {
  addBlock,
  addBox,
  type Block,
  PIXEL,
  type SnapGrid,
  snapGrid,
  SnappedLine,
} from "./snap.ts";
import { type Stamp, Stamper } from "./stamps.ts";

/** A shape that is drawn at its exact position, and the whole pixels that it may touch. */
export interface Figure extends Rect {
  readonly kind: "figure";
  readonly colour: Colour;
  readonly shape: CrossShape | LineShape | TextShape;
}

export type Primitive = Block | Figure | Stamp;

/** A long polyline is cut up, so that each part is drawn only in the patches that it touches. */
const SEGMENTS_PER_FIGURE = 16;

/** The primitives that show in the frame, in paint order. */
export function primitivesOf(
  shapes: readonly Shape[],
  frame: Frame,
  glyphCache: GlyphCache,
): Primitive[] {
  const fitter = new Fitter(frame, glyphCache);
  for (const shape of shapes) fitter.add(shape);
  return fitter.primitives;
}

class Fitter {
  readonly primitives: Primitive[] = [];
  readonly #grid: SnapGrid;
  readonly #stamper: Stamper;
  readonly #visible: Rect;

  constructor(readonly frame: Frame, readonly glyphCache: GlyphCache) {
    this.#grid = snapGrid(frame.scale);
    this.#stamper = new Stamper(this.#grid, glyphCache);
    this.#visible = inflate(visibleRect(frame), 1 / frame.scale);
  }

  add(shape: Shape): void {
    const bounds = boundsOf(shape);
    if (!intersects(bounds, this.#visible)) return;
    switch (shape.kind) {
      case "box":
        return addBox(this.primitives, shape, this.#grid);
      case "line":
        return this.#addLine(shape, bounds);
      case "cross":
        this.primitives.push(this.#stamper.cross(shape) ?? this.#figure(shape));
        return;
      case "text":
        return this.#addText(shape);
    }
  }

  /** Text is added word by word, so that a patch lays out only the words that touch it. */
  #addText(text: TextShape): void {
    for (const word of text.words) {
      const isWhole = text.words.length === 1 && text.overbars.length === 0;
      const part = isWhole ? text : { ...text, words: [word], overbars: [] };
      if (!isWhole && !intersects(boundsOf(part), this.#visible)) continue;
      const stamps = this.#stamper.word(text, word);
      if (stamps) {
        this.primitives.push(...stamps);
      } else {
        const words = this.glyphCache.glyphsOf(word, text.em) ?? [word];
        this.primitives.push(this.#figure({ ...part, words }, boundsOf(part)));
      }
    }
    for (const overbar of text.overbars) {
      const { left, top, right, bottom } = boundsOf({ ...text, words: [], overbars: [overbar] });
      const { scale } = this.frame;
      addBlock(
        this.primitives,
        left * scale,
        top * scale,
        right * scale,
        bottom * scale,
        text.colour,
      );
    }
  }

  #addLine({ points: whole, colour, width }: LineShape, bounds: Rect): void {
    for (const points of clipPolyline(whole, bounds, inflate(MAP_RECT, width * MITRE_LIMIT))) {
      const line = new SnappedLine({ kind: "line", points, colour, width }, this.#grid);
      const { axes } = line;
      for (let first = 0, end; first < axes.length; first = end) {
        end = first + 1;
        const axis = axes[first];
        if (axis !== undefined) {
          line.addSegment(this.primitives, first, axis);
          continue;
        }
        const limit = Math.min(axes.length, first + SEGMENTS_PER_FIGURE);
        while (end < limit && axes[end] === undefined) end++;
        const part = withJoins(points, first, end, width);
        this.primitives.push(this.#figure({ kind: "line", points: part, colour, width }));
      }
    }
  }

  #figure(shape: Figure["shape"], bounds = boundsOf(shape)): Figure {
    // A line thinner than a pixel is drawn one pixel wide, and fainter.
    const { left, top, right, bottom } = coveredPixels(bounds, this.frame.scale, 1);
    return {
      left: left * PIXEL,
      top: top * PIXEL,
      right: right * PIXEL,
      bottom: bottom * PIXEL,
      kind: "figure",
      colour: shape.colour,
      shape,
    };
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

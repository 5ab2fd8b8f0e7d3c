/**
 * A scene is plain data: shapes with bounds, in paint order. SVG, PNG, tiles and the map all draw
 * it. Its unit is the pixel of the full picture, with y running down.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";

export const PIXELS_PER_UNIT = 64;
export const FULL_SIZE = 16_384;

/** One of the four overlays. */
export type Layer = "floor" | "cells" | "wires" | "labels";

/** The layers are listed from the bottom up. */
export const LAYERS: readonly Layer[] = ["floor", "cells", "wires", "labels"];

/** The layers' names in the map's addresses and tile folders. */
export const MAP_LAYER_NAMES: Readonly<Record<Layer, string>> = {
  floor: "floorplan",
  cells: "cells",
  wires: "wires",
  labels: "labels",
};

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** A translucent rectangle, perhaps with an opaque outline that is centred on its edge. */
export interface BoxShape extends Rect {
  readonly kind: "box";
  readonly colour: Colour;
  readonly opacity: number;
  readonly outline?: { readonly colour: Colour; readonly width: number };
}

/** An opaque polyline with flat ends and mitred joins. */
export interface LineShape {
  readonly kind: "line";
  /** `x, y, x, y…` */
  readonly points: readonly number[];
  readonly colour: Colour;
  readonly width: number;
}

/** Two diagonal strokes, painted one after the other. */
export interface CrossShape {
  readonly kind: "cross";
  readonly x: number;
  readonly y: number;
  /** How far the strokes go from the centre, in x and in y. */
  readonly reach: number;
  readonly width: number;
  readonly colour: Colour;
  readonly opacity: number;
}

/** Monospaced text, laid out around an origin, then mirrored and rotated about it. */
export interface TextShape {
  readonly kind: "text";
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly mirrored: boolean;
  readonly em: number;
  readonly colour: Colour;
  /** Spaces are only the gaps between them. */
  readonly words: readonly Word[];
  readonly overbars: readonly Rect[];
}

/** Some letters, and the start of their baseline. */
export interface Word {
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** SVG path data to draw instead of setting the text. */
  readonly outline?: string;
}

export type Shape = BoxShape | LineShape | CrossShape | TextShape;

/** A join sharper than this many line widths is cut off. It is SVG's default. */
export const MITRE_LIMIT = 4;

export const FONT_FAMILY = "DejaVu Sans Mono";

/** The font's metrics are in ems. */
export const FONT = { advance: 0.6, lineHeight: 1.133, baseline: 0.833 } as const;

/** A rectangle that holds all of a shape's ink. */
export function boundsOf(shape: Shape): Rect {
  switch (shape.kind) {
    case "box":
      return inflate(shape, (shape.outline?.width ?? 0) / 2);
    case "line":
      return inflate(rectAround(shape.points), shape.width * MITRE_LIMIT / 2);
    case "cross": {
      const { x, y } = shape, reach = shape.reach + shape.width * Math.SQRT1_2 / 2;
      return { left: x - reach, top: y - reach, right: x + reach, bottom: y + reach };
    }
    case "text":
      return textBounds(shape);
  }
}

export function inflate({ left, top, right, bottom }: Rect, margin: number): Rect {
  return { left: left - margin, top: top - margin, right: right + margin, bottom: bottom + margin };
}

export function intersects(a: Rect, b: Rect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

function rectAround(points: readonly number[]): Rect {
  let left = Infinity, top = Infinity, right = -Infinity, bottom = -Infinity;
  for (let i = 0; i < points.length; i += 2) {
    left = Math.min(left, points[i]);
    right = Math.max(right, points[i]);
    top = Math.min(top, points[i + 1]);
    bottom = Math.max(bottom, points[i + 1]);
  }
  return { left, top, right, bottom };
}

/** How far, in ems, a glyph's ink may lie above and below its baseline, and beside its place. */
const CAPITAL_INK = { above: 0.76, below: 0.03, beside: 0.01 };
const ASCII_INK = { above: 0.82, below: 0.25, beside: 0.05 };
const ANY_INK = { above: 1.3, below: 0.6, beside: 0.6 };

function textBounds(shape: TextShape): Rect {
  const { em, words, overbars } = shape;
  const corners: number[] = [];
  const addCorner = (dx: number, dy: number): void => {
    const { x, y } = placeInText(shape, dx, dy);
    corners.push(x, y);
  };
  for (const { left, top, right, bottom } of overbars) {
    addCorner(left, top);
    addCorner(right, bottom);
  }
  for (const { text, x, y } of words) {
    const ink = /^[A-PR-Z\d]*$/.test(text)
      ? CAPITAL_INK
      : /^[ -~]*$/.test(text)
      ? ASCII_INK
      : ANY_INK;
    addCorner(x - ink.beside * em, y - ink.above * em);
    // The font's own advance is a little more than the layout's.
    addCorner(x + (text.length * (FONT.advance + 0.003) + ink.beside) * em, y + ink.below * em);
  }
  return rectAround(corners);
}

/** Where a point of a text's own layout lands in the scene. */
export function placeInText(
  { x, y, rotation, mirrored }: TextShape,
  dx: number,
  dy: number,
): { x: number; y: number } {
  const across = mirrored ? -dx : dx;
  const cos = rotation === 0 ? 1 : rotation === 180 ? -1 : 0,
    sin = rotation === 90 ? 1 : rotation === 270 ? -1 : 0;
  return { x: x + across * cos - dy * sin, y: y + across * sin + dy * cos };
}

/** The marks that schematics are made of, as SVG. Y runs downwards, in pixels. */

import type { Point } from "../../lib/geometry/plane.ts";
import type { Alignment } from "../../lib/names/vocabulary.ts";
import { escapeMarkup } from "../escape.ts";
import { FONT } from "../scene/shapes.ts";
import { layOutText, measureText } from "../scene/text.ts";

export const INK = "#1d2127", FAINT = "#5f6875", WIRE = "#17488f";
export const EM = 11, SMALL_EM = 9;
/** The distance between two pins. */
export const PITCH = 18;
export const BUBBLE = 3.5;

export function round(value: number): number {
  return Math.round(value * 100) / 100;
}

/** A filled outline. */
export function shape(path: string): string {
  return `<path d="${path}"/>`;
}

export function stroke(path: string): string {
  return `<path d="${path}" fill="none"/>`;
}

export function bubble({ x, y }: Point): string {
  return `<circle cx="${round(x)}" cy="${round(y)}" r="${BUBBLE}"/>`;
}

export function widthOfText(written: string, em = EM): number {
  return Math.ceil(measureText(written).columns * FONT.advance * em);
}

/** A name with its overbars. */
export function text(
  written: string,
  at: Point,
  alignment: Alignment,
  { em = EM, colour = INK } = {},
): string {
  const { words, overbars } = layOutText(measureText(written), em, alignment);
  const marks = [
    ...words.map(({ text, x, y }) =>
      `<text x="${round(at.x + x)}" y="${round(at.y + y)}">${escapeMarkup(text)}</text>`
    ),
    ...overbars.map(({ left, top, right, bottom }) =>
      shape(
        `M${round(at.x + left)} ${round(at.y + top)}H${round(at.x + right)}` +
          `V${round(at.y + bottom)}H${round(at.x + left)}z`,
      )
    ),
  ];
  return `<g font-size="${em}" fill="${colour}" stroke="none">${marks.join("")}</g>`;
}

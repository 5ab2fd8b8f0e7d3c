import type { Rect } from "../scene/shapes.ts";
import { ROOT_ATTRIBUTES } from "../scene/svg.ts";

/** A small SVG for resvg to draw. */
export interface SmallSvg {
  readonly width: number;
  readonly height: number;
  readonly svg: string;
  /** Loading the font takes longer than drawing most of them. */
  readonly hasText: boolean;
}

export function smallSvg(width: number, height: number, body: string): SmallSvg {
  const svg = `<svg ${ROOT_ATTRIBUTES} width="${width}" height="${height}">${body}</svg>`;
  return { width, height, svg, hasText: body.includes("<text") };
}

/** The whole pixels that a rectangle of the scene touches, and a margin of more. */
export function coveredPixels(
  { left, top, right, bottom }: Rect,
  scale: number,
  margin: number,
): Rect {
  return {
    left: Math.floor(left * scale) - margin,
    top: Math.floor(top * scale) - margin,
    right: Math.ceil(right * scale) + margin,
    bottom: Math.ceil(bottom * scale) + margin,
  };
}

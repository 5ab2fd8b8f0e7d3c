/**
 * Writes shapes as SVG. It uses no group opacity, clip path or symbol, because resvg panics on
 * those off the canvas.
 */

import { escapeMarkup } from "../escape.ts";
import { type CrossShape, FONT_FAMILY, type Rect, type Shape, type TextShape } from "./shapes.ts";

/** Where the scene's origin lands, and how much the scene is enlarged. */
export interface Placement {
  readonly scale: number;
  readonly x: number;
  readonly y: number;
}

export const IN_PLACE: Placement = { scale: 1, x: 0, y: 0 };

/** The size at which the outlines of letters are given. */
export const OUTLINE_EM = 2048;

/** Shapes inherit these attributes from the root element. */
export const ROOT_ATTRIBUTES =
  `xmlns="http://www.w3.org/2000/svg" font-family="${FONT_FAMILY}, monospace"`;

export function shapeSvg(shape: Shape, at: Placement): string {
  switch (shape.kind) {
    case "box": {
      const { colour, opacity, outline } = shape;
      const stroke = outline
        ? ` stroke="${outline.colour}" stroke-width="${format(outline.width * at.scale)}"`
        : "";
      return `<rect ${rectAttributes(shape, at)} fill="${colour}"${
        opacityAttribute(opacity)
      }${stroke}/>`;
    }
    case "line": {
      const points = shape.points.map((value, i) =>
        format(value * at.scale + (i % 2 ? at.y : at.x))
      );
      return `<polyline points="${points.join(" ")}" fill="none" stroke="${shape.colour}" ` +
        `stroke-width="${format(shape.width * at.scale)}"/>`;
    }
    case "cross":
      return crossSvg(shape, at);
    case "text":
      return textSvg(shape, at);
  }
}

function opacityAttribute(opacity: number): string {
  return opacity === 1 ? "" : ` fill-opacity="${format(opacity)}"`;
}

export function rectAttributes(
  { left, top, right, bottom }: Rect,
  { scale, x, y }: Placement,
): string {
  return `x="${format(left * scale + x)}" y="${format(top * scale + y)}" ` +
    `width="${format((right - left) * scale)}" height="${format((bottom - top) * scale)}"`;
}

/** Each stroke is written as the polygon that it covers, so a renderer has no outline to work out. */
function crossSvg({ x, y, reach, width, colour, opacity }: CrossShape, at: Placement): string {
  const half = width * Math.SQRT1_2 / 2 * at.scale, arm = reach * at.scale;
  const centreX = x * at.scale + at.x, centreY = y * at.scale + at.y;
  const side = format(2 * half), length = format(2 * arm), left = format(centreX - arm - half);
  const paint = `z" fill="${colour}"${opacityAttribute(opacity)}/>`;
  return `<path d="M${left} ${
    format(centreY - arm + half)
  }l${side}-${side} ${length} ${length}-${side} ${side}${paint}` +
    `<path d="M${left} ${
      format(centreY + arm - half)
    }l${side} ${side} ${length}-${length}-${side}-${side}${paint}`;
}

function textSvg(shape: TextShape, { scale, x, y }: Placement): string {
  const transform = `translate(${format(shape.x * scale + x)} ${format(shape.y * scale + y)})` +
    (shape.rotation ? ` rotate(${shape.rotation})` : "") + (shape.mirrored ? " scale(-1 1)" : "");
  const words = shape.words.map(({ text, outline, x, y }) => {
    const [left, baseline] = [format(x * scale), format(y * scale)];
    if (!outline) return `<text x="${left}" y="${baseline}">${escapeMarkup(text)}</text>`;
    const size = shape.em * scale / OUTLINE_EM;
    return `<path transform="matrix(${size} 0 0 ${size} ${left} ${baseline})" d="${outline}"/>`;
  });
  const overbars = shape.overbars.map((overbar) =>
    `<rect ${rectAttributes(overbar, { scale, x: 0, y: 0 })}/>`
  );
  const style = `font-size="${format(shape.em * scale)}" fill="${shape.colour}"`;
  return `<g transform="${transform}" ${style}>${words.join("")}${overbars.join("")}</g>`;
}

function format(value: number): number {
  return Math.round(value * 1000) / 1000;
}

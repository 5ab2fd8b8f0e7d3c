/**
 * A chip has tens of thousands of crosses and small glyphs, but only a few dozen different ones.
 * Put on whole pixels, each is drawn once by resvg and then copied to its places.
 */

import { getOrCreate } from "../../lib/util/collections.ts";
import {
  boundsOf,
  type CrossShape,
  placeInText,
  type Rect,
  type Shape,
  type TextShape,
} from "../scene/shapes.ts";
import { shapeSvg } from "../scene/svg.ts";
import type { GlyphCache } from "./glyphs.ts";
import { coveredPixels, type SmallSvg, smallSvg } from "./small_svg.ts";

/** A recurring shape, around the origin, and the pixels that it covers there. */
export interface Motif extends Rect {
  readonly shape: Shape;
  readonly drawing: SmallSvg;
}

/** A motif in one of its places. */
export interface Stamp extends Rect {
  readonly kind: "stamp";
  readonly motif: Motif;
}

/** In pixels. Larger things are few, and drawing each costs little more than copying it. */
const LARGEST_REACH = 32, LARGEST_EM = 48;

export class Stamper {
  readonly #motifs = new Map<string, Motif>();

  constructor(readonly scale: number, readonly glyphCache: GlyphCache) {}

  /** The shape as stamps, if it is of a kind that recurs. */
  stampsOf(shape: Shape): Stamp[] | undefined {
    if (this.scale < 1) return undefined;
    if (shape.kind === "cross" && shape.reach * this.scale <= LARGEST_REACH) {
      return [this.#cross(shape)];
    }
    return shape.kind === "text" && this.#recurs(shape) ? this.#glyphs(shape) : undefined;
  }

  /** A name that was shrunk to fit has a size of its own, which is no whole number. */
  #recurs({ em, overbars }: TextShape): boolean {
    const pixels = em * this.scale;
    return Number.isInteger(pixels) && pixels <= LARGEST_EM && overbars.length === 0;
  }

  #cross(cross: CrossShape): Stamp {
    // Centred on a pixel, as a wire of the usual odd width is.
    const centre = 0.5 / this.scale;
    // All crosses of a scene have one size.
    const motif = this.#motif(cross.colour, () => ({ ...cross, x: centre, y: centre }));
    return place(motif, Math.floor(cross.x * this.scale), Math.floor(cross.y * this.scale));
  }

  #glyphs(shape: TextShape): Stamp[] | undefined {
    const { em, rotation, mirrored, colour } = shape, stamps: Stamp[] = [];
    const style = `${em} ${rotation} ${mirrored} ${colour} `;
    for (const word of shape.words) {
      const glyphs = this.glyphCache.glyphsOf(word, em);
      if (!glyphs) return undefined;
      for (const glyph of glyphs) {
        const alone = (): Shape => ({ ...shape, x: 0, y: 0, words: [{ ...glyph, x: 0, y: 0 }] });
        const motif = this.#motif(style + glyph.text, alone);
        const { x, y } = placeInText(shape, glyph.x, glyph.y);
        stamps.push(place(motif, Math.round(x * this.scale), Math.round(y * this.scale)));
      }
    }
    return stamps;
  }

  #motif(key: string, makeShape: () => Shape): Motif {
    return getOrCreate(this.#motifs, key, () => {
      const shape = makeShape(), { scale } = this;
      const { left, top, right, bottom } = coveredPixels(boundsOf(shape), scale, 0);
      const width = right - left, height = bottom - top;
      const body = shapeSvg(shape, { scale, x: -left, y: -top });
      return {
        left,
        top,
        right,
        bottom,
        shape,
        drawing: smallSvg(width, height, body),
      };
    });
  }
}

function place(motif: Motif, x: number, y: number): Stamp {
  const { left, top, right, bottom } = motif;
  return {
    left: left + x,
    top: top + y,
    right: right + x,
    bottom: bottom + y,
    kind: "stamp",
    motif,
  };
}

/**
 * A chip has tens of thousands of crosses and small glyphs, but only a few dozen different ones.
 * Put on the grid, each is drawn once by resvg and then copied to its places.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import {
  boundsOf,
  type CrossShape,
  placeInText,
  type Rect,
  type Shape,
  type TextShape,
  type Word,
} from "../scene/shapes.ts";
import { shapeSvg } from "../scene/svg.ts";
import type { GlyphCache } from "./glyphs.ts";
import { coveredPixels, type SmallSvg, smallSvg } from "./small_svg.ts";
import { PIXEL, type SnapGrid } from "./snap.ts";

/** A motif's drawing, to be averaged into `width` × `height` pixels. */
export interface Ink {
  readonly drawing: SmallSvg;
  readonly subpixels: number;
  /** The subpixel of the first pixel at which the drawing starts. */
  readonly phaseX: number;
  readonly phaseY: number;
  readonly width: number;
  readonly height: number;
}

/** A motif in one of its places. */
export interface Stamp extends Rect {
  readonly kind: "stamp";
  readonly colour: Colour;
  readonly ink: Ink;
}

/** A recurring shape, drawn with a pixel for each grid step, from `left, top` of its origin. */
interface Motif {
  readonly left: number;
  readonly top: number;
  readonly colour: Colour;
  readonly drawing: SmallSvg;
  readonly phases: Map<number, Ink>;
}

/**
 * These limits are in grid steps. Larger things are few, and drawing each costs little more than
 * copying it.
 */
const MAX_REACH = 32, MAX_EM = 48;

export class Stamper {
  /** The motifs are keyed by style, and then by character. */
  readonly #glyphs = new Map<string, Map<string, Motif>>();
  /** All crosses of a scene have one size. */
  readonly #crosses = new Map<Colour, Motif>();

  constructor(readonly grid: SnapGrid, readonly glyphCache: GlyphCache) {}

  /** The cross as a stamp, unless it is too large. */
  cross(cross: CrossShape): Stamp | undefined {
    const { scale } = this.grid;
    if (cross.reach * scale > MAX_REACH) return undefined;
    let motif = this.#crosses.get(cross.colour);
    if (!motif) {
      // The cross is centred on a pixel, as a wire of the usual odd width is.
      motif = this.#motif({ ...cross, x: 0.5 / scale, y: 0.5 / scale });
      this.#crosses.set(cross.colour, motif);
    }
    return this.#place(motif, Math.floor(cross.x * scale), Math.floor(cross.y * scale));
  }

  /** A word of the text as stamps, if its glyphs are of a kind that recurs. */
  word(text: TextShape, word: Word): Stamp[] | undefined {
    const { em, rotation, mirrored, colour } = text, { scale } = this.grid;
    // A name that was shrunk to fit has a size of its own, which is no whole number.
    if (!Number.isInteger(em) || em * scale > MAX_EM) return undefined;
    const style = `${em} ${rotation} ${mirrored} ${colour}`;
    const motifs = getOrCreate(this.#glyphs, style, () => new Map<string, Motif>());
    return this.glyphCache.glyphsOf(word, em)?.map((glyph) => {
      const motif = getOrCreate(motifs, glyph.text, () => {
        const words = [{ ...glyph, x: 0, y: 0 }];
        return this.#motif({ ...text, x: 0, y: 0, words, overbars: [] });
      });
      const { x, y } = placeInText(text, glyph.x, glyph.y);
      return this.#place(motif, Math.round(x * scale), Math.round(y * scale));
    });
  }

  #motif(shape: Shape): Motif {
    const { scale } = this.grid;
    const { left, top, right, bottom } = coveredPixels(boundsOf(shape), scale, 0);
    const body = shapeSvg(shape, { scale, x: -left, y: -top });
    const drawing = smallSvg(right - left, bottom - top, body);
    return { left, top, colour: shape.colour, drawing, phases: new Map() };
  }

  /** `x` and `y` are in grid steps. */
  #place(motif: Motif, x: number, y: number): Stamp {
    const { subpixels } = this.grid, { drawing, colour, phases } = motif;
    const left = Math.floor((x + motif.left) / subpixels);
    const top = Math.floor((y + motif.top) / subpixels);
    const phaseX = x + motif.left - left * subpixels, phaseY = y + motif.top - top * subpixels;
    let ink = phases.get(phaseY * subpixels + phaseX);
    if (!ink) {
      const width = Math.ceil((phaseX + drawing.width) / subpixels);
      const height = Math.ceil((phaseY + drawing.height) / subpixels);
      ink = { drawing, subpixels, phaseX, phaseY, width, height };
      phases.set(phaseY * subpixels + phaseX, ink);
    }
    return {
      left: left * PIXEL,
      top: top * PIXEL,
      right: (left + ink.width) * PIXEL,
      bottom: (top + ink.height) * PIXEL,
      kind: "stamp",
      colour,
      ink,
    };
  }
}

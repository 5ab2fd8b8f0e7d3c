/**
 * Setting text is resvg's slowest work: it loads the font again for each SVG, and the engine then
 * spends half a second optimising that code. So resvg sets the Latin-1 glyphs once, and the SVGs use
 * the outlines that it made.
 */

import { escapeMarkup } from "../escape.ts";
import { FONT, type Word } from "../scene/shapes.ts";
import { OUTLINE_EM, ROOT_ATTRIBUTES } from "../scene/svg.ts";

/** The visible glyphs of Latin-1. */
const KNOWN = /^[!-~¡-¬®-ÿ]+$/;
const CHARACTERS = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)).filter((
  glyph,
) => KNOWN.test(glyph));
/** The font's advance, at an em of `OUTLINE_EM`. The glyphs are set as far apart again. */
const ADVANCE = 1233, PITCH = 2 * ADVANCE;

export class GlyphCache {
  #outlines: Map<string, string> | undefined;

  /** `textToPaths` gives an SVG back with its text as one path. */
  constructor(readonly textToPaths: (svg: string) => string) {}

  /** The word as single glyphs with their outlines, if all are known. Others may need shaping. */
  glyphsOf({ text, x, y }: Word, em: number): Word[] | undefined {
    if (!KNOWN.test(text)) return undefined;
    const outlines = this.#outlines ??= this.#readOutlines();
    return text.split("").map((glyph, i) => ({
      text: glyph,
      x: x + i * FONT.advance * em,
      y,
      outline: outlines.get(glyph),
    }));
  }

  #readOutlines(): Map<string, string> {
    const text = `<text font-size="${OUTLINE_EM}" letter-spacing="${ADVANCE}">${
      escapeMarkup(CHARACTERS.join(""))
    }</text>`;
    const svg = this.textToPaths(`<svg ${ROOT_ATTRIBUTES} width="1" height="1">${text}</svg>`);
    const outlines = CHARACTERS.map(() => "");
    for (const [contour, startX] of / d="([^"]*)"/.exec(svg)![1].matchAll(/M (\S+)[^M]*/g)) {
      const index = Math.floor((Number(startX) + ADVANCE / 2) / PITCH);
      outlines[index] += contour.replace(
        /(-?[\d.]+) (-?[\d.]+)/g,
        (_, x, y) => `${x - index * PITCH} ${y}`,
      );
    }
    return new Map(CHARACTERS.map((glyph, i) => [glyph, outlines[i]]));
  }
}

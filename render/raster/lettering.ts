/**
 * Setting text is resvg's slowest work: it loads the font again for each sheet, and the engine then
 * spends half a second optimising that code. So resvg sets the Latin-1 letters once, and sheets use
 * the outlines that it made.
 */

import { escapeMarkup } from "../escape.ts";
import { FONT, type Word } from "../scene/shapes.ts";
import { OUTLINE_EM, ROOT_ATTRIBUTES } from "../scene/svg.ts";

/** The visible letters of Latin-1. */
const KNOWN = /^[!-~¡-¬®-ÿ]+$/;
const LETTERS = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code)).filter((
  letter,
) => KNOWN.test(letter));
/** The font's advance, at an em of `OUTLINE_EM`. The letters are set as far apart again. */
const ADVANCE = 1233, PITCH = 2 * ADVANCE;

export class Lettering {
  #outlines: string[] | undefined;

  /** `textToPaths` gives an SVG back with its text as one path. */
  constructor(readonly textToPaths: (svg: string) => string) {}

  /** The word as single letters with their outlines, if all are known. Others may need shaping. */
  lettersOf({ text, x, y }: Word, em: number): Word[] | undefined {
    if (!KNOWN.test(text)) return undefined;
    const outlines = this.#outlines ??= this.#trace();
    return text.split("").map((letter, i) => ({
      text: letter,
      x: x + i * FONT.advance * em,
      y,
      outline: outlines[LETTERS.indexOf(letter)],
    }));
  }

  #trace(): string[] {
    const text = `<text font-size="${OUTLINE_EM}" letter-spacing="${ADVANCE}">${
      escapeMarkup(LETTERS.join(""))
    }</text>`;
    const svg = this.textToPaths(`<svg ${ROOT_ATTRIBUTES} width="1" height="1">${text}</svg>`);
    const outlines = LETTERS.map(() => "");
    for (const [contour, startX] of / d="([^"]*)"/.exec(svg)![1].matchAll(/M (\S+)[^M]*/g)) {
      const index = Math.floor((Number(startX) + ADVANCE / 2) / PITCH);
      outlines[index] += contour.replace(
        /(-?[\d.]+) (-?[\d.]+)/g,
        (_, x, y) => `${x - index * PITCH} ${y}`,
      );
    }
    return outlines;
  }
}

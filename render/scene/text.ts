/** Lays text out on a grid of characters, so that it lands in the same place in every renderer. */

import { displayWidth } from "../../lib/names/glyphs.ts";
import { parseBars } from "../../lib/names/overbars.ts";
import type { Alignment } from "../../lib/names/vocabulary.ts";
import { printable } from "../../lib/util/messages.ts";
import { FONT, type Rect, type TextShape, type Word } from "./shapes.ts";

/** The overbar's height above the baseline, and its thickness, are in ems. */
const OVERBAR = { top: 0.9, thickness: 0.07 };
const TAB = "    ";

/** Long words are cut up, so that the font's wider advance never adds up to a visible drift. */
const WORD = /(?:[^\s\p{M}]\p{M}*|\p{M}){1,32}/gu;

/** Text cut into lines, each with its width and its overbars in columns. */
export interface TextBlock {
  readonly lines: readonly Line[];
  readonly columns: number;
}

interface Line {
  text: string;
  columns: number;
  readonly overbars: [from: number, to: number][];
}

export function measureText(written: string): TextBlock {
  const lines: Line[] = [{ text: "", columns: 0, overbars: [] }];
  for (const { text, barred } of parseBars(written)) {
    text.split("\n").forEach((part, index) => {
      if (index > 0) lines.push({ text: "", columns: 0, overbars: [] });
      const line = lines.at(-1)!, shown = printable(part.replaceAll("\t", TAB));
      const end = line.columns + displayWidth(shown);
      if (barred && shown) line.overbars.push([line.columns, end]);
      line.text += shown;
      line.columns = end;
    });
  }
  return { lines, columns: lines.reduce((max, line) => Math.max(max, line.columns), 0) };
}

/** Places a block's words and overbars so that the aligned point is the origin. */
export function layOutText(
  { lines }: TextBlock,
  em: number,
  alignment: Alignment,
): Pick<TextShape, "em" | "words" | "overbars"> {
  const across = alignment.endsWith("left") ? 0 : alignment.endsWith("right") ? 1 : 0.5;
  const down = alignment.startsWith("top") ? 0 : alignment.startsWith("bottom") ? 1 : 0.5;
  const words: Word[] = [], overbars: Rect[] = [];
  lines.forEach((line, row) => {
    const y = ((row - down * lines.length) * FONT.lineHeight + FONT.baseline) * em;
    const xAt = (column: number): number => (column - across * line.columns) * FONT.advance * em;
    let column = 0, offset = 0;
    for (const { 0: text, index } of line.text.matchAll(WORD)) {
      column += displayWidth(line.text.slice(offset, index));
      offset = index;
      let start = column;
      for (const piece of splitAtWide(text)) {
        words.push({ text: piece, x: xAt(start), y });
        start += displayWidth(piece);
      }
    }
    const top = y - OVERBAR.top * em, bottom = top + OVERBAR.thickness * em;
    for (const [from, to] of line.overbars) {
      overbars.push({ left: xAt(from), top, right: xAt(to), bottom });
    }
  });
  return { em, words, overbars };
}

/** Each wide character is placed on its own, since fonts disagree on its advance. */
function splitAtWide(word: string): string[] {
  if (/^[!-~]*$/.test(word)) return [word];
  const pieces: string[] = [];
  let wasWide = true;
  for (const character of word.match(/\P{M}\p{M}*|\p{M}+/gu)!) {
    const isWide = displayWidth(character) > 1;
    pieces.push(isWide || wasWide ? character : pieces.pop() + character);
    wasWide = isWide;
  }
  return pieces;
}

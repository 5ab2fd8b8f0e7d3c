import { displayWidth, missingGlyphs } from "../../lib/names/glyphs.ts";
import { readFont } from "../../render/assets.ts";
import { layOutText, measureText } from "../../render/scene/text.ts";
import { deepEqual, ok } from "../support/assert.ts";

/** The code points in a TrueType font's `cmap` subtable of format 12, which holds them all. */
function codePointsOf(font: DataView) {
  const offsets = (count: number, first: number, size: number) =>
    Array.from({ length: count }, (_, i) => first + i * size);
  const CMAP_TAG = 0x636d6170;
  const entry = offsets(font.getUint16(4), 12, 16).find((at) => font.getUint32(at) === CMAP_TAG)!;
  const cmap = font.getUint32(entry + 8);
  const table = offsets(font.getUint16(cmap + 2), cmap + 4, 8)
    .map((at) => cmap + font.getUint32(at + 4)).find((at) => font.getUint16(at) === 12)!;
  return new Set(
    offsets(font.getUint32(table + 12), table + 16, 12)
      .flatMap((at) =>
        offsets(font.getUint32(at + 4) - font.getUint32(at) + 1, font.getUint32(at), 1)
      ),
  );
}

Deno.test("the missing glyphs are exactly those that the font lacks", async () => {
  const inFont = codePointsOf(new DataView((await readFont()).buffer));
  ok(inFont.size > 3000 && Math.max(...inFont) < 0x20000);
  const wrong = Array.from({ length: 0x20000 }, (_, code) => code).filter((code) => {
    const character = String.fromCodePoint(code);
    return !/[\t\n\p{Z}\p{DI}]/u.test(character) &&
      (missingGlyphs(character).length === 0) !== inFont.has(code);
  });
  deepEqual(wrong, []);
});

Deno.test("each missing glyph is named once, and blanks are not named", () => {
  deepEqual(missingGlyphs("時計\u3000時\tΩ→é\n𠮷\u200d clk"), ["時", "計", "𠮷"]);
});

Deno.test("wide characters take two columns, and marks none", () => {
  const texts = [
    "",
    "clk",
    "時計",
    "クロック",
    "ｸﾛｯｸ",
    "시계",
    "Ａ",
    "𠮷",
    "⏰",
    "🇯🇵",
    "q\u0307",
    "Ω→",
  ];
  deepEqual(texts.map(displayWidth), [0, 3, 4, 8, 4, 4, 2, 2, 2, 2, 1, 2]);
});

Deno.test("in a picture, each wide character has two columns of its own", () => {
  const block = measureText("~{時計} aクb clk");
  const { words, overbars } = layOutText(block, 10, "top-left");
  deepEqual(block.columns, 13);
  deepEqual(
    words.map(({ text, x }) => `${text} ${Math.round(x / 6)}`),
    ["時 0", "計 2", "a 5", "ク 6", "b 8", "clk 10"],
  );
  deepEqual(overbars.map(({ left, right }) => [left, right]), [[0, 24]]);
});

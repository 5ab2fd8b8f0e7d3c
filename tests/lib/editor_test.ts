import { completionsAt } from "../../lib/editor/completion.ts";
import { hoverText } from "../../lib/editor/hover.ts";
import { analyse } from "../../lib/mod.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { DEMO_TEXT } from "../support/netlists.ts";

const CHIP = `signal clock; category core;
  type ff d clk q:out ~q:out x:nc "A *flop*."; cell u1:ff; cell:debug u2:ff;
  wire taken:clock u1.q -> u1.d; alias wire old -> taken;`;

/** `|` marks the cursor. */
function at(marked: string, chip = CHIP) {
  const content = marked.replace("|", "");
  const analysis = analyse([{ name: "chip.nl", content: chip }, { name: "new.nl", content }]);
  return [analysis, analysis.files[1].source, marked.indexOf("|")] as const;
}

const COMPLETIONS = {
  "|": /^type signal category cell wire/,
  "wire a;\nce|": /^type signal/,
  "wire w |": /^u1 u2 unchecked$/,
  "wire w u1.|": /^~q q$/,
  "wire w u1.|\nwire v;": /^~q q$/,
  "wire w u1.~q| -> ;": /^~q q$/,
  "wire w u2.q -> u1.|;": /^clk d$/,
  "wire:debug w:|": /^clock$/,
  "wire w u1.q:-|": /^debug$/,
  "wire w nobody.|": /^$/,
  "wire w u1.q @1,|": /^$/,
  "cell:|": /^debug$/,
  "cell |": /^$/,
  "cell c:f|": /^ff$/,
  "cell c:ff |": /^rot0 rot90/,
  "cell c:ff rot90,|": /^flip$/,
  "cell c:ff rot0 @0,0,1,1 |": /^spare .* d clk/,
  "cell c:ff -> |": /^core$/,
  "type t:|": /^black blue/,
  "type t a:|": /^in out tri/,
  "signal s:|": /^black/,
  "alias wire a -> |": /^taken$/,
  'label "x" @1,1 |': /^center top-left/,
  "logic |": /^ff$/,
  "logic ff: |": /^q ~q$/,
  "logic ff: m = d if !(|": /^d clk m$/,
  "logic ff: q = d |": /^if on weak$/,
  "logic ff: q = d if clk |": /^weak$/,
  "logic ff: q = d weak |": /^$/,
  "memory ff: read m, address d; logic ff: q = |": /^d clk q m$/,
  "memory |": /^ff$/,
  "memory ff: |": /^read$/,
  "memory ff: read |": /^q ~q$/,
  "memory ff: read q, |": /^address$/,
  "logic ff: h = d; memory ff: read q, address |": /^d clk h$/,
  "memory ff: read q, address d, write d |": /^d clk if$/,
  "logic ff: q = d on |": /^d clk q$/,
  "logic ff: q = d on clk, |": /^q ~q$/,
  "define |": /html-title/,
  'signal s "a |b";': /^$/,
  "# wire w u1.|": /^$/,
  "wire w; # nlconv: allow open-|": /open-input/,
};

for (const [marked, wanted] of Object.entries(COMPLETIONS)) {
  Deno.test(`completion at ${JSON.stringify(marked)}`, () => {
    match(completionsAt(...at(marked))?.items.map(({ text }) => text).join(" ") ?? "", wanted);
  });
}

Deno.test("of many cells, those that start as typed come first", () => {
  const cells = Array.from({ length: 300 }, (_, i) => `cell xab${i}:t;`).join("");
  const { items, isIncomplete } = completionsAt(...at("wire w ab|", `${cells} cell ~abz:t;`))!;
  deepEqual([items[0].text, items.length, isIncomplete], ["~abz", 200, true]);
});

const hover = (marked: string, chip = CHIP) => {
  const [analysis, source, offset] = at(marked, chip);
  const occurrence = analysis.symbols.at(source, offset);
  return occurrence && hoverText(analysis, occurrence, "http://served/");
};

Deno.test("a hover tells of a cell's pins, a wire's ends and the map, despite errors", () => {
  const cell = hover("wire w u|1.");
  match(cell, /^cell `u1`: `ff`\n\nA \\\*flop\\\*\.\n\n- `d` in: on `taken` ← `u1.q`\n/);
  match(cell, /`clk` in: not connected[^]*\(http:\/\/served\/\?view=c:u1\)$/);
  match(
    hover('define map-url "https://m.example/?a"; alias wire older -> o|ld;'),
    /^wire `taken`: `clock`\n\n1 source: `u1.q`\n\n1 drain: `u1.d`\n\n.*\?a&view=w:taken\)$/,
  );
  for (const url of ["/map/", "index.html", "javascript:run()"]) {
    match(hover(`define map-url "${url}"; wire w u|1.`), /\(http:\/\/served\/\?view=c:u1\)$/);
  }
  equal(hover("wire w u1.~|q;"), "cell `u1`, port `~q` out: on `w`");
  equal(hover("wire w no|body.q;"), undefined);
});

Deno.test("no place in a half-typed file makes a feature throw", () => {
  let answers = 0;
  for (let end = 0; end < DEMO_TEXT.length; end += 13) {
    const marked = `${DEMO_TEXT.slice(Math.max(0, end - 150), end).replaceAll("|", "")}|`;
    answers += +!!completionsAt(...at(marked))?.items.length + +!!hover(marked);
  }
  equal(answers > 100, true);
});

import {
  analyse,
  applyEdits,
  applyFixes,
  diagnosticRecord,
  lint,
  readNetlist,
} from "../../lib/mod.ts";
import { passesGuard, revise } from "../../lib/edit/revise.ts";
import { deepEqual, equal, throws } from "../support/assert.ts";
import { DEMO_TEXT, edited } from "../support/netlists.ts";

const asInputs = (content: string) => [{ name: "a.nl", content }];
const fixed = (text: string, lint = false) =>
  applyFixes(asInputs(text), { lint }).inputs[0].content;

/** For each fix of the first diagnostic that has some: its safety, and the text after it. */
function offers(text: string) {
  const { netlist, diagnostics } = readNetlist(asInputs(text));
  const all = [...diagnostics, ...netlist ? lint(netlist).diagnostics : []];
  return all.find((it) => it.fixes)!.fixes!
    .map(({ safety, edits }) => [safety, applyEdits(asInputs(text), edits)[0].content]);
}

const SAFE = {
  "signal s “text”;": 'signal s "text";',
  'signal s "text”;': 'signal s "text";',
  'signal s ‘say "hi"’;': 'signal s "say \\"hi\\"";',
  "signal s 'text';": 'signal s "text";',
  "wire w @−1,.5,1e1,-2.5E-1;": "wire w @-1,0.5,10,-0.25;",
  "category a-b; type t; cell c:t → a–b;": "category a-b; type t; cell c:t -> a-b;",
  "wire v // one; two\r\nwire w": "wire v; # one; two\r\nwire w;",
  "/* one\n   two */\nwire w; /* three */ wire v;": "# one\n   # two\nwire w; # three\n wire v;",
  "\x1b[32mwire\x1b[0m w\u200b;": "wire w;",
  "type t y:out\ncell c:t\nalias cell d -> c;\nwire w d.y;":
    "type t y:out;\ncell c:t;\nalias cell d -> c;\nwire w c.y;",
  "cell c:ghost @.5,0,1,1;": "cell c:ghost @0.5,0,1,1;",
};

for (const [before, after] of Object.entries(SAFE)) {
  Deno.test(`${JSON.stringify(before)} is fixed, once and for all`, () => {
    equal(fixed(before), after);
    deepEqual(applyFixes(asInputs(after)).applied, []);
  });
}

Deno.test("what could change the meaning is left alone", () => {
  for (
    const text of [
      "type nand2; cell c:nadn2;",
      "type t y:out; cell a:t;\nwire ce# a.y;\nwire v;",
      "wire v; /* wire w;",
      "signal s “text;",
      'type vdd y:out\ndefine hdl-module "chip";',
    ]
  ) equal(fixed(text, true), text);
});

Deno.test("a fix that would add an error is left out, and the others are made", () => {
  const text = "type t y:out; cell a:t; alias cell b -> a; wire v “x”; signal s “a\\”; wire w b.y;";
  equal(fixed(text), edited(text, "“x”", '"x"', "b.y", "a.y"));
  const before = analyse(asInputs("wire v; wire w;"));
  throws(
    () => revise(before, [{ span: before.netlist!.wires[1].span, text: "v" }]),
    /a.nl:1:14: This change would add an error: The wire name "v" is taken/,
  );
});

Deno.test("near names are guesses, which reach every use of a misspelt name", () => {
  deepEqual(offers("type ivn; cell a:inv; cell b:inv;"), [
    ["guess", "type ivn; cell a:ivn; cell b:ivn;"],
    ["guess", "type inv; cell a:inv; cell b:inv;"],
  ]);
  deepEqual(offers("type t ~q:out; cell a:t; wire w a.q;")[0], [
    "guess",
    "type t ~q:out; cell a:t; wire w a.~q;",
  ]);
  deepEqual(offers("type t:grey;"), [["guess", "type t:gray;"]]);
  const overridden = readNetlist("", { defines: { "png-scael": "1" } }).netlist!;
  equal(lint(overridden).diagnostics[0].fixes, undefined);
});

Deno.test("a record has each fix with its places", () => {
  const [diagnostic] = readNetlist(asInputs("wire w")).diagnostics;
  const end = { line: 1, column: 7 };
  deepEqual(diagnosticRecord(diagnostic).fixes, [{
    title: 'Add ";"',
    safety: "safe",
    edits: [{ file: "a.nl", range: { start: end, end }, text: ";" }],
  }]);
});

Deno.test("the text follows the drawing only with the lint, and after the errors are gone", () => {
  for (
    const edits of [
      ["ff2:dff             rot0", "ff2:dff             rot90"],
      ["-> ff0.d", "-> fix.in", "p_co.in fix.in", "p_co.in ff0.d"],
      ["ff2:dff             rot0", "ff2:dff             rot180,flip"],
    ]
  ) {
    const spoilt = edited(DEMO_TEXT, ...edits);
    equal(fixed(spoilt), spoilt);
    equal(fixed(`${spoilt}signal late`, true), `${DEMO_TEXT}signal late;`);
  }
});

const GATE = "type g a b y:out z:out @-6,0,0,4 a@-1,0 b@-2,0 y@-1,4 z@-2,4;";

Deno.test("a missed port is fixed where the wire ends on its one stand-in", () => {
  const text = `${GATE} cell c:g rot0 @-16,10,-10,14; wire w c.y @-12,14,-12,20;`;
  equal(fixed(text, true), edited(text, "c.y", "c.z"));
  const allowed = `${text} # nlconv: allow missed-port`;
  equal(fixed(allowed, true), allowed);
  deepEqual(applyFixes(asInputs(text), { lint: true, allow: ["missed-port"] }).applied, []);
});

Deno.test("two explanations are both offered, and neither is applied", () => {
  const text = `type g y:out z:out @-4,0,0,4 y@-1,4 z@-3,4;
    cell c:g rot0 @-14,10,-10,14; wire w c.y @-13,14,-13,20;`;
  equal(fixed(text, true), text);
  deepEqual(offers(text).slice(0, 2), [
    ["guess", edited(text, "c.y", "c.z")],
    ["guess", edited(text, "rot0", "rot180,flip")],
  ]);
});

Deno.test("of orientations that place the ports alike, a cell takes its neighbour's", () => {
  for (const habit of ["rot0", "rot0,flip"]) {
    const text = `type g y:out @-4,0,0,2 y@-1,0,-1,2; cell n:g ${habit} @-18,10,-14,12;
      cell c:g rot180 , flip @-14,10,-10,12; wire w c.y @-11,11,-11,20;`;
    equal(fixed(text, true), edited(text, "rot180 , flip", habit));
  }
});

Deno.test("an unlisted port and a missing orientation are offered in their places", () => {
  const cell = `${GATE} cell c:g rot0 @-16,10,-10,14; cell d:g;`;
  for (
    const [before, after] of [
      ["wire w d.y:-x @-11,10,-11,5;", "wire w d.y:-x -> c.a @-11,10,-11,5;"],
      ["wire w d.y -> d.a\n@-11,10,-11,5;", "wire w d.y -> d.a c.a\n@-11,10,-11,5;"],
      ["wire w -> d.a @-11,14,-11,20;", "wire w c.y -> d.a @-11,14,-11,20;"],
    ]
  ) deepEqual(offers(cell + before), [["guess", cell + after]]);
  deepEqual(offers(`${GATE} cell c:g @-16,10,-10,14;`)[0], [
    "guess",
    `${GATE} cell c:g rot0 @-16,10,-10,14;`,
  ]);
});

Deno.test("quotes that could be meant in another way are left to a person", () => {
  for (
    const text of [
      "signal s ‘Bob’s gate’;",
      "signal s ‘the boys’ gate’;",
      "signal s 'Bob's gate';",
      "signal s “the “fast” one”;",
      "signal s ‘scans\\new’;",
      'signal s "the “fast one;',
      "wire q' a.y; wire r' b.y;",
      "wire q’ a.y; wire r’ b.y;",
    ]
  ) equal(fixed(text), text);
  deepEqual(offers("signal s ‘Bob’s gate’;"), [["guess", 'signal s "Bob’s gate";']]);
  deepEqual(offers("signal s “the “fast” one”;"), [["guess", 'signal s "the “fast” one";']]);
  equal(
    readNetlist("wire q'; wire r';").diagnostics[0].notes[0].message,
    'If this means active low, write "~q"',
  );
  equal(fixed("signal s 'a'; signal t “Bob’s”; # it's"), `signal s "a"; signal t "Bob’s"; # it's`);
});

Deno.test('a "#" that hides the end of a statement is explained, and not fixed', () => {
  for (const text of ['signal clk #ff0000 "Main";', 'signal clk #1 "Main"; # c\nwire w;']) {
    equal(fixed(text), text);
    equal(readNetlist(text).diagnostics[0].notes[0].message.slice(0, 20), '"#" starts a comment');
  }
});

Deno.test("fixes that work are made among any number that do not", () => {
  // Joined, the two names repeat the port before them.
  const stuck = Array.from({ length: 300 }, (_, i) => `type t${i} ab a\u200bb`);
  equal(
    fixed(stuck.map((it, i) => `${it} @.5,0,1,1;\nwire w${i}\n`).join("")),
    stuck.map((it, i) => `${it} @0.5,0,1,1;\nwire w${i};\n`).join(""),
  );
});

Deno.test("a fix keeps the comments between the tokens that it replaces", () => {
  const text = `${GATE} cell c:g rot0 @-16,10,-10,14; wire w c. # note\ny @-12,14,-12,20;`;
  equal(fixed(text, true), edited(text, "c. # note\ny", "c.z # note\n"));
});

Deno.test("an editor is offered no fix that would swallow a statement", () => {
  const analysis = analyse("type t a\nwire b");
  deepEqual(analysis.diagnostics.map(({ fixes }) => passesGuard(analysis, fixes[0])), [
    true,
    false,
  ]);
  equal(fixed("type t a\nwire b"), "type t a;\nwire b;");
});

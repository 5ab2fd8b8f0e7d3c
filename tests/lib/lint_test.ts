import { lint, readNetlist } from "../../lib/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { DEMO_TEXT, edited, printed, read } from "../support/netlists.ts";
import { HIDDEN_KINDS, runExperiment } from "../tools/experiment.ts";
import { generate } from "../tools/generate.ts";

const findings = (text: string) => lint(read(text)).diagnostics;
const codes = (text: string) => findings(text).map((it) => it.code);

Deno.test("the demo chip is clean, and its bond wires are counted as not compared", () => {
  deepEqual(readNetlist(DEMO_TEXT).diagnostics, []);
  deepEqual(lint(read(DEMO_TEXT)), { diagnostics: [], compared: 95, skipped: 20 });
});

const BREAKAGES: Record<string, [edits: string[], code: string, says: RegExp]> = {
  "another cell's port": [
    ["-> ff0.d", "-> fix.in", "p_co.in fix.in", "p_co.in ff0.d"],
    "swapped-ports",
    /"fix.in"/,
  ],
  "~q for q": [
    [
      "ff0.q -> tu0.in",
      "ff0.~q -> tu0.in",
      "wire ~count[0]:state\n\tff0.~q -> td0.in\n\t@-91,126,-91,156;",
      "",
    ],
    "missed-port",
    /Wire "count\[0\]" lists "ff0.~q"[^]*It is drawn to "ff0.q"/,
  ],
  "two inputs swapped": [
    ["sum1.a cy1.b", "sum1.b cy1.b", "sum1.b cy1.a", "sum1.a cy1.a"],
    "swapped-ports",
    /"sum1.b" and "sum1.a"/,
  ],
  "a cell upside down": [
    ["ff2:dff             rot0", "ff2:dff rot180"],
    "wrong-orientation",
    /is rot180, but its wires fit rot0 /,
  ],
  "a buffer facing back": [
    ["ob0:buf             rot0", "ob0:buf rot180"],
    "wrong-orientation",
    /rot0 or rot180,flip/,
  ],
  "a quarter turn": [
    ["ff2:dff             rot0", "ff2:dff rot90"],
    "wrong-orientation",
    /fit rot0 /,
  ],
  "a forgotten drain": [
    ["p_co.in fix.in", "p_co.in"],
    "unlisted-port",
    /ends on "fix.in"[^]*after "->"/,
  ],
  "a branch that stops short": [
    ["@-83,184,-83,196", "@-83,186,-83,196"],
    "wire-in-pieces",
    /gap of 2[^]*-83,186 to -83,184/,
  ],
  "a dropped branch": [
    ["\n\t@-83,184,-83,196", ""],
    "missed-port",
    /"ob0.in", but misses it by 12/,
  ],
  "a type of another size": [
    [
      "type inv:",
      "type wide in y:out @-10,0,0,20 in@-5,0 y@-5,20; type inv:",
      "ob1:buf",
      "ob1:wide",
    ],
    "box-size",
    /12 wide and 10 high[^]*would fit "buf" or "inv"/,
  ],
  "a copied box": [["@-130,196,-120,208", "@-88,196,-78,208"], "same-box", /"ob1" and "ob0"/],
  "a forgotten source": [["sum0.y -> ff0.d", "-> ff0.d"], "no-source", /It is drawn to "sum0.y"/],
  "a missing minus sign": [
    ["@-75,66,-75,96", "@-75,66,75,96"],
    "off-map",
    /minus sign[^]*-75,96\?/,
  ],
  "a box with Y and X swapped": [
    ["@-88,196,-78,208", "@196,-88,208,-78"],
    "off-map",
    /Cell "ob0"[^]*swapped/,
  ],
};

for (const [name, [edits, code, says]] of Object.entries(BREAKAGES)) {
  Deno.test(`the demo chip with ${name} has one finding`, () => {
    const found = findings(edited(DEMO_TEXT, ...edits));
    deepEqual(found.map((it) => it.code), [code], printed(found));
    match(printed(found), says);
    ok(found[0].point);
  });
}

const GATE = "type g a y:out @-4,0,0,4 a@-1,0,-1,4 y@-3,0,-3,4; cell c:g rot0 @-14,10,-10,14;";

Deno.test("crossing a port means nothing, and polylines may join through a port", () => {
  deepEqual(codes(`${GATE} wire over @-5,12,-20,12;`), ["floating-wire"]);
  deepEqual(codes(`${GATE} wire w c.y @-13,5,-13,10 @-13,14,-13,20;`), []);
  deepEqual(codes(`${GATE} wire w c.y @-12,12,-20,12 @-18,5,-18,20;`), []);
});

Deno.test("what is virtual or not drawn yet is skipped", () => {
  const text = `${GATE} cell v:g rot0 @-14,10,-10,14 virtual; cell later:g;
    wire w v.y -> later.a v.a @-50,50,-50,60; wire undrawn c.y -> c.a;`;
  deepEqual(lint(read(text)), { diagnostics: [], compared: 0, skipped: 5 });
});

Deno.test("the tolerance follows js-wire-scale, unless lint-tolerance is set", () => {
  const missBy = (gap: number) => `${GATE} wire w c.y @-13,${14 + gap},-13,20;`;
  deepEqual(codes(missBy(0.1)), []);
  deepEqual(codes(missBy(0.2)), ["missed-port"]);
  deepEqual(codes(`define js-wire-scale 3; ${missBy(0.2)}`), []);
  deepEqual(codes(`define js-wire-scale 3; define lint-tolerance 0.15; ${missBy(0.2)}`), [
    "missed-port",
  ]);
});

Deno.test("a finding links to the map where map-url is set, and can be allowed", () => {
  const text = "wire w c.y @-1,1,-1,5 @-1,6,-1,9; type t y:out; cell c:t;";
  match(
    printed(findings(`define map-url "m/"; ${text}`)),
    /at -1,6: m\/\?view=-1,6,6&mark\[0\]=-1,6$/,
  );
  doesNotMatch(printed(findings(text)), /view=/);
  deepEqual(codes(`# nlconv: allow wire-in-pieces\n${text}`), []);
});

const BOXED = "type g y:out @-4,0,0,4 y@-2,4;";
const ASTRAY = "wire w c.y @-50,50,-50,60 @-90,1,-90,5;";
const WIDE_EXPLANATIONS = {
  "box-size": [`${BOXED} cell c:g rot0 @-14,10,-10,15;`, ASTRAY],
  "off-map": [`${BOXED} cell c:g rot0 @-4,-10,0,-6;`, ASTRAY],
  "same-box": [`${BOXED} cell b:g rot0 @-14,10,-10,14; cell c:g rot0 @-14,10,-10,14;`, ASTRAY],
};

for (const [code, [cell, wire]] of Object.entries(WIDE_EXPLANATIONS)) {
  Deno.test(`an allowed ${code} hides no other finding`, () => {
    const hidden = ["wire-in-pieces", "missed-port"];
    deepEqual(codes(`${cell}\n${wire}`), [code]);
    deepEqual(codes(`${cell} # nlconv: allow ${code}\n${wire}`), hidden);
    const { diagnostics, compared } = lint(read(`${cell}\n${wire}`), { allow: [code] });
    deepEqual([diagnostics.map((it) => it.code), compared], [hidden, 1]);
  });
}

Deno.test("an allowed wire off the map, or without a source, hides no other finding", () => {
  const cell = `${BOXED} type s a; cell c:g rot0 @-14,10,-10,14; cell k:s;`;
  deepEqual(codes(`${cell} wire w c.y @-50,50,50,60; # nlconv: allow off-map`), ["missed-port"]);
  deepEqual(codes(`${cell} wire w -> k.a @-12,14,-12,20; # nlconv: allow no-source`), [
    "unlisted-port",
  ]);
});

const REVERSED_BUS = `type reg d0 d1 d2 d3 @-8,0,0,4 d0@-1,0 d1@-3,0 d2@-5,0 d3@-7,0;
  type one y:out;
  ${
  [0, 1, 2, 3].map((bit) =>
    `cell s${bit}:one; wire b${bit} s${bit}.y -> r.d${3 - bit} @-${11 + 2 * bit},14,-${
      11 + 2 * bit
    },20;`
  ).join("\n")
}
  cell r:reg rot0 @-18,20,-10,24;`;

Deno.test("a reversed bus gets both explanations, and is still found when one is allowed", () => {
  deepEqual(codes(REVERSED_BUS), ["wrong-orientation"]);
  match(
    printed(findings(REVERSED_BUS)),
    /fit rot180,flip[^]*Or the wires list the wrong ports: "b0" is drawn to "r.d0", /,
  );
  const { diagnostics } = lint(read(REVERSED_BUS), { allow: ["wrong-orientation"] });
  deepEqual(diagnostics.map((it) => it.code), Array(4).fill("missed-port"));
  deepEqual(codes(`${REVERSED_BUS} # nlconv: allow wrong-orientation`), []);
});

Deno.test("a rail that stops above the last of a row of ports is not taken to end on it", () => {
  const row = `${GATE} wire a -> c.a @-11,5,-11,10; wire y c.y @-13,14,-13,20; cell s:g;`;
  const ending = (points: string) =>
    codes(`${row} wire w s.y @${points};`).filter((code) => code !== "no-source");
  deepEqual(ending("-5,12,-13,12"), []);
  deepEqual(ending("-20,12,-13,12"), ["foreign-port"]);
});

Deno.test("only a define within one slip of a known one is taken for a mistake", () => {
  for (const name of ["PNG-scale", "js_wire_scale", "hdl-modul"]) {
    deepEqual(codes(`define ${name} 1;`), ["misspelt-define"], name);
  }
  deepEqual(codes("define hdl-mode 1; define author 1; define png-scale 1;"), []);
});

Deno.test("a tag counts as tested even inside what another tag drops", () => {
  const text = "type t y:out; cell c:t; wire:sim w c.y:debug;";
  deepEqual(lint(read(text, { conditions: ["debug"] })).diagnostics, []);
});

Deno.test("a generated chip, with wires long enough to be indexed, is clean until one is cut", () => {
  const text = generate(1, 7);
  deepEqual(codes(text), []);
  deepEqual(codes(text.replace(/(wire bus\[3\][^@]*)@\S+/, "$1")), ["wire-in-pieces"]);
});

Deno.test("the experiment finds every kind of mistake in the demo chip, and is seeded", () => {
  const experiment = () => runExperiment([{ name: "demo.nl", content: DEMO_TEXT }], 20, 1);
  const results = experiment();
  deepEqual(results.map((it) => it.made), [20, 20, 20, 20, 20]);
  for (const { kind, found } of results) equal(found, 20, kind);
  deepEqual(experiment(), results);
});

Deno.test("the experiment finds a wrong enable that is drawn as it is typed", () => {
  const results = runExperiment([{ name: "demo.nl", content: DEMO_TEXT }], 5, 1, HIDDEN_KINDS);
  const { made, found } = results.find(({ kind }) => kind.includes("enable"))!;
  deepEqual([made, found], [5, 5]);
});

Deno.test("the experiment names the pin of each hidden mistake that it misses", () => {
  const results = runExperiment([{ name: "demo.nl", content: DEMO_TEXT }], 3, 1, HIDDEN_KINDS);
  deepEqual(results.flatMap(({ missed }) => missed), ["ff2.q", "ff0.q", "ff0.~{q}"]);
});

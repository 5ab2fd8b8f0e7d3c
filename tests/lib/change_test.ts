import { applyChange, renamesIn } from "../../lib/edit/apply_change.ts";
import { analyse } from "../../lib/mod.ts";
import { fromOneLine, toOneLine } from "../../lib/syntax/spell.ts";
import { deepEqual, equal, throws } from "../support/assert.ts";

const TYPES = { name: "types.nl", content: "type t a b y:out; cell p:t; cell q:t;" };

function changed(content: string, change) {
  const analysis = analyse([TYPES, { name: "chip.nl", content }]);
  return applyChange(change, analysis).inputs[1].content;
}

const line = [{ y: -1, x: 1 }, { y: -1, x: 2 }], POINTS = "@-1.00,1.00,-1.00,2.00";
const branch = (...pins: string[]) => ({
  kind: "add-branch",
  wire: "w",
  line,
  connect: pins.map((it) => ({ cell: it[0], port: it[2] })),
});
const describe = (of: string, text: string) => ({ kind: "describe", of, name: "u", text });
const DELETE = { kind: "delete", of: "cell", name: "u" };
const ADD = {
  kind: "add",
  statements: [{ kind: "cell", name: "n", type: "t" }],
  files: { cell: "chip.nl" },
};

const CASES: [before: string, change: object, after: string][] = [
  ["wire w;", branch("p.a", "q.y"), `wire w q.y -> p.a ${POINTS};`],
  ['wire w -> "d";', branch("p.a"), `wire w -> p.a ${POINTS} "d";`],
  [
    "wire w\n\t-> p.a:x # c\n\t@0,0,0,1;",
    branch("q.y", "q.b"),
    `wire w q.y\n\t-> p.a:x q.b # c\n\t@0,0,0,1\n\t${POINTS};`,
  ],
  ['cell u:t spare attrib "k";', describe("cell", "d"), 'cell u:t spare "d" attrib "k";'],
  ['type u a DOC "url";', describe("type", "d"), 'type u a "d" DOC "url";'],
  ['wire u\n  "one " "two";', describe("wire", "d"), 'wire u\n  "d";'],
  ['wire u "old" ;', describe("wire", ""), "wire u ;"],
  [
    "cell u:t; # stays\nalias cell v -> u;\nalias cell x -> v;\nwire w u.y ->\n  u.a u.b:x p.a;\n",
    DELETE,
    "# stays\nwire w ->\n  p.a;\n",
  ],
  ["cell:x u:t;\ncell:-x u:t;\n", DELETE, "cell:x u:t;\n"],
  ["cell u:t @-2,0,0,4 a@-2,0;", {
    kind: "turn-cell",
    cell: "u",
    by: { rotation: 90, flipped: false },
  }, "cell u:t rot90 @-3.00,1.00,1.00,3.00 a@1.00,1.00;"],
  ["cell u:t rot90 @-2,0,0,4;", {
    kind: "turn-cell",
    cell: "u",
    by: { rotation: 0, flipped: true },
  }, "cell u:t rot270,flip @-2,0,0,4;"],
  [
    "cell u:t @-2,0,0,4 a@-2,0;",
    { kind: "move-cell", cell: "u", by: { y: 0, x: 0.1 } },
    "cell u:t @-2,0.10,0,4.10 a@-2,0.10;",
  ],
  [
    'cell u:t "a\\\\nb\\q. "  # one\n  # two\n  "End.";',
    describe("cell", fromOneLine(`${toOneLine("a\\nbq. End.")} More`)),
    'cell u:t "a\\\\nb\\q. "  # one\n  # two\n  "End. More";',
  ],
  ['wire u "a" # one\n "b" # two\n "c";', describe("wire", "x"), 'wire u "x" # one\n # two\n ;'],
  ['wire u "a" # one\n "b";', describe("wire", ""), "wire u # one\n ;"],
  ["type u a doc;", describe("type", "d"), 'type u a doc:in "d";'],
  ['type u DOC doc "url";', describe("type", "d"), 'type u DOC:in "d" doc "url";'],
  ["# nlconv: allow box-size\ncell u:t;\ncell v:t;\n", DELETE, "cell v:t;\n"],
  ["cell v:t; cell u:t; # nlconv: allow box-size\n", DELETE, "cell v:t;\n"],
  ["cell u # one\n:t;\nwire w u. # two\n  y;\n", DELETE, "# one\nwire w # two\n  ;\n"],
  ["# nlconv: allow box-size", ADD, "cell n:t;\n# nlconv: allow box-size"],
  [
    "cell u:t @- # sign\n 2,0,0,4;",
    { kind: "move-cell", cell: "u", by: { y: 1, x: 0 } },
    "cell u:t @-1.00 # sign\n ,0,1.00,4;",
  ],
  ["wire w\n\tp.y\n\t@0,0,0,1;", {
    kind: "move-corner",
    wire: "w",
    line: 0,
    corner: 0,
    to: { y: 0, x: 0 },
    disconnect: { cell: "p", port: "y" },
    connect: { cell: "q", port: "a" },
  }, "wire w -> q.a\n\t@0,0,0,1;"],
  ["", ADD, "cell n:t;\n"],
  ["# No line end", ADD, "# No line end\n\ncell n:t;\n"],
  ["cell m:t;\r\n", ADD, "cell m:t;\r\ncell n:t;\r\n"],
];

Deno.test("a change on the map edits only its own text", () => {
  for (const [before, change, after] of CASES) equal(changed(before, change), after);
});

Deno.test("a change that cannot be made says why", () => {
  throws(() => changed("", { ...DELETE, of: "type", name: "t" }), /still has cells, such as "p"/);
  throws(() => changed("wire v p.y; wire w;", branch("p.y")), /is on two wires/);
  throws(() => changed("", DELETE), /Unknown cell "u"/);
});

const all = (...changes: object[]) => ({ kind: "all", changes });
const rename = (name: string, to: string, of = "cell") => ({ kind: "rename", of, name, to });
const move = (cell: string) => ({ kind: "move-cell", cell, by: { y: 0, x: 1 } });
const moveCorner = (line: number, corner: number, x: number) => (
  { kind: "move-corner", wire: "w", line, corner, to: { y: 0, x } }
);

Deno.test("changes compose, each against the result of the one before", () => {
  const deleteWire = { ...DELETE, of: "wire", name: "w" };
  equal(changed("cell u:t;\n# c\nwire w u.y -> p.a;\n", all(DELETE, deleteWire)), "# c\n");
  equal(
    changed("cell u:t @0,0,1,1;", all(rename("u", "v"), all(move("v"), move("v")))),
    "cell v:t @0,2.00,1,3.00;",
  );
  equal(changed("wire w;", all()), "wire w;");
  throws(() => changed("cell u:t @0,0,1,1;", all(rename("u", "v"), move("u"))), /Unknown cell "u"/);
});

Deno.test("the netlist may have an error between two steps", () => {
  const steps = all(branch("p.y"), { ...DELETE, of: "wire", name: "v" });
  equal(changed("wire v p.y;\nwire w;", steps), `wire w p.y ${POINTS};`);
});

Deno.test("steps that are planned together give the same text as one at a time", () => {
  const before = "cell u:t @0,0,1,2; cell v:t @0,4,1,5;\nwire w @0,0,0,1;\n";
  const steps = [
    move("u"),
    move("v"),
    { kind: "turn-cell", cell: "u", by: { rotation: 90, flipped: false } },
    describe("cell", "d"),
    moveCorner(0, 0, 7),
    moveCorner(0, 0, 0),
    moveCorner(0, 1, 8),
    { ...moveCorner(0, 1, 9), connect: { cell: "p", port: "b" } },
    branch("q.a"),
    ADD,
  ];
  for (const first of steps) {
    for (const second of steps.filter((it) => it !== first || /^(move|turn)-cell/.test(it.kind))) {
      equal(changed(before, all(first, second)), changed(changed(before, first), second));
    }
  }
  const onNewBranch = [branch(), moveCorner(1, 0, 3)];
  equal(changed(before, all(...onNewBranch)), onNewBranch.reduce(changed, before));
});

Deno.test("each rename of a change leads to the last name", () => {
  const exchange = all(
    rename("a", "t"),
    rename("t", "x", "wire"),
    rename("b", "a"),
    rename("t", "b"),
  );
  deepEqual(
    renamesIn(all(move("a"), exchange)).map(({ kind, from, to }) => `${kind} ${from} ${to}`),
    ["cell a b", "wire t x", "cell b a", "cell t b"],
  );
});

Deno.test("a removal takes the last line's `;` up, unless a comment would hide it", () => {
  const lines = (count: number) => Array(count).fill(line);
  const keeping = (count: number) => ({
    kind: "redraw-wire",
    wire: "w",
    from: lines(3),
    to: lines(count),
  });
  const wire = (count: number) => `wire w p.y${`\n\t${POINTS}`.repeat(count)}`;
  for (const count of [0, 1, 2]) equal(changed(`${wire(3)};`, keeping(count)), `${wire(count)};`);
  equal(changed(`${wire(3)};`.replaceAll("\n", "\r\n"), keeping(0)), "wire w p.y;");
  equal(changed(`${wire(2)} # note\n\t${POINTS};`, keeping(2)), `${wire(2)} # note\n\t;`);
  const describing = { kind: "describe", of: "wire", name: "w", text: "" };
  equal(changed('wire w\n  "Clock"; # note\n', describing), "wire w; # note\n");
});

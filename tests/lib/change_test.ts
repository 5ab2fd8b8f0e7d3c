import { planChange } from "../../lib/edit/plan_change.ts";
import { revise } from "../../lib/edit/revise.ts";
import { analyse } from "../../lib/mod.ts";
import { equal, throws } from "../support/assert.ts";

const TYPES = { name: "types.nl", content: "type t a b y:out; cell p:t; cell q:t;" };

function changed(content: string, change) {
  const analysis = analyse([TYPES, { name: "chip.nl", content }]);
  return revise(analysis, planChange(change, analysis)).inputs[1].content;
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

import { diffNetlists, formatDiff } from "../../lib/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { times } from "../support/extremes.ts";
import { DEMO_TEXT, edited, fixture, read } from "../support/netlists.ts";
import { generate } from "../tools/generate.ts";
import { compareRevision, revise } from "../tools/revisions.ts";

const diff = (old: string, now: string) => diffNetlists(read(old), read(now));
const lines = (old: string, now: string) =>
  diff(old, now).map((it) =>
    [it.change, it.pin ?? it.kind, it.old, it.new, it.field, it.wires, it.ambiguous && "?"]
      .filter(Boolean).join(" ")
  );

Deno.test("exactly the renames and the changes that were made at random are reported", () => {
  for (let seed = 0; seed < 200; seed++) {
    const share = [0.1, 0.5, 1][seed % 3];
    const renamed = { cell: share, wire: share, type: share, port: share };
    const recipe = {
      renamed,
      exchanges: seed % 2 === 0,
      movedPins: seed % 4,
      hasOtherChanges: true,
    };
    const result = compareRevision(revise(DEMO_TEXT, recipe, seed));
    deepEqual(
      result,
      { missed: [], wrong: [], ambiguous: 0 },
      `Seed ${seed}: ${JSON.stringify(result)}`,
    );
  }
});

Deno.test("the same holds without geometry", () => {
  for (let seed = 0; seed < 60; seed++) {
    const share = [0.1, 0.5, 1][seed % 3];
    const recipe = {
      renamed: { cell: share, wire: share },
      exchanges: seed % 2 === 0,
      movedPins: seed % 2,
      isUndrawn: true,
    };
    const { missed, wrong } = compareRevision(revise(DEMO_TEXT, recipe, seed));
    deepEqual([missed, wrong], [[], []], `Seed ${seed}: ${missed} / ${wrong}`);
  }
});

Deno.test("five moved pins are found in a large chip in which every name is another's", () => {
  const recipe = { renamed: { cell: 1, wire: 1 }, exchanges: true, movedPins: 5 };
  deepEqual(compareRevision(revise(generate(1), recipe, 1)), {
    missed: [],
    wrong: [],
    ambiguous: 0,
  });
});

Deno.test("a netlist does not differ from itself", () => {
  for (const text of ["", DEMO_TEXT, fixture("every_statement.nl"), fixture("awkward_names.nl")]) {
    equal(formatDiff(diff(text, text)), "The netlists do not differ.\n");
  }
});

const CHIP = `type src p:out q:out; type nand a b y:out; type nor a b y:out "Nor"; type inv a y:out;
  cell s:src; cell g:nand; cell i:inv; cell j:inv;
  wire p s.p -> g.a; wire q s.q -> g.b; wire n g.y -> i.a j.a; wire z i.y;`;

/** Replacements in `CHIP`, and what they give. */
const REVISIONS: [string[], string[]][] = [
  [["-> g.a", "-> g.B", "-> g.b", "-> g.a", "g.B", "g.b"], [
    "reconnected g.a p q",
    "reconnected g.b q p",
  ]],
  [["p s.p", "p s.Q", "q s.q", "q s.p", "s.Q", "s.q"], [
    "reconnected s.p p q",
    "reconnected s.q q p",
  ]],
  [["wire p", "wire Q", "wire q", "wire p", "wire Q", "wire q"], [
    "renamed wire q p",
    "renamed wire p q",
  ]],
  [["nand a b", "nand b a", "g.a", "g.B", "g.b", "g.a", "g.B", "g.b"], [
    "renamed port nand.a nand.b",
    "renamed port nand.b nand.a",
  ]],
  [["nand a b", "nand b a"], []],
  [["g:nand", "g:nor"], ["changed cell g g type"]],
  [["i.a j.a;", "i.a; wire m -> j.a;"], ["reconnected j.a n m", "changed wire n n split n,m"]],
  [["wire q s.q -> g.b;", "", "-> g.a", "-> g.a g.b"], [
    "reconnected g.b q p",
    "reconnected s.q q",
    "changed wire p p merged p,q",
  ]],
  [["cell j:inv;", "", " j.a", ""], ["removed cell j"]],
  [["wire z i.y;", "wire out i.y; alias wire z -> out;"], ["renamed wire z out"]],
  [["wire z i.y;", "wire z i.y; alias wire out -> z;"], ["changed wire z z aliases"]],
  [["cell j:inv;", "cell j:inv spare; logic inv: y = !a; define x 1;"], [
    "changed cell j j flags",
    "changed type inv inv logic",
    "added define x value",
  ]],
  [["cell j:inv;", 'cell j:inv @0,0,1,1; label "x" @1,1;'], ["changed netlist geometry"]],
];

for (const [replacements, wanted] of REVISIONS) {
  Deno.test(`${replacements.join(" / ")} gives ${wanted.join(", ") || "nothing"}`, () => {
    deepEqual(lines(CHIP, edited(CHIP, ...replacements)), wanted);
  });
}

Deno.test("a wire keeps its name when a larger one is merged into it, or split off it", () => {
  const cells = Array.from({ length: 8 }, (_, i) => `c${i}`), pins = cells.map((it) => `${it}.a`);
  const chip = `type inv a y:out; ${["s", "d", ...cells].map((it) => `cell ${it}:inv;`).join("")}`;
  const apart = `${chip} wire k s.y -> d.a; wire k_2 -> ${pins.join(" ")};`;
  const whole = `${chip} wire k s.y -> d.a ${pins.join(" ")};`;
  deepEqual(lines(apart, whole), [
    ...pins.map((pin) => `reconnected ${pin} k_2 k`),
    "changed wire k k merged k,k_2",
  ]);
  deepEqual(lines(whole, apart), [
    ...pins.map((pin) => `reconnected ${pin} k k_2`),
    "changed wire k k split k,k_2",
  ]);
});

Deno.test("a type or a group that all its members leave for another is not renamed", () => {
  const cells = (what: string) => `cell a:${what}; cell b:${what};`;
  const retyped = ["changed cell a a type", "changed cell b b type"];
  const types = "type tinv in y:tri; type tbuf in y:tri;";
  deepEqual(lines(types + cells("tinv"), types + cells("tbuf")), retyped);

  const logic = "logic tinv: y = !in; logic tbuf: y = in;";
  const described = 'type tinv in y:tri "Inverts"; type tbuf in y:tri "Repeats";';
  deepEqual(lines(types + logic + cells("tinv"), described + logic + cells("tbuf")), [
    ...retyped,
    "changed type tbuf tbuf description",
    "changed type tinv tinv description",
  ]);

  const groups = "type t y:out; category f:red; category g:red;";
  deepEqual(lines(groups + cells("t -> f"), groups + cells("t -> g")), [
    "changed cell a a category",
    "changed cell b b category",
  ]);
});

Deno.test("a group's colour and its one member together outweigh its name", () => {
  const chip = (red: string, blue: string) =>
    `type t y:out; type u; category ${red}:red; category ${blue}:blue;
    cell a:t -> ${red}; cell b:u -> ${blue};`;
  deepEqual(lines(chip("f", "g"), chip("g", "f")), [
    "renamed category g f",
    "renamed category f g",
  ]);
});

const twins = (a: string, b: string) =>
  `type t a y:out; cell ${a}:t; cell ${b}:t; wire i -> ${a}.a ${b}.a; wire o ${a}.y ${b}.y;`;

Deno.test("of two equally good matches it chooses neither, and says so", () => {
  const [old, now] = [twins("a", "b"), twins("x", "y")];
  deepEqual(lines(old, now), [
    "removed cell a ?",
    "removed cell b ?",
    "added cell x ?",
    "added cell y ?",
  ]);
  match(
    formatDiff(diff(old, now)),
    /Equally good matches[^]*`a` is ambiguous: it may now be `x` or `y`/,
  );
});

Deno.test("an alias tells two equal cells apart", () => {
  const aliases = "alias cell a -> y; alias cell b -> x;";
  deepEqual(lines(twins("a", "b"), twins("x", "y") + aliases), [
    "renamed cell b x",
    "renamed cell a y",
  ]);
});

Deno.test("their own names tell them apart too, while the names around them are exchanged", () => {
  const now = edited(twins("a", "b"), "wire i", "wire O", "wire o", "wire i", "wire O", "wire o");
  deepEqual(lines(twins("a", "b"), now), ["renamed wire o i", "renamed wire i o"]);
});

Deno.test("two wires have exchanged names only if that explains two of every three pins", () => {
  const exchanged = (count: number) => {
    const chip = (first: string, second: string) =>
      `type s y:out; type t y:out; type a a; type b a; cell s:s; cell t:t;
      ${times(count, (i) => `cell a${i}:a; cell b${i}:b;`)}
      wire k s.y -> ${times(count, (i) => `${first}${i}.a`)};
      wire m t.y -> ${times(count, (i) => `${second}${i}.a`)};`;
    return [chip("a", "b"), chip("b", "a")] as const;
  };
  deepEqual(lines(...exchanged(2)), [
    "reconnected a0.a k m",
    "reconnected a1.a k m",
    "reconnected b0.a m k",
    "reconnected b1.a m k",
  ]);
  deepEqual(lines(...exchanged(3)), [
    "reconnected s.y k k",
    "reconnected t.y m m",
    "renamed wire m k",
    "renamed wire k m",
  ]);
  match(formatDiff(diff(...exchanged(3))), /`s.y` was on the old `k`, and is on another wire that/);
});

Deno.test("a cell with another name and another type is known by its wires", () => {
  deepEqual(lines(CHIP, CHIP.replace("g:nand", "h:nor").replaceAll(" g.", " h.")), [
    "changed cell g h type",
    "renamed cell g h",
  ]);
});

Deno.test("an alias alone, or a place alone, is enough to follow a cell", () => {
  const types = "type t y:out; type u p:out q:out;",
    wanted = ["changed cell a b type", "renamed cell a b"];
  deepEqual(lines(`${types} cell a:t;`, `${types} cell b:u; alias cell a -> b;`), wanted);
  deepEqual(lines(`${types} cell a:t @0,0,1,1;`, `${types} cell b:u @0,0,1,1;`), wanted);
});

const GATES = "type inv a y:out; type nand a b y:out;";

Deno.test("a structure that occurs once outweighs names that have been passed along", () => {
  const old = `${GATES} cell p:nand; cell q:inv; cell r:nand;
    wire u p.y; wire v q.y -> p.b r.b; wire w r.y -> p.a q.a;`;
  const now = `${GATES} cell q:nand; cell r:inv; cell p:nand;
    wire v q.y; wire w r.y -> q.b; wire u p.y -> q.a r.a p.b;`;
  deepEqual(lines(old, now), [
    "reconnected p.b v u",
    ...["r p", "p q", "q r"].map((names) => `renamed cell ${names}`),
    ...["w u", "u v", "v w"].map((names) => `renamed wire ${names}`),
  ]);
});

Deno.test("one pin on a small wire is enough to follow a renamed cell", () => {
  const old = `${GATES} cell p:inv; cell q:nand; wire u p.y -> q.a; wire v q.y -> p.a q.b;`;
  const now = `${GATES} cell r:inv; cell p:nand; wire u r.y -> p.a p.b; wire w p.y -> r.a;`;
  deepEqual(lines(old, now), [
    "reconnected p.b v u",
    "renamed cell q p",
    "renamed cell p r",
    "renamed wire v w",
  ]);
});

Deno.test("a cell that goes and an unrelated one that comes are no rename", () => {
  const now = edited(
    DEMO_TEXT,
    "cell fix:inv ",
    "cell other:inv ",
    "@-247,162,-237,174",
    "@-7,2,-17,14",
    " fix.in",
    "",
  );
  deepEqual(lines(DEMO_TEXT, now), ["removed cell fix", "added cell other"]);
});

Deno.test("two cells that change places keep their names", () => {
  const now = edited(
    DEMO_TEXT,
    "cell sum1",
    "cell SUM",
    "cell sum2",
    "cell sum1",
    "cell SUM",
    "cell sum2",
  );
  deepEqual(lines(DEMO_TEXT, now), ["moved cell sum1 sum1 box", "moved cell sum2 sum2 box"]);
});

Deno.test("places show an exchange of names where the connections have nothing to say", () => {
  const chip = (a: string, b: string) =>
    `type t y:out; cell ${a}:t @0,0,1,1; cell ${b}:t @2,2,3,3;`;
  deepEqual(lines(chip("a", "b"), chip("b", "a")), ["renamed cell b a", "renamed cell a b"]);
});

Deno.test("what refers to a renamed thing has not changed", () => {
  const chip = (type: string, cell: string, group: string) =>
    `define hdl-port "${cell}"; define default-doc-url "http://x/#%t"; category ${group}:red;
    type ${type} y:out; cell ${cell}:${type} -> ${group}; wire w ${cell}.y;`;
  deepEqual(lines(chip("t", "c", "f"), chip("pins", "edge", "io")), [
    "renamed cell c edge",
    "renamed type t pins",
    "renamed category f io",
  ]);
});

Deno.test("a type's documentation has changed only if it differs in more than the type's name", () => {
  const type = (name: string, url: string) => `type ${name} y:out "Source" doc "${url}";`;
  for (const url of ["http://x/t.html", "http://x/%t.html", "http://x/%t?t=(%t)"]) {
    deepEqual(lines(type("t", url), type("pins", url)), ["renamed type t pins"], url);
  }
  const [{ field, from, to }] = diff(type("t", "http://x/%t.html"), type("t", "http://y/t.html"));
  deepEqual([field, from, to], ["documentation", "http://x/t.html", "http://y/t.html"]);
});

Deno.test("the report has its order, places and links, counts what is many, and holds no markup", () => {
  const now = edited(
    DEMO_TEXT,
    "ff1.~q -> td1.in",
    "ff1.~q",
    "tu1.in sum1.b",
    "tu1.in td1.in sum1.b",
    '"Clock driver."',
    '"`@you` <b>"',
  )
    .replaceAll("ob3", "last").replaceAll(",224,", ",225,").replaceAll(",156\n", ",157\n");
  const report = formatDiff(diff(DEMO_TEXT, now), { mapUrl: "http://map/" });
  match(
    report,
    /^\*\*1 pin reconnected.\*\* 1 cell renamed.\n\n## Connections[^]*## Renames[^]*## Geometry/,
  );
  match(
    report,
    /`td1.in` was on `~count\[1\]`, and is on `count\[1\]` \(`<input>:\d+` → `<input>:\d+`, \[map\]\(http:\/\/map\/\?view=c:td1&mark/,
  );
  ok(report.includes("`` `@you` <b> ``"));
  const shifted = formatDiff(diff(DEMO_TEXT, DEMO_TEXT.replace(/(rot0 +@-\d+)/g, "$1.5")));
  match(shifted, /- 24 cells: box changed/);
  doesNotMatch(shifted, /sum0/);
});

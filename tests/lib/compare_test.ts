import { compareCircuits } from "../../lib/compare/compare.ts";
import type { Comparison } from "../../lib/compare/comparison.ts";
import { flatten } from "../../lib/query/flatten.ts";
import { gateMesh, memoryArray, shiftRegisters } from "../support/arrays.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { readComputer } from "../support/computer.ts";
import { disguise, makeSlip, sketchOf, SLIPS } from "../support/disguise.ts";
import { times } from "../support/extremes.ts";
import { DEMO_TEXT, edited, named, read } from "../support/netlists.ts";
import { Random } from "../support/random.ts";
import { generate } from "../tools/generate.ts";

const flat = (text: string) => flatten({ top: read(text), modules: new Map() });
const compare = (a: string, b: string) => compareCircuits([flat(a), flat(b)]);
const namesOf = (things: readonly { name: string }[]) => things.map(({ name }) => name).join(" ");
const causes = ({ disagreements }: Comparison) =>
  disagreements.map(({ cause, cells: [a] }) => `${cause} ${namesOf(a)}`);
// A failed assertion would print a cell with all that it leads to.
const choicesIn = ({ choices }: Comparison) => choices.map(namesOf);
const onlyIn = ({ only }: Comparison) => only.map(({ message }) => message);
const partnerOf = ({ pairs }: Comparison, name: string) =>
  pairs.find(({ cells: [a] }) => a.name === name)?.cells[1].name;

const LOGIC = `
logic not: y = !in; logic big: y = !in; logic and2: y = a & b; logic or2: y = a | b;
logic mux: y = d1 & sel | d0 & !sel;
logic dff: q = 0 if !~r, q = d on clk, ~q = !q;`;

/** Five flip-flops in a row, with gates between them that make each one different. */
const CHIP = `
type pad i:out; type sink o; type not in y:out; type big in y:out;
type and2 a b y:out; type or2 a b y:out; type mux d0 d1 sel y:out;
type dff d clk ~r q:out ~q:out;
cell clk:pad; cell reset:pad; cell data:pad; cell mode:pad; cell out:sink;
cell f0:dff; cell f1:dff; cell f2:dff; cell f3:dff; cell f4:dff;
cell n0:not; cell n1:not; cell n2:not; cell strong:big;
cell a0:and2; cell a1:and2; cell a2:and2; cell o0:or2; cell o1:or2; cell o2:or2;
cell m0:mux; cell m1:mux; cell m2:mux; cell m3:mux; cell m4:mux;
wire pad_clk clk.i -> strong.in;
wire clk strong.y -> f0.clk f1.clk f2.clk f3.clk f4.clk;
wire reset reset.i -> f0.~r f1.~r f2.~r f3.~r f4.~r;
wire mode mode.i -> m0.sel m1.sel m2.sel m3.sel m4.sel;
wire data data.i -> m0.d0 n0.in;
wire n0 n0.y -> m0.d1 a2.b;
wire m0 m0.y -> f0.d;
wire q0 f0.q -> a0.a m1.d0 o2.b;
wire a0 a0.y -> m1.d1;
wire m1 m1.y -> f1.d;
wire q1 f1.q -> o0.a m2.d0;
wire o0 o0.y -> n1.in;
wire n1 n1.y -> m2.d1;
wire m2 m2.y -> f2.d;
wire q2 f2.q -> a0.b a1.a m3.d0;
wire a1 a1.y -> o1.a;
wire o1 o1.y -> m3.d1;
wire m3 m3.y -> f3.d;
wire q3 f3.q -> o0.b a2.a m4.d0;
wire a2 a2.y -> o2.a;
wire o2 o2.y -> m4.d1;
wire m4 m4.y -> f4.d;
wire q4 f4.q -> a1.b o1.b n2.in;
wire n2 n2.y -> out.o;`;

const against = (...edits: string[]) => compare(CHIP + LOGIC, edited(CHIP, ...edits));

Deno.test("a chip agrees with a copy that shares no name with it", () => {
  for (const text of [CHIP, CHIP + LOGIC, DEMO_TEXT, generate(0.1)]) {
    const copy = disguise(sketchOf(read(text)), new Random(1)), found = compare(text, copy.text);
    ok(found.isRelated && !found.usedNames);
    deepEqual(causes(found), []);
    ok(found.pairs.length >= read(text).cells.length - 1);
  }
  const { text, originalOf } = disguise(sketchOf(read(CHIP)), new Random(2));
  const { pairs, choices } = compare(CHIP, text);
  ok(pairs.every(({ cells: [a, b] }) => originalOf.get(b.name) === a.name));
  equal(choices.length, 0);
});

Deno.test("the dictionary says which types and ports correspond", () => {
  const theirs = CHIP.replaceAll("dff", "flop").replaceAll("~r", "clear").replace(/\bd0\b/g, "low");
  const { entries } = compare(CHIP, theirs).dictionary;
  const entry = (name: string) => {
    const { types, pairs } = entries.find(({ types }) => types[0].name === name)!;
    return [types, ...pairs].map(namesOf);
  };
  deepEqual(entry("dff"), ["dff flop", "d d", "clk clk", "~{r} clear", "q q", "~{q} ~{q}"]);
  deepEqual(entry("mux"), ["mux mux", "d0 low", "d1 d1", "sel sel", "y y"]);
});

Deno.test("a pin on another wire is one disagreement, at that pin", () => {
  const found = against("a0.b a1.a", "a1.a", "o0.b a2.a", "o0.b a2.a a0.b");
  deepEqual(causes(found), ["moved a0"]);
  const [{ message, pins, wires }] = found.disagreements;
  equal(message, 'In A, "a0.b" is on "q2". In B, "a0.b" is on "q3".');
  deepEqual(pins.map((own) => own.map(({ port }) => port.name)), [["b"], ["b"]]);
  deepEqual(wires.map(namesOf), ["q2 q3", "q3 q2"]);
  deepEqual(found.pairs.filter((it) => it.status === "differs").map((it) => it.cells[0].name), [
    "a0",
  ]);
});

Deno.test("pins that have changed places are one disagreement", () => {
  deepEqual(causes(against("m2.d0", "m2.D", "m2.d1", "m2.d0", "m2.D", "m2.d1")), ["moved m2"]);
  deepEqual(causes(against("m1.d0", "m1.D", "m3.d0", "m1.d0", "m1.D", "m3.d0")), ["moved m1 m3"]);
});

Deno.test("a loose pin, a cut and a short each name their cause", () => {
  const message = (...edits: string[]) => against(...edits).disagreements.map((it) => it.message);
  deepEqual(message("o0.b a2.a", "a2.a"), [
    'In A, "o0.b" is on "q3". In B, "o0.b" is not connected.',
  ]);
  deepEqual(message("f2.~r f3.~r f4.~r;", "f2.~r; wire rest -> f3.~r f4.~r;"), [
    'In A, "f3.~r" and "f4.~r" are on "reset". ' +
    'In B, "f3.~r" and "f4.~r" are on "rest", apart from "reset".',
  ]);
  match(
    message("f2.q -> a0.b", "f2.q; wire rest -> a0.b")[0],
    /apart from "rest"\. That leaves "a0\.b", "a1\.a" and "m3\.d0" without a driver\.$/,
  );
  const short = against(
    "wire m4 m4.y -> f4.d;",
    "",
    "wire reset reset.i ->",
    "wire reset unchecked reset.i m4.y -> f4.d",
  );
  deepEqual(causes(short).map((it) => it.split(" ").slice(0, 3)), [["split", "f4", "m4"]]);
  match(short.disagreements[0].message, /on "m4", apart from "reset"\. In B, .* on "reset"\.$/);
});

Deno.test("the wrong output of a flip-flop names the flip-flop too", () => {
  const chip = edited(CHIP, "wire n2 n2.y -> out.o;", "wire n2 f4.~q -> out.o;");
  const found = compare(chip + LOGIC, edited(chip, "f4.~q -> out", "f3.~q -> out"));
  deepEqual(causes(found), ["moved out"]);
  const lone = edited(
    CHIP,
    "a0.b a1.a m3.d0",
    "a0.b",
    "wire q3 f3.q ->",
    "wire q3 f3.q -> a1.a m3.d0",
  );
  const wrong = compare(lone + LOGIC, edited(lone, "f2.q ->", "f2.~q ->"));
  deepEqual(causes(wrong), ["moved a0 f2"]);
  match(wrong.disagreements[0].message, /from "f2\.q"\. .* from "f2\.~q"\.$/);
});

Deno.test("an inverter too many stands between the two parts of a wire", () => {
  const found = against(
    "m3.y -> f3.d;",
    "m3.y -> extra.in; cell extra:not; wire x extra.y -> f3.d;",
  );
  equal(found.disagreements.length, 1);
  match(found.disagreements[0].message, /on "x", with "extra" between that and "m3"\.$/);
  deepEqual(onlyIn(found), [
    'Only B has "extra", attached at "m3" and "x".',
  ]);
});

Deno.test("a cell whose type breaks the dictionary is a disagreement", () => {
  const found = against("cell a1:and2", "cell a1:or2");
  deepEqual(causes(found), ["type a1"]);
  equal(
    found.disagreements[0].message,
    'In A, "a1" has the type "and2". In B, "a1" has the type "or2".',
  );
});

Deno.test("types that are used alike disagree if their logic differs", () => {
  deepEqual(causes(compare(CHIP + LOGIC, CHIP + LOGIC.replace("a | b", "!(!a & !b)"))), []);
  deepEqual(causes(compare(CHIP + LOGIC, CHIP + LOGIC.replace("a | b", "a ^ b"))), [
    "logic o0 o1 o2",
  ]);
});

Deno.test("exchanged inputs are counted apart where the logic allows them", () => {
  const found = against("a1.a", "a1.X", "a1.b", "a1.a", "a1.X", "a1.b");
  deepEqual(causes(found), []);
  equal(found.drawing.exchangedInputs, 1);
});

Deno.test("one strong driver stands for two in parallel", () => {
  const found = against(
    "cell strong:big;",
    "cell p:not; cell q:not;",
    "strong.in",
    "p.in q.in",
    "strong.y",
    "p.y q.y",
  );
  deepEqual([causes(found), onlyIn(found), choicesIn(found)], [[], [], []]);
  equal(found.drawing.parallelDrivers, 1);
  deepEqual(found.pairs.filter(({ cells: [a] }) => a.name === "strong").length, 2);
});

Deno.test("a pin that is drawn twice is no disagreement, unless the two are on different wires", () => {
  const twice = edited(CHIP, "clk ~r", "clk ~r again").replace(/(f\d)\.~r/g, "$1.~r $1.again");
  const found = compare(CHIP, twice);
  deepEqual([causes(found), found.drawing.doubledPins], [[], 5]);
  deepEqual(causes(compare(CHIP, edited(twice, " f2.again", "", "m0.sel", "m0.sel f2.again"))), [
    "moved f2",
  ]);
});

Deno.test("wires that meet beyond the edge of a part are no cut", () => {
  const part = (ports: string, second: string) =>
    edited(
      CHIP,
      "cell reset:pad;",
      `type ports ${ports}; cell port:ports;`,
      "reset.i ->",
      "port.r1 ->",
      "f2.~r f3.~r",
      `f2.~r; wire rest ${second} -> f3.~r`,
    );
  const found = compare(part("r1:out r2:out", "port.r2"), CHIP);
  deepEqual([causes(found), found.drawing.openEdges], [[], 1]);
  equal(compare(part("r1:out", ""), CHIP).disagreements.length, 1);
});

Deno.test("a constant may come from another cell", () => {
  const tied = edited(CHIP, "cell reset:pad;", "type one i:out; logic one: i = 1; cell reset:one;");
  const apart = (level: number) =>
    edited(
      tied,
      "f2.~r f3.~r",
      `f2.~r; type k i:out; logic k: i = ${level}; cell k:k; wire k k.i -> f3.~r`,
    );
  const found = compare(tied, apart(1));
  deepEqual([causes(found), found.drawing.constants], [[], 1]);
  equal(compare(tied, apart(0)).disagreements.length, 1);
});

Deno.test("what one side alone has is grouped by where it attaches", () => {
  const more = edited(CHIP, "o0.a m2.d0", "o0.a m2.d0 x0.in", "o0.b a2.a", "o0.b a2.a y0.o y1.o") +
    "cell x0:not; cell x1:not; wire x x0.y -> x1.in; cell y0:sink; cell y1:sink;";
  deepEqual(onlyIn(compare(more, CHIP)), [
    'Only A has "x0" and "x1", attached at "q1".',
    'Only A has "y0" and "y1", attached at "q3".',
  ]);
});

Deno.test("a choice between equal pairings is said, and can be settled", () => {
  const text = shiftRegisters(2, 20), copy = disguise(sketchOf(read(text)), new Random(1));
  const circuits = [flat(text), flat(copy.text)] as const;
  const { choices, tentative } = compareCircuits(circuits);
  deepEqual([choices.length, tentative.has(named(circuits[0].cells, "f0_7"))], [1, true]);
  for (const original of ["in0", "in1"]) {
    const name = [...copy.originalOf].find(([, it]) => it === original)![0];
    const found = compareCircuits(circuits, [[
      named(circuits[0].cells, "in0"),
      named(circuits[1].cells, name),
    ]]);
    deepEqual([choicesIn(found), causes(found)], [[], []]);
    equal(copy.originalOf.get(partnerOf(found, "f0_7")!), `f${original.at(-1)}_7`);
    equal(found.pairs.find(({ cells: [a] }) => a.name === "in0")!.reason, "given");
  }
});

Deno.test("equal names settle a symmetry, unless they are mere numbers that mean nothing", () => {
  const text = shiftRegisters(3, 20), found = compare(text, text);
  deepEqual([found.usedNames, choicesIn(found)], [true, []]);
  ok(found.pairs.every(({ cells: [a, b] }) => a.name === b.name));
  const [a, b] = [1, 2].map((seed) => disguise(sketchOf(read(generate(0.1))), new Random(seed)));
  const numbered = compare(a.text, b.text);
  deepEqual([numbered.usedNames, causes(numbered)], [false, []]);
});

Deno.test("places settle a symmetry, once the drawings are aligned by other pairs", () => {
  const twins = edited(CHIP, "o0.a m2.d0", "o0.a m2.d0 t0.o t1.o t2.o") +
    "cell t0:sink; cell t1:sink; cell t2:sink;";
  const drawn = (box: (y: number, x: number) => number[], rename: string) => {
    let count = 0;
    return twins.replace(/(cell \w+:\w+);/g, (_, head) => {
      const i = count++;
      return `${head} rot0 @${box(Math.floor(i / 6) * 3, i % 6 * 3)};`;
    }).replace(/\b[a-z]\d(?=:|\.[a-z~])/g, (name) => rename + name)
      .replace(/wire (\w+)/g, `wire ${rename}_$1`).replace(/\bt0(?=[:.])/g, "zz");
  };
  const a = drawn((y, x) => [y, x, y + 2, x + 2], "a");
  const b = drawn((y, x) => [50 + 4 * x, 4 * y, 58 + 4 * x, 4 * y + 8], "b");
  const reversed = b.split(/(?<=;)/).reverse().join("");
  for (const found of [compare(a, b), compare(a, reversed)]) {
    deepEqual([found.usedPlaces, choicesIn(found)], [true, []]);
    deepEqual(["at0", "at1", "at2"].map((it) => partnerOf(found, it)), ["bt0", "bt1", "bt2"]);
  }
});

Deno.test("modules are looked through", () => {
  const circuit = flatten(readComputer()),
    found = compareCircuits([circuit, flatten(readComputer())]);
  ok(found.pairs.some(({ cells: [a, b] }) => a.name.includes("/") && a.name === b.name));
  deepEqual([causes(found), onlyIn(found)], [[], []]);
});

Deno.test("unrelated chips are said to be so", () => {
  for (const [a, b] of [[CHIP, gateMesh(8)], [generate(0.1), memoryArray(8, 8)], [CHIP, ""]]) {
    const found = compare(a, b);
    deepEqual([found.isRelated, found.pairs.length, causes(found)], [false, 0, []]);
  }
});

Deno.test("one seeded mistake is one disagreement, at its cell", () => {
  const text = generate(0.1) + "type other in y:out;", original = flat(text), netlist = read(text);
  for (const kind of Object.keys(SLIPS)) {
    for (let seed = 0; seed < 5; seed++) {
      const random = new Random(seed), sketch = sketchOf(netlist);
      const blamed = makeSlip(kind, sketch, random);
      const { disagreements } = compareCircuits([original, flat(disguise(sketch, random).text)]);
      equal(disagreements.length, 1, `${kind}, seed ${seed}`);
      ok(
        disagreements[0].cells[0].some(({ name }) => blamed.includes(name)),
        `${kind}, seed ${seed}`,
      );
    }
  }
});

Deno.test("regular arrays are paired whole, with a mistake and without", () => {
  for (const text of [memoryArray(40, 24), shiftRegisters(4, 100), gateMesh(20)]) {
    for (const mistakes of [0, 1]) {
      const random = new Random(3), sketch = sketchOf(read(text));
      if (mistakes > 0) makeSlip("a moved pin", sketch, random);
      const { pairs, disagreements } = compare(text, disguise(sketch, random).text);
      deepEqual([pairs.length, disagreements.length], [sketch.cells.length, mistakes]);
    }
  }
});

Deno.test("a circuit of three cells is compared too", () => {
  const tiny = `type p y:out; type n a y:out; type g a b y:out; cell p:p; cell n:n; cell g:g;
    wire p p.y -> n.a g.a; wire n n.y -> g.b;`;
  const copy = (text: string) => disguise(sketchOf(read(text)), new Random(1)).text;
  equal(compare(tiny, copy(tiny)).pairs.length, 3);
  equal(compare(tiny, edited(tiny, "n.a g.a", "n.a")).disagreements.length, 1);
});

Deno.test("a memory that one side draws as a block is not paired with a piece of it", () => {
  const chip = (name: string, own: number, direction: string) =>
    shiftRegisters(1, 20).replace(
      /f0_(\d+)\.q ->/g,
      (it, i) => i < 14 ? `${it} ${name}.p${i}` : it,
    ) +
    `type ${name} ${times(14, (i) => `p${i}`)} ${times(own, (i) => `x${i}:${direction}`)};
    cell ${name}:${name};
    ${times(own, (i) => `wire x${i} ${direction === "in" ? "->" : ""} ${name}.x${i};`)}`;
  equal(partnerOf(compare(chip("ram", 2, "in"), chip("block", 2, "out")), "ram"), "block");
  equal(partnerOf(compare(chip("ram", 20, "in"), chip("decoder", 20, "out")), "ram"), undefined);
});

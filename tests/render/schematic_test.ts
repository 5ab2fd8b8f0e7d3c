import { renderSchematic } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { DEMO_FILES, DEMO_TEXT, fixture, named, read } from "../support/netlists.ts";
import { nlconv } from "../support/programs.ts";
import { faultsOf } from "../tools/schematics.ts";

const DEMO = read(DEMO_TEXT);
const cellsIn = (svg: string) => svg.match(/(?<=data-cell=")[^"]*/g)?.sort().join(" ");

Deno.test("the lines and stubs of every schematic are the netlist's connections", async () => {
  const others = ["every_statement.nl", "awkward_names.nl"].map((it) => read(fixture(it)));
  for (const netlist of [DEMO, ...others]) {
    for (const centre of [...netlist.cells, ...netlist.wires.slice(0, 12), netlist.cells]) {
      deepEqual(faultsOf(await renderSchematic(centre), netlist), [], centre.name);
    }
  }
});

Deno.test("that comparison notices a lost line and a wrong label", async () => {
  const svg = await renderSchematic(named(DEMO.cells, "ff1"));
  ok(faultsOf(svg.replace(/<g class="wire" data-wire="next.*/, ""), DEMO).length > 0);
  ok(faultsOf(svg.replace('"stub" data-wire="phi"', '"stub" data-wire="up"'), DEMO).length > 0);
});

/** The rules of a type with the inputs that they name, its symbol, and its bubbles. */
const SYMBOLS = [
  ["y = !a", "inverter", 1],
  ["y = a", "buffer", 0],
  ["y = !(a & b & c)", "and", 1],
  ["y = !a | !b", "or", 2],
  ["y = !(a ^ b)", "xor", 1],
  ["y = a & b | c", "or", 0],
  ["y = !(c ? a : b)", "multiplexer", 1],
  ["z = !a if !b", "tri-state", 2],
  ["y = a if b", "latch", 0],
  ["y = 0 if !a, y = b on !c", "flip-flop", 2],
  ["y = a & b | a & c", "box", 0],
] as const;

for (const [rules, symbol, bubbles] of SYMBOLS) {
  Deno.test(`${rules} is drawn as ${symbol}`, async () => {
    const inputs = [...new Set(rules.match(/\b[abc]\b/g))].join(" ");
    const type = `type nand ${inputs} ${rules[0] === "z" ? "z:tri" : "y:out"};`;
    const svg = await renderSchematic(read(`${type} logic nand: ${rules}; cell u:nand;`).cells);
    deepEqual([/data-symbol="([^"]*)/.exec(svg)![1], svg.split("<circle").length - 1], [
      symbol,
      bubbles,
    ]);
  });
}

Deno.test("a clock is a stub, unless the schematic is around it", async () => {
  const svg = await renderSchematic(named(DEMO.cells, "ff1"), { depth: 1 });
  equal(cellsIn(svg), "cy1 ff1 sum1 td1 tu1");
  match(svg, /class="stub" data-wire="phi" data-grow="in"/);
  const clock = await renderSchematic(named(DEMO.wires, "phi"), { depth: 1 });
  equal(cellsIn(clock), "ckb ff0 ff1 ff2 ff3");
  match(clock, /class="wire" data-wire="phi".*<circle/);
});

Deno.test("it says what it leaves out", async () => {
  const names = Array.from({ length: 305 }, (_, i) => `n${i}`);
  const { cells } = read(`type t a; ${names.map((it) => `cell ${it}:t;`).join("")}`);
  match((await renderSchematic(cells)).replace(/<[^>]*>/g, " "), /Left +out: +5 +cells/);
  doesNotMatch(await renderSchematic(cells.slice(0, 9)), /Left/);
  match(await renderSchematic([]), />no</);
});

Deno.test("--schematic draws a category, and suggests a name", async () => {
  const draw = (around: string) => nlconv(["--schematic", "--around", around, ...DEMO_FILES]);
  equal(cellsIn((await draw("f:register")).stdout), "ff0 ff1 ff2 ff3");
  match((await draw("f:regster")).stderr, /Unknown category "regster". Did you mean "register"/);
});

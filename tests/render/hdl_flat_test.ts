// The flat form, and MEMORY and WEAK in the cells' models, as simulators run them.

import { renderSv, renderSvCells, renderYosysJson } from "../../render/mod.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";
import { simulateInBoth, SIMULATORS } from "../support/hdl.ts";
import { read } from "../support/netlists.ts";
import { ICARUS, scratch, succeed } from "../support/programs.ts";

/** Each step is the inputs' levels, and gives a line of the outputs' levels. */
function bench(inputs: string[], outputs: string[], steps: string[], shown = outputs) {
  const set = (step: string) => `{${inputs}} = ${inputs.length}'b${step};`;
  return `module bench; logic ${inputs}; wire ${outputs};
    top dut(${[...inputs, ...outputs].map((it) => `.${it}(${it})`)});
    initial begin ${
    steps.map((it) => `${set(it)} #1 $display("=%b", {${shown}});`).join("\n")
  } $finish; end
  endmodule\n`;
}

const levelsIn = (output: string) => output.match(/(?<=^=).*/gm)?.join(" ");

async function inIcarus(...sources: (string | undefined)[]) {
  using folder = scratch({ "all.sv": sources.join("\n") });
  await succeed([ICARUS!, "-g2012", "-s", "bench", "-o", "sim", "all.sv"], folder);
  return levelsIn(await succeed(["vvp", "-n", "sim"], folder));
}

const flat = (text: string) => renderSv(read(text), { flat: true }).text;
const test = (name: string, fn: () => Promise<void>) => Deno.test({ name, ignore: !ICARUS, fn });

const PORTS = "type io a:out b:out y; cell port:io;";
/** Puts `a` and `b` on the cells `u` and `v`, whose outputs share a wire. */
const sharing = (types: string) =>
  `${PORTS} ${types} cell u:first; cell v:second;
  wire a port.a -> u.a v.a; wire b port.b -> u.b v.b; wire y u.y v.y -> port.y;`;
const TRISTATE = "type first a b y:tri; logic first: y = a if b;";
const PULLED = sharing(`${TRISTATE} type second a b y:tri; logic second: y = 1 if a weak;`);

for (
  const [name, text, steps, expected] of [
    [
      "a bus with a driver that has no logic holds its level",
      sharing(`${TRISTATE} type second a b y:inout;`),
      "00 11 10 00 01 10",
      "0 1 1 1 0 0",
    ],
    [
      "a bus whose enable is an inner state holds its level",
      sharing("type first a b y:tri; logic first: n = a if b, y = 1 if n; type second a b y:tri;"),
      "00 10 11 01 00",
      "0 0 1 1 1",
    ],
    [
      "a precharged node holds its level, and reads 0 in a fight",
      sharing(
        "type first a b y:out1; logic first: y = a; type second a b y:out0; logic second: y = !b;",
      ),
      "00 10 00 01 00 10 11",
      "0 1 1 0 0 1 0",
    ],
    ["a weak driver beats the keeper", PULLED, "01 00 10 00 01", "0 0 1 1 0"],
    [
      "a flip-flop takes the data from before its edge, and a clock that starts high is none",
      sharing("type first a b y:out; logic first: y = a on b; type second a b y:tri;").replace(
        " v.y",
        "",
      ),
      "11 10 01 00 11",
      "0 0 1 1 0",
    ],
  ]
) {
  test(`flat: ${name}`, async () => {
    equal(await inIcarus(flat(text), bench(["a", "b"], ["y"], steps.split(" "))), expected);
  });
}

test("flat: a latch of gates settles from a symmetric start", async () => {
  const text = `${PORTS} type nor a b y:out; logic nor: y = !(a | b); cell u:nor; cell v:nor;
    wire a port.a -> u.a; wire b port.b -> v.a; wire ~q u.y -> v.b; wire q v.y -> u.b port.y;`;
  const steps = ["00", "10", "00", "01", "00"];
  const levels = await inIcarus(flat(text), bench(["a", "b"], ["y"], steps, ["y", "dut.\\~{q} "]));
  match(levels!, /^(01|10) 10 10 01 01$/);
});

test("flat: a loop that never settles stops the run", async () => {
  const text = `${PORTS} type nand a b y:out; logic nand: y = !(a & b); cell u:nand;
    wire a port.a -> u.a; wire b port.b; wire y u.y -> u.b port.y;`;
  match(
    await inIcarus(flat(text), bench(["a", "b"], ["y"], ["00", "10"])).catch(String) ?? "",
    /does not settle/,
  );
});

test("flat: a port that the outside can let go of has an enable", async () => {
  const text = `type io p:inout; type up y:tri; logic up: y = 1 weak;
    cell port:io; cell u:up; wire p port.p u.y;`;
  equal(
    await inIcarus(flat(text), bench(["p", "p_enable"], ["p_level"], ["00", "01", "00"])),
    "1 0 1",
  );
});

const RAM = `type io a:out d:out w:out y z; type ram a d w y:out z:out;
  memory ram: read y z, address a, write d a if w; cell port:io; cell m:ram;
  wire a port.a -> m.a; wire d port.d -> m.d; wire w port.w -> m.w;
  wire y m.y -> port.y; wire z m.z -> port.z;`;
const RAM_BENCH = bench(["a", "d", "w"], ["y", "z"], [
  "000",
  "100",
  "011",
  "100",
  "101",
  "000",
  "100",
]);

test("flat: a memory starts with what is loaded", async () => {
  const { text } = renderSv(read(RAM), { load: { m: Uint8Array.of(2, 1) } });
  equal(await inIcarus(text, RAM_BENCH), "01 10 10 10 01 10 01");
});

Deno.test("flat: a load that does not fit is refused", () => {
  for (const bytes of [[4], [0, 0, 0]]) {
    throws(
      () => renderSv(read(RAM), { load: { m: Uint8Array.from(bytes) } }),
      /"m" do not fit its 2 words/,
    );
  }
  throws(() => renderSv(read(RAM), { load: { n: Uint8Array.of() } }), /No cell with a memory/);
});

Deno.test({
  name: "a cell's model has its memory",
  ignore: !SIMULATORS.every(Boolean),
  async fn() {
    const [sv, cells] = [renderSv, renderSvCells].map((it) =>
      it(read(RAM), { portable: true }).text!
    );
    const outputs = await simulateInBoth({ "all.sv": sv + cells + RAM_BENCH });
    deepEqual(outputs.map(levelsIn), Array(2).fill("00 00 10 00 01 10 01"));
  },
});

test("a cell's model has its weak rules, or else a warning", async () => {
  const netlist = read(PULLED), steps = ["01", "00", "10", "00", "01"];
  const sources = [renderSv(netlist).text, renderSvCells(netlist).text];
  equal(await inIcarus(...sources, bench(["a", "b"], ["y"], steps)), "0 0 1 1 0");
  match(renderSv(netlist, { portable: true }).diagnostics[0].message, /WEAK rules of "second"/);
});

const HOLDER = read(sharing(`${TRISTATE} type second a b y:inout;`));
const INSIDE = read(`type io a:out b:out y:inout; type low a b y:tri; logic low: y = 0 if a & !b;
  cell port:io; cell u:low; wire a port.a -> u.a; wire b port.b -> u.b; wire n[0] u.y port.y;`);
const CHIP = { top: HOLDER, modules: new Map([["second", { top: INSIDE, modules: new Map() }]]) };

test("a bus is held across modules, and has a name in each", async () => {
  const sources = [renderSv(CHIP).text, renderSvCells(CHIP).text];
  const steps = ["11", "00", "10", "00"];
  equal(
    await inIcarus(...sources, bench(["a", "b"], ["y"], steps, ["y", "dut.\\v/n[0] "])),
    "11 11 00 00",
  );
});

Deno.test("the JSON says that it leaves out a module", () => {
  match(renderYosysJson(CHIP).diagnostics[0].message, /inside of "second" is left out/);
});

Deno.test({
  name: "a supplied type gets no model, and the user's own runs in the flat form",
  ignore: !SIMULATORS.every(Boolean),
  async fn() {
    const top = read(
      `define hdl-supplied-cells "second"; ${sharing(`${TRISTATE} type second a b y:inout;`)}`,
    );
    const cells = renderSvCells(top).text!;
    ok(cells.includes("module top_first") && !cells.includes("top_second"));
    const model =
      `module top_second(input wire a, b, inout wire y); assign y = a & !b ? 1'b1 : 1'bz; endmodule\n`;
    const steps = ["01", "00", "10", "00", "01", "00", "11", "00"];
    const outputs = await simulateInBoth({
      "all.sv": renderSv({ ...CHIP, top }).text + model + bench(["a", "b"], ["y"], steps),
    });
    deepEqual(outputs.map(levelsIn), Array(2).fill("0 0 1 1 0 0 1 1"));
  },
});

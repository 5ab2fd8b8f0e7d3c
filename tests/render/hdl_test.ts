import * as fc from "npm:fast-check@5.0.1";
import { canonicalName, type Netlist, readNetlist } from "../../lib/mod.ts";
import { designOf } from "../../render/hdl/design.ts";
import { renderSv, renderSvCells, renderYosysJson } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { DEMO_TEXT, fixture, read, ROOT } from "../support/netlists.ts";
import { findProgram, scratch, succeed, testWith } from "../support/programs.ts";

const ICARUS = findProgram("iverilog"), YOSYS = findProgram("yosys");

/** Asserts that each piece is in the text, whatever the spacing. */
function assertHas(text: string | undefined, ...pieces: string[]) {
  const squeezed = text!.replace(/\s+/g, " ").replaceAll("( ", "(").replace(/(?<!\\\S+) \)/g, ")");
  for (const piece of pieces) ok(squeezed.includes(piece), `${piece} is not in\n${text}`);
}

const sv = (text: string) => renderSv(read(text)).text;

Deno.test("names lose their overbars and brackets, and are escaped where they must be", () => {
  const text = sv(
    "type ~t; cell n[0]:~t; cell n1[1]:~t; wire ~{a}b; wire s[2]; wire s1[2]; wire 1mhz; wire a-b; wire wone;",
  );
  assertHas(
    text,
    "top_t_n n_inst0 ();",
    "n1_inst1",
    "logic a_nb;",
    "logic s2;",
    "logic s1_2;",
    "logic \\1mhz ;",
    "\\a-b ;",
    "\\wone ;",
  );
  assertHas(text, "`default_nettype none module top ();", "endmodule `default_nettype wire");
  doesNotMatch(text!, /#\(/);
});

Deno.test("names that clash are written as they are, with one warning", () => {
  const { text, diagnostics } = renderSv(
    read("wire o_~{a2a1}; wire o_a2~{a1}; type t; cell x:t; wire x_inst;"),
  );
  assertHas(
    text,
    "logic \\o_~{a2a1} ;",
    "logic \\o_a2~{a1} ;",
    "logic x_inst;",
    "top_t x_inst$2 ();",
  );
  deepEqual(diagnostics.map((it) => it.code), ["hdl-name-clash", "hdl-name-clash"]);
});

Deno.test("a vector port joins a matching vector straight, and any other through a helper", () => {
  assertHas(
    sv(`type t d[0] d[1] q[0]:out q[1]:tri; cell a:t; cell b:t; cell idle:t;
      wire v[0] -> a.d[0] b.d[1]; wire v[1] -> a.d[1] b.d[0]; wire w a.q[0]; wire z a.q[1]; wire gap[0]; wire gap[3];`),
    "logic [1:0] v;",
    "logic [3:0] gap;",
    "assign w = a_port_q[0]; tran (a_port_q[1], z); top_t a_inst (.d(v), .q(a_port_q));",
    "tri logic [1:0] b_port_d; assign b_port_d[0] = v[1]; assign b_port_d[1] = v[0];",
    "idle_inst (.d(), .q());",
  );
});

Deno.test("net types and keepers, where one bit decides for its vector", () => {
  const text = sv(`type t z:tri l:out0 y:out; cell a:t; cell b:t;
    wire bus[0] a.z; wire bus[1] a.y; wire one[1] b.z; wire low a.l b.l; wire plain b.y;`);
  assertHas(
    text,
    "tri logic [1:0] bus;",
    "tri logic low;",
    "; logic plain;",
    "keeper #(.N(2)) bus_keeper(.n(bus));",
    "keeper one_keeper1(.n(one1));",
  );
  doesNotMatch(text!, /low_keeper/);
});

Deno.test("module ports, lengths, attributes and defines", () => {
  const netlist = read(
    `define hdl-module "m"; define hdl-cell-prefix "c_"; define hdl-noprefix-cells "raw";
    define hdl-port "io"; define hdl-real-signals "v"; define hdl-length-conv 10; signal v;
    type io clk:out ~rst:out q pad:inout vin:out unused; type g a b r y:out z:out t:tri; type raw;
    cell io:io; cell g:g attrib "sv:N = 2'b10" "sv:FAST" "other=1"; cell r:raw;
    wire clk io.clk -> g.a; wire reset io.~rst -> g.b; wire out g.y -> io.q @0,0,-3,4;
    wire third g.z @0,0,0,0.333333333; wire p io.pad g.t; wire volts:v io.vin -> g.r;`,
  );
  assertHas(
    renderSv(netlist).text,
    "module m #(parameter real L_q = 50, parameter real L_pad = 0) " +
      "(input logic clk, input logic rst_n, output logic q, inout tri logic pad, input real vin);",
    "assign reset = rst_n; assign q = out; tran (p, pad); always @(vin) volts = vin;",
    "c_g #(.L_y(L_q), .L_z(3.333333), .N(2'b10), .FAST(1)) g_inst (.a(clk), .b(reset), .r(volts), .y(out), .z(third), .t(p));",
    "; raw r_inst ();",
  );
  doesNotMatch(renderSv(netlist).text!, /keeper p|io_inst|logic clk;/);
  assertHas(
    renderSvCells(netlist).text,
    "module c_g #(parameter real L_y = 0, parameter real L_z = 0, parameter real L_t = 0, parameter N = 0, parameter FAST = 0) " +
      "(input logic a, input logic b, input real r, output logic y, output logic z, output tri logic t); endmodule",
  );
  doesNotMatch(renderSvCells(netlist).text!, /module c_io/);
});

Deno.test("an export with an error has no text", () => {
  for (
    const define of [
      'hdl-module "a b"',
      'hdl-module "keeper"',
      'hdl-cell-prefix "`"',
      'hdl-length-conv "x"',
      'hdl-port "none"',
    ]
  ) {
    const { text, diagnostics } = renderSv(read(`define ${define};`));
    deepEqual(
      [text, diagnostics.map((it) => it.code)],
      [undefined, ["hdl-invalid-define"]],
      define,
    );
  }
  equal(renderYosysJson(read('define hdl-port "none";')).text, undefined);
});

const PARTS = [
  "a",
  "a",
  "~",
  "~{a}",
  "_n",
  "n",
  "[0]",
  "[1]",
  "[01]",
  "0",
  "_0",
  "_inst",
  "_keeper",
  "_port_a",
  "L_",
  "-",
  "é",
  "int",
];
const NAME = fc.array(fc.constantFrom(...PARTS), { minLength: 1, maxLength: 3 }).map((parts) =>
  parts.join("")
)
  .filter((name) => !/^-|-$|^\d+$/.test(name));
const names = (most: number) =>
  fc.uniqueArray(NAME, { minLength: 2, maxLength: most, size: "max", selector: canonicalName });

/** Netlists that pass the check, whose names are as alike as can be. */
const AWKWARD = fc.record({
  types: names(3),
  ports: names(7),
  directions: fc.array(fc.constantFrom("in", "in", "out", "tri", "inout", "nc"), {
    minLength: 7,
    maxLength: 7,
  }),
  cells: names(5),
  wires: names(25),
  dice: fc.array(fc.nat(), { minLength: 42, maxLength: 42 }),
}).map(({ types, ports, directions, cells, wires, dice }) => {
  const pins = ["port", ...cells].flatMap((cell) =>
    ports.map((port, i) => [`${cell}.${port}`, directions[i]])
  );
  const on = (wire: number, side: string[]) =>
    pins.filter(([, direction], i) =>
      side.includes(direction) && dice[i] % (wires.length + 2) === wire
    ).map(([pin]) => pin).join(" ");
  // A real wire takes one source, and cannot leave through an inout: both of those are diagnosed.
  const mayBeReal = (wire: number) =>
    !on(wire, ["out", "tri", "inout"]).includes(" ") && !on(wire, ["inout"]).startsWith("port.");
  const signal = (wire: number) => dice[wire] % 5 === 0 && mayBeReal(wire) ? ":volts" : "";
  return read([
    'signal volts; define hdl-real-signals "volts";',
    ...types.map((type) =>
      `type ${type} ${ports.map((port, i) => `${port}:${directions[i]}`).join(" ")};`
    ),
    ...["port", ...cells].map((cell, i) => `cell ${cell}:${types[i % types.length]};`),
    ...wires.map((wire, i) =>
      `wire ${wire}${signal(i)} unchecked ${on(i, ["out", "tri", "inout"])} -> ${
        on(i, ["in"])
      } @0,0,0,1;`
    ),
  ].join("\n"));
});

Deno.test("different names never become one identifier", async () => {
  let clashes = 0;
  await fc.assert(
    fc.property(AWKWARD, (netlist) => {
      const { nets, instances, keepers, interfaces, lengthParameters, diagnostics } = designOf(
        netlist,
      );
      const scopes = [
        [
          ...[...nets.ports, ...nets.inner, ...instances].map((it) => it.claim.identifier),
          ...[...lengthParameters.values()].map((it) => it.identifier),
          ...instances.flatMap((it) =>
            [...it.vectors.values()].filter((net) => typeof net === "string")
          ),
          ...keepers.flatMap((it) => it.identifier ?? []),
        ],
        [...interfaces.values()].map((it) => it.claim.identifier),
        ...[...interfaces.values()].map((
          it,
        ) => [...it.ports.map((port) => port.claim.identifier), ...it.lengthParameters.values()]),
        [...nets.ofWire.values()].map(({ net, index }) => `${net.claim.identifier} ${index}`),
      ];
      for (const scope of scopes) equal(new Set(scope).size, scope.length, scope.join(" "));
      equal(nets.ofWire.size, netlist.wires.length);
      clashes += diagnostics.filter((it) => it.code === "hdl-name-clash").length;
    }),
    { seed: 1, numRuns: 1500 },
  );
  ok(clashes > 100, `only ${clashes} clashes were tried`);
});

const samples = async (count: number) => [
  read(DEMO_TEXT),
  read(""),
  read(fixture("awkward_names.nl")),
  read(fixture("every_statement.nl").replace("i1.y i2.y ->", "i1.y ->")),
  ...await fc.sample(AWKWARD, { seed: 2, numRuns: count }),
];

testWith([ICARUS], "the module compiles with its cell library, whatever the names", async () => {
  using folder = scratch();
  for (const netlist of await samples(150)) {
    folder.write("top.sv", renderSv(netlist).text!);
    folder.write("cells.sv", renderSvCells(netlist).text!);
    await succeed([ICARUS!, "-g2012", "-o", "sim", "top.sv", "cells.sv"], folder)
      .catch((error) => Promise.reject(new Error(`${error}\n${folder.read("top.sv")}`)));
  }
});

testWith([ICARUS], "the demo chip counts, holds, counts down and keeps its bus", async () => {
  const netlist = read(DEMO_TEXT), models = fixture("simulation/models.sv");
  // The keeper under test is the one that --sv-cells writes.
  const keeper = /module keeper[^]*endmodule/;
  using folder = scratch({
    "top.sv": renderSv(netlist).text!,
    "cells.sv": models.replace(keeper, keeper.exec(renderSvCells(netlist).text!)![0]),
  });
  await succeed([
    ICARUS!,
    "-g2012",
    "-o",
    "sim",
    "top.sv",
    "cells.sv",
    `${ROOT}fixtures/simulation/bench.sv`,
  ], folder);
  const line = (phase: string) => (q: number) => `${phase} q=${q} carry=${+(q === 15)}`;
  deepEqual(
    (await succeed(["vvp", "-n", "sim"], folder)).split("\n").filter((it) => it.includes("q=")),
    [
      line("reset")(0),
      ...Array.from({ length: 18 }, (_, i) => (i + 1) % 16).map(line("up")),
      ...[2, 2].map(line("hold")),
      ...[12, 11, 10].map(line("down")),
      ...[10, 10].map(line("float")),
      line("up")(8),
      line("reset")(0),
    ],
  );
});

async function throughYosys(netlist: Netlist) {
  using folder = scratch({ "in.json": renderYosysJson(netlist).text! });
  await succeed(
    [YOSYS!, "-q", "-p", "read_json in.json; hierarchy -check; write_json out.json"],
    folder,
  );
  // Yosys 0.23 writes each byte above 127 as an escape of its own, with the sign extended.
  const bytes = folder.read("out.json").replace(
    /\\u(?:FFFF)?(?:FF|00)([89A-F][\dA-F])/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  const { modules } = JSON.parse(
    new TextDecoder().decode(Uint8Array.from(bytes, (char) => char.charCodeAt(0))),
  );
  return { modules, top: Object.values(modules).find((it) => it.attributes.top) };
}

testWith([YOSYS], "the connections that Yosys reads back are the netlist's", async () => {
  for (const netlist of await samples(25)) {
    const { top } = await throughYosys(netlist);
    const portCell = designOf(netlist).settings.portCell;
    // Yosys puts a backslash before a name that starts with a digit.
    const sourceOf = (name: string) => name.replace(/^\\|\$\d+$/g, "");
    const byBit = new Map<number, string[]>();
    const add = ([bit]: number[], pin: string) =>
      bit === undefined || byBit.set(bit, [...byBit.get(bit) ?? [], pin]);
    for (const [name, { bits }] of Object.entries(top.ports)) {
      add(bits, `${portCell!.name}_inst.${sourceOf(name)}`);
    }
    for (const [name, { connections }] of Object.entries(top.cells)) {
      for (const [port, bits] of Object.entries(connections)) {
        add(bits, `${sourceOf(name)}.${sourceOf(port)}`);
      }
    }
    const nets = Object.entries(top.netnames).filter(([, net]) => net.attributes.src);
    const actual = nets.map(([name, { bits }]) =>
      `${sourceOf(name)}: ${byBit.get(bits[0])?.sort() ?? ""}`
    );
    const expected = netlist.wires.flatMap((wire) => {
      const pins = [...wire.sources, ...wire.drains].map((pin) =>
        `${pin.cell.name}_inst.${pin.port.name}`
      ).sort();
      return [wire.name, ...wire.aliases].map((name) => `${name}: ${pins}`);
    });
    deepEqual(actual.sort(), expected.sort());
    equal(Object.keys(top.cells).length, netlist.cells.length - (portCell ? 1 : 0));
  }
});

testWith([YOSYS], "attributes and black boxes survive Yosys", async () => {
  const { modules, top } = await throughYosys(
    readNetlist([{ name: "demo.nl", content: `${DEMO_TEXT} wire w "010";` }]).netlist!,
  );
  const { type, attributes, port_directions } = top.cells.ff0_inst;
  deepEqual([type, attributes.category, attributes.box, attributes.description], [
    "dff",
    "register",
    "-96,96,-70,126",
    "Least significant bit.",
  ]);
  match(attributes.src, /^demo\.nl:\d+\.6-\d+\.9$/);
  deepEqual(port_directions, {
    d: "input",
    clk: "input",
    "~{r}": "input",
    q: "output",
    "~{q}": "output",
  });
  deepEqual([top.netnames.phi.attributes.signal, top.netnames.sysclk.bits], [
    "clock",
    top.netnames.phi.bits,
  ]);
  deepEqual([
    top.netnames.w.attributes.description,
    top.ports.clk.direction,
    top.ports.carry.direction,
  ], ["010 ", "input", "output"]);
  equal(parseInt(modules.dff.attributes.blackbox, 2), 1);
});

import * as fc from "npm:fast-check@5.0.1";
import { designOf } from "../../render/hdl/design.ts";
import { renderSv, renderSvCells, renderYosysJson } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, ok } from "../support/assert.ts";
import { assertHas, AWKWARD, DEMO_LINES, demoLines, samples } from "../support/hdl.ts";
import { DEMO_TEXT, read, ROOT } from "../support/netlists.ts";
import { ICARUS, scratch, succeed, testWith, YOSYS } from "../support/programs.ts";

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
      "(input logic a, input logic b, input `ifdef YOSYS logic `else real `endif r, output logic y, output logic z, output tri logic t); endmodule",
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
          ...instances.flatMap((it) => [...it.vectors.values()].flatMap((it) => it.helper ?? [])),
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
  const netlist = read(DEMO_TEXT);
  using folder = scratch({
    "top.sv": renderSv(netlist).text!,
    "cells.sv": renderSvCells(netlist).text!,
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
  deepEqual(demoLines(await succeed(["vvp", "-n", "sim"], folder)), DEMO_LINES);
});

testWith([YOSYS], "Yosys reads the cell library, with its keeper and real ports", async () => {
  using folder = scratch();
  for (const netlist of await samples(25)) {
    folder.write("cells.sv", renderSvCells(netlist).text!);
    await succeed(
      [YOSYS!, "-q", "-p", "read_verilog -sv cells.sv; select -assert-any =keeper"],
      folder,
    );
  }
});

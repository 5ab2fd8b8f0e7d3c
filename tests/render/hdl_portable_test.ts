import type { Netlist } from "../../lib/mod.ts";
import { designOf } from "../../render/hdl/design.ts";
import { renderSv, renderSvCells } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, match } from "../support/assert.ts";
import {
  assertHas,
  DEMO_LINES,
  demoLines,
  samples,
  simulateInBoth,
  SIMULATORS,
} from "../support/hdl.ts";
import { brief, DEMO_TEXT, fixture, printed, read } from "../support/netlists.ts";
import {
  ICARUS,
  nlconv,
  scratch,
  succeed,
  testWith,
  VERILATOR,
  YOSYS,
} from "../support/programs.ts";

const PORTABLE = { portable: true };

const portable = (text: string) => renderSv(read(text), PORTABLE);

const ANALOGUE =
  `define hdl-real-signals "v"; signal v; type pins vin:inout clk:out; type adc a clk;
  cell port:pins; cell c:adc; wire clk port.clk -> c.clk;
  wire volts:v port.vin -> c.a;`;

Deno.test("a real wire is left out with its module port, and named", () => {
  const { text, diagnostics } = portable(ANALOGUE);
  assertHas(text, "module top (input logic clk);", "c_inst (.a(), .clk(clk));");
  assertHas(renderSvCells(read(ANALOGUE), PORTABLE).text, "(input logic a, input logic clk);");
  deepEqual(brief(diagnostics), ["3 hdl-left-out"]);
  match(printed(diagnostics), /"volts"[^]*port "vin"/);
});

Deno.test("a bus whose drivers have no logic is not held, and one warning says so", () => {
  const netlist = read("type t y:tri; cell a:t; cell b:t;\nwire bus[0] a.y;\nwire bus[1] b.y;");
  const { text, diagnostics } = renderSv(netlist, PORTABLE);
  doesNotMatch(text! + renderSvCells(netlist, PORTABLE).text, /keeper/);
  deepEqual(brief(diagnostics), ["2 hdl-bus-not-held"]);
  match(renderSv(netlist).text!, /bus_keeper/);
});

Deno.test("cells connect straight to an inout, and the wire keeps its name", () => {
  const { text, diagnostics } = portable(
    "type p d:inout e:inout; type t y:tri; cell port:p; cell t:t; wire data t.y port.d\nport.e;",
  );
  assertHas(text, "assign e = d; assign data = d;", "t_inst (.y(d));");
  deepEqual(brief(diagnostics), ["1 hdl-no-keeper", "2 hdl-left-out"]);
});

Deno.test("a vector port takes a concatenation, with a helper for its open bits", () => {
  assertHas(
    portable("type t d[0] d[1] d[4] d[5]; cell c:t; wire a -> c.d[1]; wire b -> c.d[4];").text,
    ".d({c_port_d[5], b, c_port_d[3:2], a, c_port_d[0]})",
  );
});

Deno.test("a refused name changes, and displaces no other", () => {
  const { text, diagnostics } = portable(
    "type p top:out; type t this a; cell port:p; cell c:t;\n" +
      "wire process -> c.this; wire process_; wire w port.top -> c.a;",
  );
  assertHas(text, "(input logic top_); logic process_$2; logic process_;", ".this_(process_$2)");
  deepEqual(brief(diagnostics), ["1 hdl-name-clash", "1 hdl-name-clash", "2 hdl-name-clash"]);
});

Deno.test("nets and instances have the names that they have in the plain form", async () => {
  const names = (netlist: Netlist, isPortable: boolean) => {
    const { nets, instances } = designOf(netlist, isPortable);
    const digital = [...nets.ports, ...nets.inner].filter((net) => net.type !== "real");
    return [...digital, ...instances].map((it) => it.claim.identifier);
  };
  for (const netlist of await samples(300)) deepEqual(names(netlist, true), names(netlist, false));
});

Deno.test("--sv-portable applies to both files", async () => {
  using folder = scratch({ "in.nl": ANALOGUE });
  const { code, stderr } = await nlconv(
    ["--sv-portable", "--sv", "top.sv", "--sv-cells", "cells.sv", "in.nl"],
    folder,
  );
  equal(code, 0, stderr);
  const netlist = read(ANALOGUE);
  equal(folder.read("top.sv"), renderSv(netlist, PORTABLE).text);
  equal(folder.read("cells.sv"), renderSvCells(netlist, PORTABLE).text);
});

/** Each word in every place where a name can stand. */
const TROUBLESOME = [
  "process",
  "mailbox",
  "semaphore",
  "this",
  "super",
  "std",
  "TOP",
  "verilator",
  "delete",
]
  .flatMap((word) => [
    `define hdl-cell-prefix ""; type p ${word}:out; type ${word} ${word}; type t;
      cell port:p; cell ${word}:${word}; cell c:t attrib "sv:${word}=1";
      wire ${word} port.${word} -> ${word}.${word};`,
    `define hdl-module "${word}"; type p ${word}:out; type t a; cell port:p; cell c:t;
      wire w port.${word} -> c.a;`,
  ]).concat(
    "type t a y:out; cell c:t; wire top c.y -> c.a;",
    'define hdl-module "c_inst"; type t a y:out; cell c:t; wire w c.y -> c.a;',
    'define hdl-module "L_y"; type p y; type t y:out; cell port:p; cell c:t; wire y c.y -> port.y;',
    'type t "A\\nsynopsys translate_off\\n Verilator x\\nsynthesis translate_off"; cell c:t;',
    "type p d:tri; type t y:tri; cell port:p; cell c:t; wire d port.d c.y;",
    ANALOGUE,
  );

testWith([ICARUS, VERILATOR, YOSYS], "all three tools load it, whatever the names", async () => {
  using folder = scratch();
  const files = ["top.sv", "cells.sv"];
  for (const netlist of [...TROUBLESOME.map((text) => read(text)), ...await samples(60)]) {
    folder.write("top.sv", renderSv(netlist, PORTABLE).text!);
    folder.write("cells.sv", renderSvCells(netlist, PORTABLE).text!);
    await Promise.all([
      [ICARUS!, "-g2012", "-o", "sim", ...files],
      [VERILATOR!, "--lint-only", "-Wno-fatal", ...files],
      [YOSYS!, "-q", "-p", `read_verilog -sv ${files.join(" ")}; hierarchy -check`],
    ].map((command) => succeed(command, folder)))
      .catch((error) => Promise.reject(new Error(`${error}\n${folder.read("top.sv")}`)));
  }
});

const DEMO_MODELS = renderSvCells(read(DEMO_TEXT), PORTABLE).text!;

function simulate(text: string, models: string, bench: string) {
  return simulateInBoth({ "top.sv": portable(text).text!, "models.sv": models, "bench.sv": bench });
}

testWith(SIMULATORS, "the demo counts alike in both simulators, and holds its bus", async () => {
  const outputs = await simulate(DEMO_TEXT, DEMO_MODELS, fixture("simulation/bench.sv"));
  deepEqual(outputs.map(demoLines), [DEMO_LINES, DEMO_LINES]);
  deepEqual(portable(DEMO_TEXT).diagnostics, []);
});

testWith(SIMULATORS, "levels pass both ways through renamed inouts and a vector port", async () => {
  const outputs = await simulate(
    `type pins a:inout b:inout on:out seen[0] seen[1];
    type pad d[0]:inout d[1]:inout d[2] q[0]:out q[1]:out; cell port:pins; cell c:pad;
    wire low port.a c.d[0]; wire high port.b c.d[1]; wire on port.on -> c.d[2];
    wire x c.q[0] -> port.seen[0]; wire y c.q[1] -> port.seen[1];`,
    `module top_pad (inout tri [2:0] d, output logic [1:0] q);
      assign d[1:0] = d[2] ? 2'b10 : 2'bz;
      assign q = d[1:0];
    endmodule`,
    `module bench;
      logic on = 0;
      tri a = on ? 1'bz : 1'b1, b = on ? 1'bz : 1'b0;
      wire [1:0] seen;
      top chip (.a, .b, .on, .seen);
      initial begin
        repeat (2) begin
          #1 $display("pins %b%b wires %b%b cell %b", b, a, chip.high, chip.low, seen);
          on = 1;
        end
        $finish;
      end
    endmodule`,
  );
  for (const output of outputs) {
    deepEqual(output.match(/^pins.*/gm), ["pins 01 wires 01 cell 01", "pins 10 wires 10 cell 10"]);
  }
});

testWith([ICARUS, YOSYS], "the demo still counts once Yosys has synthesised it", async () => {
  using folder = scratch({
    "top.sv": portable(DEMO_TEXT).text!,
    "models.sv": DEMO_MODELS,
    "bench.sv": fixture("simulation/bench.sv"),
  });
  const script = `read_verilog -sv top.sv models.sv; hierarchy -top counter; proc; flatten
    tribuf -logic; synth; techmap -map +/simcells.v t:$_TBUF_; write_verilog gates.v`;
  await succeed([YOSYS!, "-q", "-p", script], folder);
  await succeed([ICARUS!, "-g2012", "-o", "sim", "gates.v", "bench.sv"], folder);
  const isDriven = (line: string) => !line.startsWith("float");
  const lines = demoLines(await succeed(["vvp", "-n", "sim"], folder));
  deepEqual(lines.filter(isDriven), DEMO_LINES.filter(isDriven));
});

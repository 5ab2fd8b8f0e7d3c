import { renderSv, renderSvCells } from "../../render/mod.ts";
import { deepEqual, match } from "../support/assert.ts";
import { simulateInBoth, SIMULATORS } from "../support/hdl.ts";
import { read } from "../support/netlists.ts";
import { scratch, succeed, testWith, YOSYS } from "../support/programs.ts";
import { checkModels } from "../tools/models.ts";

const LIBRARY = [
  ["gate a b s y:out z:out", "h = a & !b | s ^ b, y = s ? h : !a, z = !(y & 1)"],
  ["drivers a e t:tri lo:out0 hi:out1 n:out", "t = a if e, lo = a, hi = a if e, n = !t"],
  ["choice a b s y:out", "y = a if s, y = b if !s"],
  ["latch d e ~r q:out ~q:out", "q = 0 if !~r, q = d if e, ~q = !q"],
  ["flop d c ~r ~s q:out", "q = 0 if !~r, q = 1 if !~s, q = d on c"],
  ["toggle d l c q:out", "q = d if l, q = !q on !c"],
  ["shift d[0] d[1] c q[0]:out q[1]:out", "q[0] = d[0] ^ d[1] on c, q[1] = q[0] on c"],
  ["clash q_state c q:out0", "module = q_state on c, q = module"],
].map(([type, rules]) => {
  const [name] = type.split(" ");
  return `type ${type}; logic ${name}: ${rules}; cell u_${name}:${name};`;
}).join("\n");

testWith(
  SIMULATORS,
  "each model follows its rules in both simulators, unless it is spoilt",
  async () => {
    const spoil = (text: string) => text.replace("s ? a : b", "s ? b : a");
    const { types, wrong } = await checkModels(read(LIBRARY), spoil);
    deepEqual([types, wrong], [8, ["choice in Icarus", "choice in Verilator"]]);
  },
);

testWith([YOSYS], "Yosys makes latches and flip-flops of the models", async () => {
  using folder = scratch({ "cells.sv": renderSvCells(read(LIBRARY)).text! });
  const log = await succeed([YOSYS!, "-p", "read_verilog -sv cells.sv; proc; stat"], folder);
  match(log, /top_flop ===[^=]*\$aldff/);
  match(log, /top_latch ===[^=]*\$dlatch/);
});

testWith(
  SIMULATORS,
  "a flip-flop that another clocks takes the old data, by any path",
  async () => {
    // Both `early` and `late` are clocked by `half` and read it, one through gates on its clock.
    const netlist = read(`type pins clk:out early late; cell port:pins;
    type buf a y:out; logic buf: y = a; type ff d c q:out ~q:out; logic ff: q = d on c, ~q = !q;
    cell half:ff; cell early:ff; cell late:ff; cell b1:buf; cell b2:buf; cell b3:buf;
    wire clk port.clk -> half.c; wire ~half half.~q -> half.d;
    wire half half.q -> b1.a early.c late.d; wire w1 b1.y -> b2.a; wire w2 b2.y -> b3.a;
    wire w3 b3.y -> early.d late.c; wire early early.~q -> port.early; wire late late.~q -> port.late;`);
    const outputs = await simulateInBoth({
      "top.sv": renderSv(netlist, { portable: true }).text!,
      "cells.sv": renderSvCells(netlist, { portable: true }).text!,
      "bench.sv": `module bench; logic clk = 0; wire early, late; top chip (.*);
      initial begin repeat (6) begin #1 clk = !clk; #1 $display("=%b%b%b", chip.half, early, late); end $finish; end
      endmodule`,
    });
    for (const output of outputs) {
      deepEqual(output.match(/^=.*/gm), ["=111", "=111", "=011", "=011", "=111", "=111"]);
    }
  },
);

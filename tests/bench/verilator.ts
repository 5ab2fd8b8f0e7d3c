// Builds the flat export of a chip in Verilator, and runs it.

import type { Chip } from "../../lib/query/chip.ts";
import { canonicalName } from "../../lib/mod.ts";
import { flatName, spell } from "../../render/hdl/names.ts";
import { renderSv } from "../../render/mod.ts";

export interface Stimulus {
  /** The input port that each edge turns over. */
  clock: string;
  /** Values for input ports, or vectors of them, each from an edge on. */
  set?: { port: string; value: number | bigint; edge: number }[];
  load?: Record<string, Uint8Array>;
  /** The columns of the table: each is the paths of its wires, lowest bit first. */
  watch?: string[][];
}

/** Verilator takes many minutes to try splitting or reordering the one large process. */
const VERILATOR_FLAGS =
  "--cc --exe --build -j 1 -O3 -fno-split -fno-reorder --x-assign fast --x-initial fast --noassert -Wno-fatal -Wno-lint";

function run(command: string, args: string[], cwd: string) {
  const { success, stdout, stderr } = new Deno.Command(command, { args, cwd }).outputSync();
  if (!success) throw new Error(`${command} failed:\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout);
}

/** The wrapper gives the C++ plain names, whatever the chip's are. */
function wrapper(module: string, { clock, set = [], watch = [] }: Stimulus, ports: string[]) {
  const inputs = ports.map((_, i) => `input wire [63:0] in${i}`);
  const outputs = watch.map((_, i) => `output wire [63:0] out${i}`);
  const connections = ports.map((port, i) => `.${spell(flatName(port))}(in${i})`);
  const columns = watch.map((bits, i) =>
    `assign out${i} = {${
      bits.toReversed().map((bit) => `dut.${spell(bit.split("/").map(canonicalName).join("/"))}`)
        .join(", ")
    }};`
  );
  const changes = set.map(({ port, value, edge }) =>
    `if (edge == ${edge}) top.in${ports.indexOf(port)} = ${value}ull;`
  );
  const format = watch.map((bits) => `\\t%0${Math.ceil(bits.length / 4)}lx`).join("");
  return {
    sv: `module bench(${[...inputs, ...outputs].join(", ")});
      ${module} dut(${connections.join(", ")});
      ${columns.join("\n")}
    endmodule\n`,
    cpp: `#include <cstdio>
    #include <cstdlib>
    #include <ctime>
    #include <vector>
    #include "Vbench.h"
    int main(int, char** arguments) {
      const long from = atol(arguments[1]), to = atol(arguments[2]), isTable = atol(arguments[3]);
      Vbench top;
      ${ports.map((_, i) => `top.in${i} = 0;`).join(" ")}
      std::vector<uint64_t> last;
      clock_t start = clock();
      for (long edge = 0; edge <= to; edge++) {
        if (edge > 0) top.in${ports.indexOf(clock)} ^= 1;
        ${changes.join("\n")}
        top.eval();
        if (edge == from) start = clock();
        if (!isTable || edge < from) continue;
        std::vector<uint64_t> row = {${watch.map((_, i) => `top.out${i}`).join(", ")}};
        if (row != last) printf("%ld${format}\\n", edge${
      watch.map((_, i) => `, row[${i}]`).join("")
    });
        last = row;
      }
      if (!isTable) printf("%f\\n", double(to - from) * CLOCKS_PER_SEC / (clock() - start));
    }\n`,
  };
}

/** Builds in `folder`, which takes minutes for a large chip. The result can be run many times. */
export function buildInVerilator(
  chip: Chip,
  stimulus: Stimulus,
  folder: string,
  verilator = "verilator",
) {
  const text = renderSv(chip, { flat: true, load: stimulus.load }).text!;
  const ports = [...new Set([stimulus.clock, ...(stimulus.set ?? []).map((it) => it.port)])];
  const { sv, cpp } = wrapper(/^module (\S+)/m.exec(text)![1], stimulus, ports);
  Deno.mkdirSync(folder, { recursive: true });
  Deno.writeTextFileSync(`${folder}/bench.sv`, text + sv);
  Deno.writeTextFileSync(`${folder}/bench.cpp`, cpp);
  const flags = [
    ...VERILATOR_FLAGS.split(" "),
    "-MAKEFLAGS",
    "OPT_FAST=-O1",
    "--top-module",
    "bench",
  ];
  run(verilator, [...flags, "bench.sv", "bench.cpp"], folder);
  return builtIn(folder);
}

/** What `buildInVerilator` has left in a folder. */
export function builtIn(folder: string) {
  const runTo = (...args: number[]) => run(`${folder}/obj_dir/Vbench`, args.map(String), folder);
  return {
    /** In processor time, between two edges. */
    edgesPerSecond: (from: number, to: number) => Number(runTo(from, to, 0)),
    /** The rows of a table of the watched wires, without its heading. */
    table: (from: number, to: number) => runTo(from, to, 1),
  };
}

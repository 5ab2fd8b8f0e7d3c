// Writes a SystemVerilog test bench that runs trials on their exports.

import { portCellOf } from "../../lib/query/chip.ts";
import { renderSv } from "../../render/mod.ts";
import type { Run } from "./trials.ts";

/** A module that prints a line for each edge: the trial's name, and a digit for each wire. */
function benchOf({ trial: { name, chip, edges }, wires, rows }: Run) {
  const pins = portCellOf(chip.top)!.pins.filter((it) => it.wire && it.port.direction !== "in");
  const ports = new Map(pins.map(({ wire, port }) => {
    const data = port.name.replace(/^~\{(.*)\}$/, "$1_n");
    return [wire!.name, port.direction === "out" ? [data] : [data, `${data}_enable`]];
  }));
  const assignments = (edge: number) =>
    Object.entries(edges[edge]).flatMap(([wire, value]) =>
      ports.get(wire)!.map((it, i) => `${it} = ${+(i === 0 ? value === 1 : value !== "z")};`)
    );
  const variables = [...ports.values()].flat();
  const turn = variables.includes("clk") ? "clk = !clk;" : "";
  // A variable's first value is no change, so the export sees edge 0 whole.
  const first = new Map(assignments(0).map((it) => [it.split(" ")[0], it]));
  return `module ${name}_bench;
    ${variables.map((it) => `bit ${first.get(it) ?? `${it} = 0;`}`).join(" ")}
    ${name} dut(${variables.map((it) => `.${it}(${it})`).join(", ")});
    task show; $display("${name} %b", {${wires.map((it) => `dut.\\${it} `).join(", ")}}); endtask
    initial begin
      #1 show;
      ${rows.slice(1).map((_, i) => `${turn} ${assignments(i + 1).join(" ")} #1 show;`).join("\n")}
    end
  endmodule\n`;
}

/** The files of a module `bench` that runs all of these, each as far as the engine did. */
export function benchFiles(runs: Run[]): Record<string, string> {
  const uses = runs.map(({ trial: { name } }) => `${name}_bench ${name}_run();`);
  return Object.fromEntries([
    ["bench.sv", `${runs.map(benchOf).join("")}module bench; ${uses.join("\n")} endmodule\n`],
    ...runs.map(({ trial: { name, chip, load } }) => [
      `${name}.sv`,
      renderSv(chip, { flat: true, load }).text,
    ]),
  ]);
}

// Runs the generated model of each type in Icarus and Verilator, and compares it with its rules.
//   deno run -A tests/tools/models.ts FILES...

import type { CellType, Expression, Netlist } from "../../lib/mod.ts";
import { designOf } from "../../render/hdl/design.ts";
import { spell } from "../../render/hdl/names.ts";
import { renderSvCells } from "../../render/mod.ts";
import { simulateInBoth } from "../support/hdl.ts";
import { readFiles } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const STEPS_WITH_STATE = 600, MAX_INPUTS_FOR_ALL = 14;

function evaluate(it: Expression<string>, read: (name: string) => number): number {
  if (it.kind === "constant") return +it.value;
  if (it.kind === "leaf") return read(it.leaf);
  const values = it.operands.map((operand) => evaluate(operand, read));
  const ones = values.filter(Boolean).length;
  return {
    not: 1 - ones,
    and: +(ones === values.length),
    or: +(ones > 0),
    xor: ones % 2,
    mux: values[0] ? values[1] : values[2],
  }[it.kind];
}

const inputsOf = (type: CellType) => type.ports.filter((it) => it.direction === "in");
const outputsOf = (type: CellType) =>
  type.ports.filter((port) => type.logic.some((rule) => rule.target === port.name));

/** The outputs at each step, straight from the words of the manual. `z` is for letting go. */
function expected(type: CellType, steps: number[]) {
  const rules = Map.groupBy(type.logic, (rule) => rule.target);
  const letsGo = (name: string) =>
    type.ports.some((it) => it.name === name && it.direction !== "out") &&
    !rules.get(name)!.at(-1)!.clock;
  let before: Map<string, number> | undefined;
  return steps.map((step) => {
    const now = new Map<string, number>(before ?? Array.from(rules.keys(), (name) => [name, 0]));
    inputsOf(type).forEach(({ name }, bit) => now.set(name, step >> bit & 1));
    const read = (name: string) => now.get(name)!, old = (name: string) => before!.get(name)!;
    const applying = (name: string) =>
      rules.get(name)!.find(({ condition, clock }) =>
        clock
          ? before && evaluate(clock, read) > evaluate(clock, old)
          : !condition || evaluate(condition, read)
      );
    for (let round = 0; round <= rules.size; round++) {
      for (const name of rules.keys()) {
        const rule = applying(name), kept = letsGo(name) ? 0 : before?.get(name) ?? 0;
        now.set(name, rule ? evaluate(rule.value, rule.clock ? old : read) : kept);
      }
    }
    before = now;
    return outputsOf(type).map(({ name, direction }) =>
      letsGo(name) && !applying(name) || direction === `out${1 - read(name)}` ? "z" : read(name)
    ).join("");
  });
}

/** Every input, or else a seeded sequence in which often several inputs change at once. */
function stepsFor(type: CellType, random: Random) {
  const count = inputsOf(type).length;
  const hasState = type.logic.some(({ target, condition, clock }) =>
    clock || condition && !type.ports.some((it) => it.name === target && it.direction !== "out")
  );
  if (!hasState && count <= MAX_INPUTS_FOR_ALL) {
    return Array.from({ length: 2 ** count }, (_, i) => i);
  }
  let step = random.below(2 ** count);
  return Array.from(
    { length: STEPS_WITH_STATE },
    () => step ^= random.chance(0.3) ? random.below(2 ** count) : 1 << random.below(count),
  );
}

/** `spoil` changes the library, to show that the comparison can fail. */
export async function checkModels(netlist: Netlist, spoil = (text: string) => text) {
  const random = new Random(1);
  const modules = [...designOf(netlist, true).interfaces.values()].filter((it) => it.type.logic[0]);
  const wanted: string[] = [];
  const blocks = modules.map(({ type, claim, ports }, n) => {
    const steps = stepsFor(type, random), inputs = inputsOf(type), outputs = outputsOf(type);
    wanted.push(...expected(type, steps).map((levels, i) => `${n} ${i} ${levels}`));
    // Verilator has no z, so each model runs twice: pulled up, and pulled down.
    const instances = ["tri1", "tri0"].map((pull) => {
      const netOf = (port) =>
        inputs.includes(port)
          ? `in${n}[${inputs.indexOf(port)}]`
          : `${pull}_${n}_${type.ports.indexOf(port)}`;
      const connections = ports.map(({ claim, bits }) =>
        `.${spell(claim.identifier)}(${bits.length > 1 ? "{" : ""}${
          bits.map(({ member }) => netOf(member)).reverse()
        }${bits.length > 1 ? "}" : ""})`
      );
      const nets = type.ports.filter((it) => !inputs.includes(it)).map((it) =>
        `${pull} ${netOf(it)};`
      );
      return {
        text: `${nets.join(" ")} ${spell(claim.identifier)} ${pull}_${n} (${connections});`,
        levels: `{${outputs.map(netOf)}}`,
      };
    });
    return `logic [31:0] in${n} = ${steps[0]};
      ${instances.map((it) => it.text).join("\n")}
      initial begin : run${n}
        int steps[${steps.length}];
        ${
      steps.every((it, i) => it === i)
        ? `for (int i = 0; i < ${steps.length}; i++) steps[i] = i;`
        : steps.map((it, i) => `steps[${i}] = ${it};`).join(" ")
    }
        for (int i = 0; i < ${steps.length}; i++) begin
          in${n} = steps[i];
          #1 $display("= ${n} %0d %b %b", i, ${instances.map((it) => it.levels)});
        end
      end`;
  });
  const outputs = await simulateInBoth({
    "cells.sv": spoil(renderSvCells(netlist, { portable: true }).text!),
    "bench.sv": `module bench;\n${blocks.join("\n")}\ninitial #20000 $finish;\nendmodule`,
  });
  const wrong = outputs.flatMap((output, simulator) => {
    const lines = new Set(Array.from(
      output.matchAll(/^= (\d+ \d+) (\S+) (\S+)/gm),
      ([, step, up, down]) =>
        `${step} ${Array.from(up, (bit, i) => bit === down[i] ? bit : "z").join("")}`,
    ));
    const failed = wanted.filter((line) => !lines.has(line)).map((line) => modules[parseInt(line)]);
    return [...new Set(failed)].map(({ type }) =>
      `${type.name} in ${["Icarus", "Verilator"][simulator]}`
    );
  });
  return { types: modules.length, steps: wanted.length, wrong };
}

if (import.meta.main) console.log(await checkModels(readFiles(Deno.args)));

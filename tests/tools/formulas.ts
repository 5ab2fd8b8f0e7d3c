// Has Yosys prove that what --explain prints for some wires equals the gates.
//   deno run -A tests/tools/formulas.ts FILES...
// The gates are written from the rules as parsed, and the formulas are taken from the printed text.

import { explain, formatExplanation } from "../../lib/mod.ts";
import { canonicalName, type Expression, type Netlist } from "../../lib/mod.ts";
import { readFiles } from "../support/netlists.ts";
import { run, scratch, YOSYS } from "../support/programs.ts";
import { Random } from "../support/random.ts";

const SIGNS = { and: "&", or: "|", xor: "^" };

function verilog(it: Expression<string>, netOf: (name: string) => string): string {
  if (it.kind === "constant") return `1'b${+it.value}`;
  if (it.kind === "leaf") return netOf(it.leaf);
  const [a, ...rest] = it.operands.map((operand) => verilog(operand, netOf));
  if (it.kind === "not") return `(!${a})`;
  return it.kind === "mux"
    ? `(${a} ? ${rest.join(" : ")})`
    : `(${[a, ...rest].join(SIGNS[it.kind])})`;
}

/** `spoil` changes the text, to show that the proof can fail. */
export async function checkFormulas(
  netlist: Netlist,
  count: number,
  spoil = (text: string) => text,
) {
  /** For each net, what its gates say. A net with none is free. */
  const gates = new Map<string, { text: string; inputs: string[] }[]>();
  const define = (net: string, write: (use: (net: string) => string) => string) => {
    const inputs: string[] = [], text = write((it) => (inputs.push(it), `\\${it} `));
    gates.set(net, [...gates.get(net) ?? [], { text, inputs }]);
  };
  for (const { name, type, pins } of netlist.cells) {
    for (const { target, value, condition, clock } of type.logic) {
      const isPlain = !condition && !clock &&
        type.logic.filter((it) => it.target === target).length < 2;
      if (isPlain) {
        define(`${name}.${target}`, (use) => verilog(value, (it) => use(`${name}.${it}`)));
      }
    }
    for (const { port, wire } of pins.filter((pin) => pin.wire)) {
      const net = `${name}.${port.name}`;
      if (port.direction === "in") define(net, (use) => use(wire!.name));
      else if (wire!.sources.every((it) => /^out/.test(it.port.direction))) {
        define(wire!.name, (use) => use(net));
      }
    }
  }

  const random = new Random(1), pool = [...netlist.wires], checks: string[] = [];
  const nets = new Set<string>();
  let wires = 0;
  while (wires < count && pool.length > 0) {
    const [wire] = pool.splice(random.below(pool.length), 1);
    const text = spoil(formatExplanation(explain(wire)));
    if (!/^\S+ = /.test(text)) continue;
    wires++;
    for (const [, name, formula] of text.matchAll(/^ *([^\s.]+) = (.*)(?<! while .*)$/gm)) {
      const both = `${name} == (${formula})`.replace(/[^\s=!&^|?:()]+/g, (word) => {
        if (/^[01]$/.test(word)) return `1'b${word}`;
        const net = word.split(".").map(canonicalName).join(".");
        return nets.add(net), `\\${net} `;
      });
      checks.push(`(${both})`);
    }
  }
  const facts: string[] = [];
  for (const net of nets) {
    for (const { text, inputs } of gates.get(net) ?? []) {
      facts.push(`(\\${net} == ${text})`);
      for (const input of inputs) nets.add(input);
    }
  }
  // The gates are assumed and not assigned, so that loops need no special care.
  using folder = scratch({
    "check.v": `module check(${
      Array.from(nets, (it) => `input \\${it} `)
    }, output gates, output ok);
      assign gates = &{${facts}};\nassign ok = &{${checks}};\nendmodule`,
  });
  const sat = (goal: string) =>
    run([YOSYS!, "-q", "-p", `read_verilog check.v; sat -verify -set gates 1 ${goal}`], folder);
  const [possible, proof] = await Promise.all([sat(""), sat("-prove ok 1")]);
  if (possible.code !== 0) throw new Error(`The gates contradict each other: ${possible.stderr}`);
  return { wires, formulas: checks.length, isProved: proof.code === 0 };
}

if (import.meta.main) console.log(await checkFormulas(readFiles(Deno.args), 200));

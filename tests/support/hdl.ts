import * as fc from "npm:fast-check@5.0.1";
import { canonicalName } from "../../lib/mod.ts";
import { ok } from "./assert.ts";
import { DEMO_TEXT, fixture, read } from "./netlists.ts";
import { findProgram, ICARUS, scratch, succeed, VERILATOR } from "./programs.ts";

/** Asserts that each piece is in the text, whatever the spacing. */
export function assertHas(text: string | undefined, ...pieces: string[]) {
  const squeezed = text!.replace(/\s+/g, " ").replaceAll("( ", "(").replace(/(?<!\\\S+) \)/g, ")");
  for (const piece of pieces) ok(squeezed.includes(piece), `${piece} is not in\n${text}`);
}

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
export const AWKWARD = fc.record({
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

export const samples = async (count: number) => [
  read(DEMO_TEXT),
  read(""),
  read(fixture("awkward_names.nl")),
  read(fixture("every_statement.nl").replace("i1.y i2.y ->", "i1.y ->")),
  ...await fc.sample(AWKWARD, { seed: 2, numRuns: count }),
];

const line = (phase: string) => (q: number) => `${phase} q=${q} carry=${+(q === 15)}`;

/** What the demo's test bench prints. */
export const DEMO_LINES = [
  line("reset")(0),
  ...Array.from({ length: 18 }, (_, i) => (i + 1) % 16).map(line("up")),
  ...[2, 2].map(line("hold")),
  ...[12, 11, 10].map(line("down")),
  ...[10, 10].map(line("float")),
  line("up")(8),
  line("reset")(0),
];

export const demoLines = (output: string) => output.split("\n").filter((it) => it.includes("q="));

export const SIMULATORS = [ICARUS, VERILATOR, findProgram("make"), findProgram("g++")];

/** What the module `bench` prints in Icarus, and in Verilator. */
export async function simulateInBoth(sources: Record<string, string>) {
  using folder = scratch(sources);
  const files = Object.keys(sources), quickly = "OPT_FAST=-O0 OPT_GLOBAL=-O0";
  await succeed([ICARUS!, "-g2012", "-s", "bench", "-o", "sim", ...files], folder);
  await succeed(
    [
      VERILATOR!,
      "--binary",
      "-Wno-fatal",
      "--top-module",
      "bench",
      "-MAKEFLAGS",
      quickly,
      ...files,
    ],
    folder,
  );
  return [
    await succeed(["vvp", "-n", "sim"], folder),
    await succeed([folder.path("obj_dir/Vbench")], folder),
  ];
}

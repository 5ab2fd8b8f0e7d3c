// Checks that ten times the input costs at most fifteen times as much.
//   deno run -A tests/bench/costs.ts [PART OF A NAME]

import { gateMesh, memoryArray, shiftRegisters } from "../support/arrays.ts";
import { disguise, makeSlip, sketchOf } from "../support/disguise.ts";
import { times } from "../support/extremes.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, scratch } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { generate } from "../tools/generate.ts";
import { measureInTurn, printRow, ratio } from "./measure.ts";

interface Cost {
  name: string;
  /** The smaller size. The larger is ten times this. */
  size: number;
  /** The input's files, by name. */
  files(size: number): Record<string, string>;
  /** A whole process. `path` gives the path of a file in the input's folder. */
  command(path: (name: string) => string, size: number): string[];
  exitCode?: number;
}

const MAX_GROWTH = 15;

const diff: Cost["command"] = (path) => [
  ...NLCONV,
  ...["--diff", path("changes.md"), "--against", path("old.nl"), path("new.nl")],
];

/** Compares a netlist with a disguised copy that has one pin moved. */
function comparison(name: string, size: number, netlist: (size: number) => string): Cost {
  return {
    name: `compare, ${name}`,
    size,
    files(size) {
      const text = netlist(size), sketch = sketchOf(read(text)), random = new Random(3);
      makeSlip("a moved pin", sketch, random);
      return { "a.nl": text, "b.nl": disguise(sketch, random).text };
    },
    command: (path) => [...NLCONV, "compare", path("a.nl"), path("b.nl")],
  };
}

const sideOf = (cells: number) => Math.round(Math.sqrt(cells));

const COSTS: Cost[] = [
  comparison("a generated chip", 4100, (size) => generate(size / 4100)),
  comparison("a memory", 4000, (size) => memoryArray(sideOf(size), sideOf(size))),
  comparison("shift registers", 4000, (size) => shiftRegisters(sideOf(size), sideOf(size))),
  comparison("a mesh of gates", 4000, (size) => gateMesh(sideOf(size))),
  {
    name: "--diff, one wire split into many and many merged into one",
    size: 800,
    files(size) {
      const cells = times(size, (i) => `cell a${i}:t; cell b${i}:t;`);
      const chip = (whole: string, parts: string) =>
        `type t y:tri; ${cells} wire ${whole}_all ${times(size, (i) => `${whole}${i}.y`)};
        ${times(size, (i) => `wire ${parts}${i} ${parts}${i}.y;`)}`;
      return { "old.nl": chip("a", "b"), "new.nl": chip("b", "a") };
    },
    command: diff,
  },
  {
    name: "--diff, every pin reconnected",
    size: 800,
    files(size) {
      const chip = (shift: number) =>
        `type inv a y:out;\n${
          times(size, (i) => `cell c${i}:inv; wire w${i} c${i}.y -> c${(i + shift) % size}.a;`)
        }`;
      return { "old.nl": chip(1), "new.nl": chip(2) };
    },
    command: diff,
  },
  {
    name: "--rename, two ports exchanged on lines that repeat",
    size: 400,
    files: (size) => ({
      "chip.nl": `type t a:out b:out;\n${
        times(size, (i) => `cell c${i}:t rot0 @0,0,1,1\n  a@0,0\n  b@0,0\n;`)
      }`,
    }),
    command: (path) => [...NLCONV, "--rename", "p:t.a=b", "--rename", "p:t.b=a", path("chip.nl")],
  },
  {
    name: "--diff, identical pairs renamed",
    size: 1600,
    files(size) {
      const chip = (p: string) =>
        `type inv a y:out; cell ${p}s:inv;
        wire ${p}in ${p}s.y -> ${times(size, (i) => `${p}a${i}.a`)};
        ${
          times(
            size,
            (i) =>
              `cell ${p}a${i}:inv; cell ${p}b${i}:inv; wire ${p}w${i} ${p}a${i}.y -> ${p}b${i}.a;`,
          )
        }`;
      return { "old.nl": chip("old_"), "new.nl": chip("new_") };
    },
    command: diff,
  },
  {
    name: "--fix, missing semicolons",
    size: 10_000,
    files: (size) => ({ "chip.nl": times(size, (i) => `wire w${i}\n`) }),
    command: (path) => [...NLCONV, "--fix", path("chip.nl")],
  },
  {
    name: "--fix, fixes that cannot be made",
    size: 400,
    // Without its invisible character, the second port would repeat the first.
    files: (size) => ({ "chip.nl": times(size, (i) => `type t${i} ab a\u200bb;\n`) }),
    command: (path) => [...NLCONV, "--fix", path("chip.nl")],
    exitCode: 1,
  },
];

export async function benchCosts(runs: number, filter = "") {
  const chosen = COSTS.filter(({ name }) => name.includes(filter));
  if (chosen.length === 0) throw new Error(`No case has "${filter}" in its name`);
  for (const { name, size, files, command, exitCode } of chosen) {
    const sizes = { small: size, large: 10 * size };
    using folder = scratch();
    const inputs = Object.entries(sizes).flatMap(([key, size]) =>
      Object.entries(files(size)).map(([file, text]) => [`${key}/${file}`, text])
    );
    const { small, large } = await measureInTurn(
      Object.fromEntries(
        Object.entries(sizes).map(([key, size]) => [
          key,
          command((file) => folder.path(`${key}/${file}`), size),
        ]),
      ),
      runs,
      // A command may rewrite its input.
      { exitCode, beforeEach: () => inputs.forEach(([file, text]) => folder.write(file, text)) },
    );
    const verdict = large.seconds > MAX_GROWTH * small.seconds ? ", which is too much" : "";
    console.log(`  ${name}`);
    printRow(`  ${sizes.small}`, small);
    printRow(
      `  ${sizes.large}`,
      large,
      `${ratio(large.seconds, small.seconds)} the time${verdict}`,
    );
  }
}

if (import.meta.main) await benchCosts(1, Deno.args[0]);

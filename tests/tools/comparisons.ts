// Compares a netlist with disguised copies of itself. Each has one mistake, but the first has none.
//   deno run -A tests/tools/comparisons.ts [--samples N] [--seed N] FILES...

import { parseArgs } from "node:util";
import { compareCircuits } from "../../lib/compare/compare.ts";
import { flatten } from "../../lib/query/flatten.ts";
import { disguise, makeSlip, type Sketch, sketchOf, SLIPS } from "../support/disguise.ts";
import { read, readFiles } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const { values, positionals } = parseArgs({
  options: { samples: { type: "string", default: "200" }, seed: { type: "string", default: "1" } },
  allowPositionals: true,
});
const netlist = readFiles(positionals), kinds = Object.keys(SLIPS);
const original = flatten({ top: netlist, modules: new Map() });

function compareWith(sketch: Sketch, random: Random) {
  const top = read(disguise(sketch, random).text);
  return compareCircuits([original, flatten({ top, modules: new Map() })]);
}

const clean = compareWith(sketchOf(netlist), new Random(+values.seed));
console.log(
  `With no mistake: ${clean.pairs.length} of ${netlist.cells.length} cells paired, ` +
    `${clean.disagreements.length} disagreements, ${clean.choices.length} choices`,
);
for (const { message } of clean.disagreements) console.error(`  ${message}`);

const counts = Object.fromEntries(kinds.map((it) => [it, { seeded: 0, atCell: 0, alone: 0 }]));
for (let sample = 0; sample < +values.samples; sample++) {
  const random = new Random(+values.seed + sample), kind = kinds[sample % kinds.length];
  const sketch = sketchOf(netlist), blamed = makeSlip(kind, sketch, random);
  const { disagreements } = compareWith(sketch, random);
  const isAtCell = disagreements.some(({ cells }) =>
    cells[0].some((it) => blamed.includes(it.name))
  );
  const isAlone = isAtCell && disagreements.length === 1;
  counts[kind].seeded++;
  counts[kind].atCell += +isAtCell;
  counts[kind].alone += +isAlone;
  if (isAlone) continue;
  console.error(`Sample ${sample}, ${kind} at ${blamed.slice(0, 5)}: ${disagreements.length}`);
  for (const { message } of disagreements.slice(0, 5)) console.error(`  ${message.slice(0, 300)}`);
}
console.table(counts);

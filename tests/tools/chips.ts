// Runs random chips in the engine, in a plain interpreter and in Icarus, and compares every wire.
//   deno run -A tests/tools/chips.ts [COUNT] [FIRST_SEED]

import { randomTrial } from "../support/random_chips.ts";
import {
  compareWithInterpreter,
  compareWithPrinted,
  compareWithRestored,
  runInEngine,
  runInIcarus,
} from "../support/trials.ts";

const BATCH = 25;

const [count = 1000, first = 0] = Deno.args.map(Number), events = {};
const totals = { chips: 0, restless: 0, edges: 0, wires: 0, changingWires: 0, disagreements: 0 };
for (let done = 0; done < count; done += BATCH) {
  const length = Math.min(BATCH, count - done);
  const runs = Array.from({ length }, (_, i) => runInEngine(randomTrial(first + done + i)));
  const printed = await runInIcarus(runs);
  for (const run of runs) {
    const { trial, wires, rows } = run;
    totals.chips++;
    totals.restless += +(rows.length < trial.edges.length);
    totals.edges += rows.length;
    totals.wires += wires.length;
    totals.changingWires += wires.filter((_, i) => rows.some((it) => it[i] !== rows[0][i])).length;
    try {
      compareWithInterpreter(run, events);
      compareWithRestored(run);
      compareWithPrinted(run, printed);
    } catch (error) {
      totals.disagreements++;
      console.error((error as Error).message);
    }
  }
}
console.log({ ...totals, ...events });
Deno.exitCode = +(totals.disagreements > 0);

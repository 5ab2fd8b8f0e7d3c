import { ok } from "../support/assert.ts";
import { ICARUS, testWith } from "../support/programs.ts";
import { randomTrial } from "../support/random_chips.ts";
import {
  compareWithInterpreter,
  compareWithPrinted,
  compareWithRestored,
  runInEngine,
  runInIcarus,
} from "../support/trials.ts";

const runs = Array.from({ length: 50 }, (_, seed) => runInEngine(randomTrial(seed, 30)));

Deno.test("on lively random chips, the engine and a plain interpreter agree on every wire", () => {
  const events = {};
  for (const run of runs) compareWithInterpreter(run, events);
  const counts = Object.values<number>(events);
  ok(counts.length === 7 && counts.every((it) => it > 1000), JSON.stringify(events));
  ok(runs.some(({ wires }) => wires.some((it) => /\/.*\//.test(it))), "No modules are nested");
  ok(runs.some(({ trial, rows }) => rows.length < trial.edges.length), "All chips settle");
});

Deno.test("a random chip goes on from a saved state as it did before", () => {
  runs.forEach(compareWithRestored);
});

testWith([ICARUS], "on random chips, the engine and Icarus agree on every wire", async () => {
  const some = runs.slice(0, 20), printed = await runInIcarus(some);
  for (const run of some) compareWithPrinted(run, printed);
});

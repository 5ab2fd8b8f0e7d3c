// Times a project's simulation, beside Verilator on its flat export.

import { readInputs } from "../../lib/io/inputs.ts";
import { flatten } from "../../lib/query/flatten.ts";
import { readNetlist } from "../../lib/read.ts";
import { startSimulation } from "../../lib/simulate/plan.ts";
import { withCommas } from "../../lib/util/messages.ts";
import { checkChip } from "../../lib/workspace/check.ts";
import { planRun } from "../../lib/workspace/simulation.ts";
import { openWorkspace } from "../../lib/workspace/workspace.ts";
import { NLCONV, scratch } from "../support/programs.ts";
import { measureInTurn, median, printRow, ratio } from "./measure.ts";
import { buildInVerilator } from "./verilator.ts";

const EDGES = 500_000;
/** The rate is taken late, so that a chip that first waits for its crystal is at work. */
const RATE_FROM = 300_000, RATE_TO = 400_000;

/** `files` is the netlist whose check is the unit. `verilator` is the program, if there is one. */
export async function benchSimulation(
  project: string,
  files: string[],
  runs: number,
  verilator?: string,
) {
  const simulate = (edges: number, ...flags: string[]) => [
    ...NLCONV,
    ...["simulate", project, "--edges", String(edges), ...flags],
  ];
  const { check, ...results } = await measureInTurn({
    check: [...NLCONV, "--", ...files],
    "to the first edge": simulate(1),
    [`${withCommas(EDGES)} edges`]: simulate(EDGES),
    "with a waveform of all wires": simulate(EDGES, "--watch", "*", "--vcd", "/dev/null"),
  }, runs);
  for (const [name, it] of Object.entries(results)) {
    printRow(name, it, `${ratio(it.seconds, check.seconds)} check`);
  }
  await compareRates(project, runs, verilator);
}

async function compareRates(project: string, runs: number, verilator?: string) {
  const workspace = await openWorkspace({
    inputs: [project],
    conditions: [],
    defines: {},
    allowed: new Set(),
  });
  const { chip } = await checkChip(
    workspace,
    { lint: false },
    (it) => readNetlist(readInputs(it.paths), it.settings),
  );
  const circuit = flatten(chip!), { plan } = planRun(workspace, circuit);
  using folder = scratch({});
  const built = verilator && buildInVerilator(
    chip!,
    {
      clock: plan.clock!.name,
      set: plan.sets.map(({ name, value, edge }) => ({ port: name, value: BigInt(value), edge })),
      load: Object.fromEntries(plan.loads.map(({ name, bytes }) => [name, bytes])),
    },
    folder.cwd,
    verilator,
  );

  const ours: number[] = [], theirs: number[] = [];
  // The command makes one simulation too. V8 compiles the loops of a second one less tightly.
  const simulation = startSimulation(circuit, plan);
  simulation.step(RATE_FROM);
  const state = simulation.save();
  while (ours.length < runs) {
    simulation.restore(state);
    const start = performance.now();
    simulation.step(RATE_TO - RATE_FROM);
    ours.push((RATE_TO - RATE_FROM) / (performance.now() - start) * 1000);
    if (built) theirs.push(built.edgesPerSecond(RATE_FROM, RATE_TO));
  }
  const rate = (all: number[]) => `${withCommas(Math.round(median(all)))} edges a second`;
  console.log(`  nlconv: ${rate(ours)}`);
  if (!built) return;
  console.log(`  Verilator: ${rate(theirs)}; ${ratio(median(ours), median(theirs))} as fast`);
}

// Hides all but one traced cell of each type, and counts how many the search finds again.

import process from "node:process";
import { examplesIn, familiesOf } from "../../lib/find/examples.ts";
import { findCells } from "../../lib/photo/find_cells.ts";
import { madeUpDie, writeDie } from "../support/die.ts";
import { isRight, openTraced, seededExamples } from "../support/finding.ts";
import { NLCONV, scratch } from "../support/programs.ts";
import { measureInTurn, median, printRow, ratio } from "./measure.ts";

const SEEDS = [1, 2, 3, 4];

/** Without a project that has a photograph, it searches a made-up one. */
export async function benchFinding(project: string, files: string[], runs: number) {
  using folder = scratch();
  let traced = await openTraced(project);
  if (!traced.photograph) {
    const die = madeUpDie({ rows: 12 });
    await writeDie(folder.cwd, die, [...die.cells]);
    traced = await openTraced(folder.cwd);
  }
  const { check } = await measureInTurn({ check: [...NLCONV, "--", ...files] }, runs);
  for (const [name, share] of [["each type", 1], ["half of the types", 0.5]] as const) {
    const { seconds, cpuSeconds, exact, anyWay } = await measureFinding(traced, share);
    const times = `${ratio(seconds, check.seconds)} check, ${cpuSeconds.toFixed(1)} s on all cores`;
    printRow(`one example of ${name}`, { seconds }, times);
    console.log(`    ${describeRates(exact)}\n    in any orientation: ${describeRates(anyWay)}`);
  }
}

/** Means over four choices of examples. A find where nothing is traced counts as wrong. */
export async function measureFinding({ cells, photograph }, share = 1, nameOf = (type) => type) {
  const [{ height }] = familiesOf(examplesIn({ cells })), trials = [];
  for (const seed of SEEDS) {
    const examples = seededExamples(cells, seed, share);
    const start = performance.now(), cpu = process.cpuUsage();
    const { proposals } = await findCells({ netlist: { cells: examples }, photograph });
    const { user, system } = process.cpuUsage(cpu);
    trials.push({
      seconds: (performance.now() - start) / 1000,
      cpuSeconds: (user + system) / 1e6,
      proposals: proposals.map((it) => ({ ...it, type: nameOf(it.type) })),
      hidden: examplesIn({ cells: cells.filter((it) => !examples.includes(it)) })
        .map((it) => ({ ...it, type: nameOf(it.type) })),
    });
  }
  const ratesOf = (adapt) => {
    const counts = trials.map(({ proposals, hidden }) => {
      const right = proposals.filter((it) =>
        hidden.some((cell) => isRight(it, adapt(cell), height))
      );
      return {
        recall: right.length / hidden.length,
        precision: right.length / (proposals.length || 1),
        sure: proposals.filter((it) => it.isSure).length,
        sureAndRight: right.filter((it) => it.isSure).length,
      };
    });
    const mean = (key: string) => counts.reduce((sum, it) => sum + it[key], 0) / counts.length;
    return {
      recall: mean("recall"),
      precision: mean("precision"),
      sure: mean("sure"),
      surePrecision: mean("sureAndRight") / (mean("sure") || 1),
    };
  };
  return {
    seconds: median(trials.map((it) => it.seconds)),
    cpuSeconds: median(trials.map((it) => it.cpuSeconds)),
    exact: ratesOf((cell) => cell),
    anyWay: ratesOf((cell) => ({ ...cell, orientation: undefined })),
  };
}

export function describeRates({ recall, precision, sure, surePrecision }) {
  const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
  return `recall ${percent(recall)}, precision ${percent(precision)}, ` +
    `${sure.toFixed(0)} sure of which ${percent(surePrecision)} are right`;
}

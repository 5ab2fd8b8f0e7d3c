// Runs a trial in the engine, and compares that with the interpreter and with Icarus.

import { Simulation, SimulationError } from "../../lib/mod.ts";
import { deepEqual, equal, ok } from "./assert.ts";
import { benchFiles } from "./bench.ts";
import { Interpreter } from "./interpreter.ts";
import { ICARUS, scratch, succeed } from "./programs.ts";
import type { Trial } from "./random_chips.ts";

/** What the engine makes of a trial. */
export interface Run {
  trial: Trial;
  /** The path of every wire, in every module. */
  wires: string[];
  /** Their values at each edge, a digit for each. The rows end where the chip does not settle. */
  rows: string[];
}

function wiresOf({ top, modules }: Trial["chip"], path = ""): string[] {
  return top.wires.map(({ name }) => path + name).concat(
    top.cells.flatMap(({ name, type }) =>
      modules.has(type.name) ? wiresOf(modules.get(type.name)!, `${path}${name}/`) : []
    ),
  );
}

function start({ chip, load, edges }: Trial) {
  const simulation = new Simulation(chip, { clock: "clk", set: edges[0], load });
  for (const [edge, inputs] of [...edges.entries()].slice(1)) {
    for (const [name, value] of Object.entries(inputs)) simulation.setAt(edge, name, value);
  }
  return simulation;
}

/** The rows from the present edge up to the last. */
function* rowsOf(simulation: Simulation, wires: string[], lastEdge: number) {
  const probes = wires.map((it) => simulation.probe(it));
  for (;; simulation.step()) {
    yield probes.map((it) => it.value()).join("");
    if (simulation.edge === lastEdge) return;
  }
}

export function runInEngine(trial: Trial): Run {
  const wires = wiresOf(trial.chip), rows = [];
  try {
    for (const row of rowsOf(start(trial), wires, trial.edges.length - 1)) rows.push(row);
  } catch (error) {
    if (!(error instanceof SimulationError && error.message.includes("never settles"))) throw error;
  }
  return { trial, wires, rows };
}

function assertSameRows({ trial, wires, rows }: Run, others: string[], other: string) {
  for (const [edge, row] of rows.slice(0, others.length).entries()) {
    const wrong = wires.flatMap((wire, i) =>
      row[i] === others[edge][i] ? [] : `${wire} is ${row[i]}, not ${others[edge][i]}`
    );
    ok(wrong.length === 0, `${trial.name}, edge ${edge}, against ${other}: ${wrong.join("; ")}`);
  }
  equal(rows.length, others.length, `${trial.name} settles for longer, or shorter, in ${other}`);
}

/** It compares the conflicts too, and adds what has happened to `events`. */
export function compareWithInterpreter(run: Run, events?: Record<string, number>) {
  const { trial, wires } = run, interpreter = new Interpreter(trial, events), rows = [];
  for (const inputs of trial.edges) {
    if (!interpreter.run(inputs)) break;
    rows.push(wires.map((it) => interpreter.get(it)).join(""));
  }
  assertSameRows(run, rows, "the interpreter");
  if (rows.length === 0) return;
  const simulation = start(trial);
  simulation.step(rows.length - 1);
  const conflicts = new Map(simulation.conflicts.map(({ wire, edge }) => [wire.name, edge]));
  deepEqual([trial.name, conflicts], [trial.name, interpreter.conflicts]);
}

/** A state from the middle gives the same future, in the finished simulation and in a new one. */
export function compareWithRestored(run: Run) {
  const { trial, wires, rows } = run, last = rows.length - 1, middle = last >> 1;
  if (last < 0) return;
  const first = start(trial);
  first.step(middle);
  const state = first.save();
  first.step(last - middle);
  for (const simulation of [first, start(trial)]) {
    simulation.restore(state);
    const again = [...rows.slice(0, middle), ...rowsOf(simulation, wires, last)];
    assertSameRows(run, again, "a restored state");
  }
}

/** What a simulator prints for the bench of these runs. A run with no row would stop them all. */
export async function runInIcarus(runs: Run[]) {
  const files = benchFiles(runs.filter(({ rows }) => rows.length > 0));
  using folder = scratch(files);
  await succeed([ICARUS!, "-g2012", "-s", "bench", "-o", "sim", ...Object.keys(files)], folder);
  return await succeed(["vvp", "-n", "sim"], folder);
}

export function compareWithPrinted(run: Run, printed: string) {
  const lines = printed.matchAll(new RegExp(`^${run.trial.name} (\\w+)$`, "gm"));
  assertSameRows(run, Array.from(lines, ([, row]) => row), "the export");
}

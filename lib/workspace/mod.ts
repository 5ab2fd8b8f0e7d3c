/**
 * Opens a chip on the disk as the command line does, for scripts and test benches. It needs
 * `--allow-read`.
 *
 * @module
 */

import { fileURLToPath } from "node:url";
import { formatDiagnostic } from "../diagnostics/format.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import type { Chip } from "../query/chip.ts";
import { flatten } from "../query/flatten.ts";
import { readNetlist, type ReadOptions } from "../read.ts";
import { SettingError, startSimulation } from "../simulate/plan.ts";
import type { Simulation, SimulationOptions } from "../simulate/simulation.ts";
import { allDiagnostics, checkChip } from "./check.ts";
import { planRun } from "./simulation.ts";
import { openWorkspace, type Workspace } from "./workspace.ts";

/** A file cannot be read or has mistakes. The message shows them as the command line would. */
export class ProjectError extends Error {
  /** Always `ProjectError`. */
  override readonly name: string = "ProjectError";
  /** The mistakes that have a place in a file. */
  readonly diagnostics: readonly Diagnostic[];

  /** Puts the diagnostics beneath the summary. */
  constructor(summary: string, diagnostics: readonly Diagnostic[] = []) {
    super(
      [summary, ...diagnostics.slice(0, MAX_SHOWN).map((it) => formatDiagnostic(it))].join("\n"),
    );
    this.diagnostics = diagnostics;
  }
}

const MAX_SHOWN = 10;

/** These win over the project's key `simulation`, as flags do. */
export interface OpenSimulationOptions extends ReadOptions, Omit<SimulationOptions, "load"> {
  /** What memories hold from the start: bytes, or a file of raw bytes or a `.hex` file. */
  readonly load?: Readonly<Record<string, Uint8Array | string | URL>>;
}

/**
 * Reads and checks a netlist file, a folder or a project file, with all of its modules. Errors
 * throw a {@linkcode ProjectError}, and warnings are left out.
 */
export function openChip(path: string | URL, options: ReadOptions = {}): Promise<Chip> {
  return withProjectErrors(async () => (await open(path, options)).chip);
}

/**
 * Opens a chip, and makes its simulation at edge 0. The project gives it its clock, its memories'
 * contents, and the inputs to set then and at later edges.
 */
export function openSimulation(
  path: string | URL,
  options: OpenSimulationOptions = {},
): Promise<Simulation> {
  const { clock, set = {}, load = {} } = options;
  return withProjectErrors(async () => {
    const { workspace, chip } = await open(path, options), circuit = flatten(chip);
    const { plan, locate } = planRun(workspace, circuit, {
      clock,
      sets: Object.entries(set).map(([name, value]) => ({ name, value, edge: 0 })),
      loads: Object.entries(load).map(([cell, it]) => [cell, it instanceof URL ? pathOf(it) : it]),
    });
    try {
      return startSimulation(circuit, plan);
    } catch (error) {
      throw error instanceof SettingError && locate(error) || error;
    }
  });
}

async function open(
  location: string | URL,
  { conditions = [], defines = {} }: ReadOptions,
): Promise<{ workspace: Workspace; chip: Chip }> {
  const path = pathOf(location);
  const workspace = await openWorkspace({
    inputs: [path],
    conditions,
    defines,
    allowed: new Set(),
  });
  const checked = await checkChip(
    workspace,
    { lint: false },
    (it) => readNetlist(readInputs(it.paths), it.settings),
  );
  const errors = allDiagnostics(checked).filter(isError);
  if (errors.length > 0) throw new ProjectError(`"${path}" has errors`, errors);
  return { workspace, chip: checked.chip! };
}

function pathOf(location: string | URL): string {
  return location instanceof URL ? fileURLToPath(location) : location;
}

async function withProjectErrors<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    throw new ProjectError(
      error.message,
      error instanceof DiagnosedFailure ? error.diagnostics : [],
    );
  }
}

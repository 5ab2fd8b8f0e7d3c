/** The plan that a map runs with. */

import { DiagnosedFailure, Failure } from "../io/failure.ts";
import type { Chip } from "../query/chip.ts";
import { flatten } from "../query/flatten.ts";
import type { RunPlan } from "../simulate/plan.ts";
import { workspacesById } from "./modules.ts";
import { planRun } from "./simulation.ts";
import type { Workspace } from "./workspace.ts";

export interface PlannedMapRun {
  readonly plan: RunPlan;
  /** The files that the projects name for memories. */
  readonly files: readonly string[];
  /** Why the plan lacks the memories, or everything. */
  readonly problem?: string;
}

const NO_PLAN: RunPlan = { sets: [], loads: [], watches: [] };

/** A map is worth having even if its chip cannot run, so a missing ROM is no failure here. */
export function planMapRun(workspace: Workspace, chip: Chip, hasMemories = true): PlannedMapRun {
  const projects = workspacesById(workspace).values().flatMap((it) => it.projects);
  if (!projects.some(({ settings }) => settings.simulation)) return { plan: NO_PLAN, files: [] };
  try {
    const { plan, files } = planRun(workspace, flatten(chip), { skipsLoads: !hasMemories });
    return { plan, files };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const problem = error instanceof DiagnosedFailure
      ? error.diagnostics[0].message
      : error.message;
    const rest = hasMemories ? planMapRun(workspace, chip, false) : { plan: NO_PLAN, files: [] };
    return { problem, ...rest };
  }
}

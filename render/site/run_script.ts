/** The file that lets a map run its chip. The page loads it when it is first needed. */

import type { RunPlan } from "../../lib/simulate/plan.ts";
import worker from "../generated/run.js" with { type: "text" };
import { RUN_GLOBAL, RUN_SCRIPT_MARK, type RunKit } from "./data.ts";
import { packPlan } from "./packed_plan.ts";

/** What a map needs to run its chip. */
export interface MapRun {
  /** The clock, the inputs and the contents of memories, all of which become part of the site. */
  readonly plan: RunPlan;
  /** Why the plan is not the project's own. The map shows this. */
  readonly problem?: string;
}

/** A page on a disk may not start a worker from a file, so the worker comes as text. */
export function renderRunScript({ plan, problem }: MapRun): string {
  const kit: RunKit = { plan: packPlan(plan), problem, worker };
  return `${RUN_SCRIPT_MARK}\nglobalThis.${RUN_GLOBAL} = ${JSON.stringify(kit)};\n`;
}

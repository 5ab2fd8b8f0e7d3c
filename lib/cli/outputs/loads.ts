/** Reads what the projects load into memories, for an export. */

import type { Chip } from "../../query/chip.ts";
import { flatten } from "../../query/flatten.ts";
import { planRun } from "../../workspace/simulation.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import type { OutputRequest } from "./output.ts";
import { refuseLoadedTargets } from "./targets.ts";

export function readLoads(
  chip: Chip,
  request: OutputRequest,
  workspace: Workspace,
): Record<string, Uint8Array> {
  const { plan, files } = planRun(workspace, flatten(chip));
  refuseLoadedTargets(request.targets, files);
  return Object.fromEntries(plan.loads.map(({ name, bytes }) => [name, bytes]));
}

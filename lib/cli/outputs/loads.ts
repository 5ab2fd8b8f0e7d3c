/** Reads what the projects load into memories, for an export. */

import type { Chip } from "../../query/chip.ts";
import { flatten } from "../../query/flatten.ts";
import { planRun } from "../../workspace/simulation.ts";
import type { Workspace } from "../../workspace/workspace.ts";

export function readLoads(chip: Chip, workspace: Workspace): Record<string, Uint8Array> {
  const { plan } = planRun(workspace, flatten(chip));
  return Object.fromEntries(plan.loads.map(({ name, bytes }) => [name, bytes]));
}

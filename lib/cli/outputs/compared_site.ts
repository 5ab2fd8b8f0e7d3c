/** `compare --site`. */

import { packComparison } from "../../../render/site/pack_comparison.ts";
import type { Comparison } from "../../compare/comparison.ts";
import type { Chip } from "../../query/chip.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { writeFolder } from "./folder.ts";
import { planSite, type SiteRequest } from "./site_folder.ts";
import type { AnyTarget } from "./target_flags.ts";
import { checkTargets } from "./targets.ts";

/** Refuses a folder that cannot be written, before the comparison takes its time. */
export async function prepareComparedSite(
  target: AnyTarget,
  request: SiteRequest,
  workspace: Workspace,
): Promise<(chip: Chip, comparison: Comparison) => Promise<void>> {
  const plan = await planSite(request, workspace);
  const paths = { targets: [target], inputs: workspace.paths };
  await checkTargets(paths, new Map([[target, plan]]), workspace.identities);
  return (chip, comparison) => {
    const checked = { netlist: chip.top, chip, warnings: new Map() };
    const files = plan.files({ ...checked, comparison: packComparison(comparison) }, () => {});
    return writeFolder(target.path, files);
  };
}

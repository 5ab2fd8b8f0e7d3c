/** Keeps an edit of one netlist from breaking the chip around it. */

import { analyse } from "../analysis/analyse.ts";
import { isError } from "../diagnostics/log.ts";
import { EditError } from "../edit/refusal.ts";
import { afterChanges, withChangedProjects } from "../workspace/changes.ts";
import { allDiagnostics, checkChip } from "../workspace/check.ts";
import type { Revision } from "./reverse.ts";
import type { Part } from "./session.ts";

/**
 * Throws an {@linkcode EditError} if a type would no longer fit its module, or if another netlist
 * that reads a changed file would have an error. `parts` starts with the top.
 */
export async function guardChip(
  parts: readonly Part[],
  edited: Part,
  { changes, after }: Revision,
): Promise<void> {
  const top = await withChangedProjects(parts[0].workspace, changes);
  const checked = await checkChip(top, { lint: false }, ({ paths, settings }) => {
    const part = parts.find(({ workspace }) => workspace.paths === paths)!;
    const analysis = part === edited ? after : part.analysis;
    const inputs = part === edited ? after.inputs : afterChanges(analysis.inputs, changes);
    const isCurrent = settings === part.workspace.settings &&
      inputs.every(({ content }, i) => content === analysis.inputs[i].content);
    return isCurrent ? analysis : analyse(inputs, settings, analysis);
  });
  const error = allDiagnostics(checked).find(isError);
  if (!error) return;
  throw new EditError(`This change would break a link with a module: ${error.message}`, error.span);
}

/** Turns renames in any netlists of a workspace into the changes of one save. */

import type { Analysis } from "../analysis/analyse.ts";
import { applyEdits } from "../edit/apply.ts";
import type { Rename } from "../edit/rename_table.ts";
import { identityOfFile } from "../io/paths.ts";
import { changesBetween, type FileChange } from "../io/save.ts";
import { type NetlistPlan, planChipRenames } from "../project/rename_in_chip.ts";
import { netlistsIn, type NetlistTree } from "../project/tree.ts";
import { getOrCreate } from "../util/collections.ts";
import { oneForEachFile } from "./changes.ts";
import type { Workspace } from "./workspace.ts";

export interface WorkspaceTree extends NetlistTree {
  readonly workspace: Workspace;
  readonly modules: readonly (NetlistTree["modules"][number] & { readonly tree: WorkspaceTree })[];
}

/** The netlists of a workspace. Each is read only if it is asked about. */
export function treeOf(
  top: Workspace,
  read: (workspace: Workspace) => Analysis,
): WorkspaceTree {
  const trees = new Map<Workspace, WorkspaceTree>();
  const grow = (workspace: Workspace): WorkspaceTree =>
    getOrCreate(trees, workspace, () => {
      let analysis: Analysis | undefined;
      return {
        workspace,
        get analysis(): Analysis {
          return analysis ??= read(workspace);
        },
        identities: workspace.paths.map(identityOfFile),
        settings: workspace.projects.map(({ settings }) => settings),
        modules: workspace.modules.map(({ type, workspace }) => ({ type, tree: grow(workspace) })),
      };
    });
  return grow(top);
}

/** What the plans of `planChipRenames` change, in netlists and in project files. */
export function changesOf(
  top: WorkspaceTree,
  plans: ReadonlyMap<NetlistTree, NetlistPlan>,
): FileChange[] {
  const changes = netlistsIn([top]).flatMap((tree) => {
    const { after, projectEdits } = plans.get(tree)!;
    return [
      ...after ? changesBetween(tree.analysis.inputs, after.inputs) : [],
      ...tree.workspace.projects.flatMap(({ file }, index) =>
        file ? changesBetween([file], applyEdits([file], projectEdits[index])) : []
      ),
    ];
  });
  return oneForEachFile(changes);
}

/**
 * What else must change when the files of one netlist get these renames: project files, and the
 * netlists that share a port or a file with it. `read` gives each netlist as it was before.
 */
export function renameElsewhere(
  top: Workspace,
  edited: Workspace,
  renames: readonly Rename[],
  read: (workspace: Workspace) => Analysis,
): FileChange[] {
  if (renames.length === 0) return [];
  const root = treeOf(top, read), tree = netlistsIn([root]).find((it) => it.workspace === edited)!;
  const plans = planChipRenames([root], new Map([[tree, renames]]), { planned: tree });
  return changesOf(root, plans);
}

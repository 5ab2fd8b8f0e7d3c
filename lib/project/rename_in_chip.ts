/** Plans renames in a chip, for the command line, the server and the editor alike. */

import type { Analysis } from "../analysis/analyse.ts";
import { EditError } from "../edit/refusal.ts";
import { planRenames } from "../edit/rename.ts";
import type { Rename } from "../edit/rename_table.ts";
import { type Input, isSameContent } from "../source/decode.ts";
import type { Edit } from "../source/source.ts";
import { renameInSettings } from "./rename.ts";
import { spreadRenames } from "./spread_renames.ts";
import { netlistsIn, type NetlistTree, type RenamesByTree } from "./tree.ts";

/** What happens to one netlist. */
export interface NetlistPlan {
  readonly renames: readonly Rename[];
  /** Those to its own files. */
  readonly edits: readonly Edit[];
  /** It is missing if nothing is renamed there. */
  readonly after?: Analysis;
  /** Those to each of its project files. */
  readonly projectEdits: readonly (readonly Edit[])[];
}

interface ChipRenameOptions {
  readonly keepAlias?: boolean;
  /** A netlist whose own files the caller edits. Its plan has only the edits to project files. */
  readonly planned?: NetlistTree;
}

/** Gives a plan for every netlist under `tops`, or throws an {@linkcode EditError}. */
export function planChipRenames(
  tops: readonly NetlistTree[],
  asked: RenamesByTree,
  { keepAlias, planned }: ChipRenameOptions = {},
): Map<NetlistTree, NetlistPlan> {
  const all = netlistsIn(tops), spread = spreadRenames(all, asked);
  const plans = new Map(all.map((tree): [NetlistTree, NetlistPlan] => {
    const renames = spread.get(tree) ?? [];
    return [tree, {
      renames,
      ...renames.length > 0 && tree !== planned
        ? planRenames(tree.analysis, renames, keepAlias)
        : { edits: [] },
      projectEdits: tree.settings.map((it) => renameInSettings(it, tree, spread)),
    }];
  }));
  refuseDisagreement(plans, planned);
  return plans;
}

/** A file that several netlists read must come out the same for each. */
function refuseDisagreement(
  plans: ReadonlyMap<NetlistTree, NetlistPlan>,
  planned?: NetlistTree,
): void {
  for (const [tree, { edits, after }] of plans) {
    for (const [{ index }, [{ span }]] of Map.groupBy(edits, (it) => it.span.source)) {
      for (const [other, plan] of plans) {
        if (other === planned) continue;
        const at = other.identities.indexOf(tree.identities[index]);
        const theirs: Input | undefined = plan.after?.inputs[at];
        if (at < 0 || theirs && isSameContent(theirs.content, after!.inputs[index].content)) {
          continue;
        }
        throw new EditError(
          "Cannot rename here: another netlist reads this file differently",
          span,
        );
      }
    }
  }
}

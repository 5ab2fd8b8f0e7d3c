/** The earlier netlist that a workspace is compared with. */

import { diffNetlists } from "../diff/diff.ts";
import type { Difference } from "../diff/difference.ts";
import type { Netlist } from "../model.ts";
import { GIT_PREFIX } from "../project/name.ts";
import type { Chip } from "../query/chip.ts";
import { chipsById } from "../query/module_ids.ts";
import { readNetlist } from "../read.ts";
import { readSoundChip } from "./sound_chip.ts";
import { readRevision } from "./revision.ts";
import { openWorkspace, type WorkspaceRequest } from "./workspace.ts";

export interface Baseline {
  /** The identities of its files, which no output may replace. */
  readonly identities: ReadonlySet<string>;
  readonly chip: Chip;
  /** What has changed in each netlist of a later chip. */
  differencesIn(chip: Chip): Map<Netlist, Difference[]>;
}

const REFUSAL = "Cannot compare, since the old netlist has errors";

/** `old` has paths, or one `git:REV` that stands for the inputs of `current` at that revision. */
export async function readBaseline(
  old: readonly string[],
  current: WorkspaceRequest,
): Promise<Baseline> {
  if (old[0].startsWith(GIT_PREFIX)) {
    const { inputs, workspace } = await readRevision(old[0].slice(GIT_PREFIX.length), current);
    const hint = ". If files have been moved or removed since, name their folder as the input";
    const chip = await readSoundChip(workspace, REFUSAL + hint, (it) => inputs.get(it)!);
    return baselineOf(chip, new Set());
  }
  const workspace = await openWorkspace({ ...current, inputs: old });
  return baselineOf(await readSoundChip(workspace, REFUSAL), workspace.identities);
}

function baselineOf(chip: Chip, identities: ReadonlySet<string>): Baseline {
  const old = chipsById(chip);
  // All that is in a new module has been added.
  const before = (id: string): Netlist => old.get(id)?.top ?? readNetlist("").netlist!;
  const differencesIn: Baseline["differencesIn"] = (later) =>
    new Map(Array.from(chipsById(later), ([id, { top }]) => [top, diffNetlists(before(id), top)]));
  return { identities, chip, differencesIn };
}

/** Another tracing, which each version of a workspace's chip is compared with. */

import { compareCircuits } from "../compare/compare.ts";
import type { Comparison } from "../compare/comparison.ts";
import { findSettled } from "../compare/settled.ts";
import type { Both } from "../match/graph.ts";
import type { Chip } from "../query/chip.ts";
import { flatten } from "../query/flatten.ts";
import { listed } from "../util/messages.ts";
import { readSoundChip } from "./sound_chip.ts";
import { openWorkspace, type WorkspaceRequest } from "./workspace.ts";

export interface OtherTracing {
  /** A save may take a settled name away. `onProblem` hears of that, and the pair is left out. */
  compareWith(chip: Chip, onProblem: (problem: string) => void): Comparison;
}

/** `same` are the pairs that are settled by name, with this tracing's name second. */
export async function readOtherTracing(
  request: WorkspaceRequest,
  same: readonly Both<string>[],
): Promise<OtherTracing> {
  const refusal = `Cannot compare, since B (${listed(request.inputs, "and")}) has errors`;
  const other = flatten(await readSoundChip(await openWorkspace(request), refusal));
  return {
    compareWith(chip, onProblem): Comparison {
      const circuits = [flatten(chip), other] as const, usable: Both<string>[] = [];
      let settled: Parameters<typeof compareCircuits>[1] = [];
      for (const pair of same) {
        const found = findSettled(circuits, [...usable, pair]);
        if ("problem" in found) {
          onProblem(found.problem);
        } else {
          usable.push(pair);
          settled = found;
        }
      }
      return compareCircuits(circuits, settled);
    },
  };
}

/** The earlier netlist that a workspace is compared with. */

import { isError } from "../diagnostics/log.ts";
import { diffNetlists } from "../diff/diff.ts";
import type { Difference } from "../diff/difference.ts";
import { DiagnosedFailure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import type { Netlist } from "../model.ts";
import { GIT_PREFIX } from "../project/name.ts";
import { readNetlist } from "../read.ts";
import type { Input } from "../source/decode.ts";
import { readRevision } from "./revision.ts";
import { openWorkspace, type WorkspaceRequest, type WorkspaceSettings } from "./workspace.ts";

export interface Baseline {
  /** The identities of its files, which no output may replace. */
  readonly identities: ReadonlySet<string>;
  /** What has changed from it to a later netlist. */
  differencesTo(netlist: Netlist): Difference[];
}

const MAX_ERRORS = 20;

/** `old` has paths, or one `git:REV` that stands for the inputs of `current` at that revision. */
export async function readBaseline(
  old: readonly string[],
  current: WorkspaceRequest,
): Promise<Baseline> {
  if (old[0].startsWith(GIT_PREFIX)) {
    const { inputs, settings } = await readRevision(old[0].slice(GIT_PREFIX.length), current);
    const hint = ". If files have been moved or removed since, name their folder as the input";
    return { identities: new Set(), differencesTo: comparerOf(inputs, settings, hint) };
  }
  const { paths, identities, settings } = await openWorkspace({ ...current, inputs: old });
  return { identities, differencesTo: comparerOf(readInputs(paths), settings) };
}

function comparerOf(
  inputs: readonly Input[],
  settings: WorkspaceSettings,
  hint = "",
): Baseline["differencesTo"] {
  const { netlist: old, diagnostics } = readNetlist(inputs, settings);
  if (old) return (netlist) => diffNetlists(old, netlist);
  const errors = diagnostics.filter(isError).slice(0, MAX_ERRORS);
  throw new DiagnosedFailure(`Cannot compare, since the old netlist has errors${hint}`, errors);
}

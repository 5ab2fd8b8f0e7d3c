/** What the commands that change a netlist's own files have in common. */

import { Buffer } from "node:buffer";
import { countChangedLines, unifiedDiff } from "../../edit/unified_diff.ts";
import { readInputs } from "../../io/inputs.ts";
import { type FileChange, saveChanges } from "../../io/save.ts";
import { tell, writeUnlessClosed } from "../../io/terminal.ts";
import { readNetlist } from "../../read.ts";
import { decodeParts, type Input, textOf } from "../../source/decode.ts";
import { getOrCreate } from "../../util/collections.ts";
import { counted } from "../../util/messages.ts";
import { afterChanges, withChangedProjects } from "../../workspace/changes.ts";
import { checkChip } from "../../workspace/check.ts";
import { openWorkspace, type Workspace } from "../../workspace/workspace.ts";
import { type RequestOf, unlisted } from "../flags/flag.ts";
import { DRY_RUN, JOBS, LINT, READING, REPORTING } from "../flags/shared.ts";
import { passes, report } from "./report.ts";

export const REWRITE_FIELDS = {
  dryRun: DRY_RUN,
  lint: LINT,
  ...REPORTING,
  ...READING,
  // It changes nothing here, but released command lines may have it.
  jobs: unlisted(JOBS),
};

/** Gives the files of one netlist as they were when first asked for. */
export type InputsOf = (workspace: Workspace) => readonly Input[];

export interface Plan {
  /** To netlists and to project files, one for each file. */
  readonly changes: readonly FileChange[];
  /** What it does, a line each. */
  readonly steps: readonly string[];
}

/** Changes the files, then checks what they have become. Gives the exit status of that check. */
export async function rewrite(
  request: RequestOf<typeof REWRITE_FIELDS>,
  plan: (workspace: Workspace, inputsOf: InputsOf) => Plan,
): Promise<number> {
  const workspace = await openWorkspace(request), read = new Map<Workspace["paths"], Input[]>();
  const inputsOf: InputsOf = ({ paths }) => getOrCreate(read, paths, () => readInputs(paths));
  const { changes, steps } = plan(workspace, inputsOf);
  if (!request.dryRun) await saveChanges(changes);
  else for (const change of changes) writeUnlessClosed(Deno.stdout, diffOf(change));
  tell([...steps, summaryOf(changes, request.dryRun)]);

  const checked = await checkChip(
    await withChangedProjects(workspace, changes),
    request,
    (it) => readNetlist(afterChanges(inputsOf(it), changes), it.settings),
  );
  report(checked, request, "check");
  return passes(checked, request) ? 0 : 1;
}

function summaryOf(changes: readonly FileChange[], dryRun: boolean): string {
  if (changes.length === 0) return "No file needs a change.";
  const lines = changes.reduce(
    (sum, { before, after }) => sum + countChangedLines(asBytes(before), asBytes(after)),
    0,
  );
  const extent = `${counted(lines, "line")} in ${counted(changes.length, "file")}`;
  return dryRun ? `Would change ${extent}. Nothing was written.` : `Changed ${extent}.`;
}

function diffOf({ path, before, after }: FileChange): Uint8Array {
  const name = asBytes(Buffer.from(path));
  return Buffer.from(unifiedDiff(name, asBytes(before), asBytes(after)), "latin1");
}

/** A character for each byte, so that a diff applies in any encoding. UTF-16 becomes UTF-8. */
function asBytes(content: Uint8Array): string {
  const parts = decodeParts(content)!, isWide = parts[0].encoding.startsWith("utf-16");
  return (isWide ? Buffer.from(textOf(parts)) : Buffer.from(content)).toString("latin1");
}

/** `--against`. */

import { isError } from "../../diagnostics/log.ts";
import type { Netlist } from "../../model.ts";
import { readNetlist } from "../../read.ts";
import type { Input } from "../../source/decode.ts";
import { type Command, GIT_PREFIX } from "../flags/command.ts";
import { DiagnosedFailure } from "../io/failure.ts";
import { checkInputs, readInputs } from "../io/inputs.ts";
import { expandCommand } from "../project/expand.ts";
import { readRevision } from "../project/revision.ts";

export { diffNetlists } from "../../diff/diff.ts";
export { differenceRecord } from "../../diff/record.ts";
export { formatDiff } from "../../diff/report.ts";

export interface Baseline {
  readonly netlist: Netlist;
  /** The identities of its files, which no output may replace. */
  readonly files: ReadonlySet<string>;
}

const MAX_ERRORS = 20;

/** `command` is as it was given, so that the old netlist gets the old project's settings. */
export async function readBaseline(command: Command): Promise<Baseline> {
  const [first] = command.against;
  if (first.startsWith(GIT_PREFIX)) {
    const old = await readRevision(first.slice(GIT_PREFIX.length), command);
    const hint = ". If files have been moved or removed since, name their folder as the input";
    return { netlist: checked(old.inputs, old.command, hint), files: new Set() };
  }
  const old = await expandCommand({ ...command, inputs: command.against });
  return { files: checkInputs(old.inputs), netlist: checked(readInputs(old.inputs), old) };
}

function checked(inputs: readonly Input[], options: Command, hint = ""): Netlist {
  const { netlist, diagnostics } = readNetlist(inputs, options);
  if (netlist) return netlist;
  const errors = diagnostics.filter(isError).slice(0, MAX_ERRORS);
  throw new DiagnosedFailure(`Cannot compare, since the old netlist has errors${hint}`, errors);
}

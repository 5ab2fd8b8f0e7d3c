import { type Diagnostic, isError, sortByPlace } from "../diagnostics/log.ts";
import type { LintResult } from "../lint/lint.ts";
import type { Netlist } from "../model.ts";
import { readFiles, readNetlist, type ReadResult } from "../read.ts";
import type { Command } from "./flags/command.ts";
import { readInputs } from "./io/inputs.ts";
import type { ExportOutput } from "./outputs/output.ts";

export interface CheckResult {
  /** Missing where there are errors. */
  readonly netlist?: Netlist;
  readonly diagnostics: readonly Diagnostic[];
  readonly linted?: LintResult;
  readonly exported: ReadonlyMap<ExportOutput, string>;
}

/** Runs every check that the command asks for or its outputs need. By default it reads the inputs. */
export async function runChecks(
  command: Command,
  { netlist, diagnostics }: ReadResult = read(command),
): Promise<CheckResult> {
  const isWanted = ({ code }: Diagnostic): boolean => !command.allowed.has(code);
  const exported = new Map<ExportOutput, string>();
  if (!netlist) return { diagnostics: diagnostics.filter(isWanted), exported };

  const linted = command.lint
    ? (await import("../lint/lint.ts")).lint(netlist, { allow: command.allowed })
    : undefined;
  let all = diagnostics.concat(linted?.diagnostics ?? []);
  // The exports share most of their diagnostics.
  const seen = new Set<string>();
  const isNew = ({ span, message }: Diagnostic): boolean =>
    seen.size < seen.add(`${span.source.index} ${span.start} ${message}`).size;
  for (const { output } of command.targets) {
    if (output.kind !== "export") continue;
    const { text = "", diagnostics } = await output.render(netlist, command);
    exported.set(output, text);
    all = all.concat(diagnostics.filter(isNew));
  }
  all = sortByPlace(all.filter(isWanted));
  return { netlist: all.some(isError) ? undefined : netlist, diagnostics: all, linted, exported };
}

/** A plain check hands its netlist to nothing, and so saves the time of freezing it. */
function read(command: Command): ReadResult {
  const isPlain = !command.lint && command.targets.length + command.explained.length === 0;
  return (isPlain ? readFiles : readNetlist)(readInputs(command.inputs), command);
}

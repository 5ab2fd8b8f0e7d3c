/** `--fix` and `--rename`. */

import { Buffer } from "node:buffer";
import { applyEdits } from "../../edit/apply.ts";
import { applyFixes } from "../../edit/fix.ts";
import { applyRenames } from "../../edit/rename.ts";
import { countChangedLines, unifiedDiff } from "../../edit/unified_diff.ts";
import { renameInDefines } from "../../project/rename.ts";
import { readNetlist } from "../../read.ts";
import { decodeParts, type Input, textOf } from "../../source/decode.ts";
import { formatPlace } from "../../source/source.ts";
import { counted, listed, printable } from "../../util/messages.ts";
import { runChecks } from "../check.ts";
import type { Command } from "../flags/command.ts";
import { readInputs } from "../io/inputs.ts";
import { changesBetween, type FileChange, saveChanges } from "../io/save.ts";
import { say, writeUnlessClosed } from "../io/terminal.ts";
import { report } from "../report.ts";

interface Plan {
  readonly edited: readonly Input[];
  readonly projectChanges: readonly FileChange[];
  /** What it does, a line each. */
  readonly steps: readonly string[];
}

/** Changes the files, then checks what they have become. Gives the exit status of that check. */
export async function rewrite(command: Command): Promise<number> {
  const inputs = readInputs(command.inputs);
  const { edited, projectChanges, steps } = (command.fix ? planFixes : planRenames)(
    inputs,
    command,
  );
  const changes = changesBetween(inputs, edited).concat(projectChanges);
  if (!command.dryRun) await saveChanges(changes);
  else for (const change of changes) writeUnlessClosed(Deno.stdout, diffOf(change));
  if (!command.jsonDiagnostics) {
    for (const line of [...steps, summaryOf(changes, command)]) say(printable(line));
  }

  const checked = await runChecks(command, readNetlist(edited, command));
  report(checked, command);
  return !checked.netlist || command.strict && checked.diagnostics.length > 0 ? 1 : 0;
}

function planFixes(inputs: readonly Input[], command: Command): Plan {
  const { inputs: edited, applied } = applyFixes(inputs, { ...command, allow: command.allowed });
  const steps = applied.map(({ diagnostic: { span, code }, fix }) =>
    `${formatPlace(span)}: fix: ${fix.title} [${code}]`
  );
  return { edited, projectChanges: [], steps };
}

function planRenames(inputs: readonly Input[], command: Command): Plan {
  const { renames, projects = [] } = command;
  const edited = applyRenames(inputs, renames, command);
  const projectChanges = projects.flatMap(({ file, settings }) =>
    file ? changesBetween([file], applyEdits([file], renameInDefines(settings, renames))) : []
  );
  const counts = Array.from(
    Map.groupBy(renames, ({ kind }) => kind),
    ([kind, { length }]) => counted(length, kind, kind === "category" ? "categories" : undefined),
  );
  return { edited, projectChanges, steps: [`Renaming ${listed(counts, "and")}.`] };
}

function summaryOf(changes: readonly FileChange[], { dryRun }: Command): string {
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

/** Prints diagnostics and the summary on standard error. */

import { diagnosticRecord, formatDiagnostic } from "../../diagnostics/format.ts";
import { type Diagnostic, isError } from "../../diagnostics/log.ts";
import type { Netlist } from "../../model.ts";
import { counted, listed, printable, withCommas } from "../../util/messages.ts";
import { DiagnosedFailure } from "../../io/failure.ts";
import { hasColour, notify, say, showProgress } from "../../io/terminal.ts";
import type { PhotoListener } from "../../photo/open_image.ts";
import { allDiagnostics, type CheckResult } from "../../workspace/check.ts";
import type { Reporting } from "../flags/shared.ts";

/** What the netlist was read for: only to check it, to answer a question, or to write outputs. */
type Purpose = "check" | "ask" | "write";

/** How many to show of each group. An unfinished chip has thousands of open inputs. */
const CAPS = { "error": 50, "open input": 5, "warning": 50 };
type Group = keyof typeof CAPS;

/** Whether there are no errors, and no warnings that `--strict` forbids. */
export function passes(checked: CheckResult, { strict }: Reporting): boolean {
  const diagnostics = allDiagnostics(checked);
  return strict ? diagnostics.length === 0 : !diagnostics.some(isError);
}

export function report(checked: CheckResult, command: Reporting, purpose: Purpose): void {
  const diagnostics = allDiagnostics(checked);
  if (command.jsonDiagnostics) {
    for (const diagnostic of diagnostics) say(JSON.stringify(diagnosticRecord(diagnostic)));
    return;
  }
  const counts = new Map<Group, number>();
  const capOf = (group: Group): number =>
    command.allWarnings && group !== "error" ? Infinity : CAPS[group];
  const colour = hasColour();
  for (const diagnostic of diagnostics) {
    const group = groupOf(diagnostic), count = (counts.get(group) ?? 0) + 1;
    counts.set(group, count);
    if (count <= capOf(group)) say(formatDiagnostic(diagnostic, { colour }));
  }
  for (const [group, count] of counts) {
    if (count <= capOf(group)) continue;
    const hint = group === "error" ? "" : " (--all-warnings shows them)";
    say(`... and ${counted(count - capOf(group), `more ${group}`)}${hint}`);
  }
  for (const line of summary(checked, command, purpose)) say(line);
}

/** Reports what is no diagnostic of the netlist, such as a missing file. */
export function reportFailure(error: unknown, command: Partial<Reporting>): void {
  const message = error instanceof Error ? error.message : String(error);
  const causes = error instanceof DiagnosedFailure ? error.diagnostics : [];
  if (command.jsonDiagnostics) {
    const failure = { code: "failure", severity: "error", message, notes: [] };
    for (const record of [...causes.map(diagnosticRecord), failure]) say(JSON.stringify(record));
    return;
  }
  for (const cause of causes) say(formatDiagnostic(cause, { colour: hasColour() }));
  say(`nlconv: ${printable(message)}`);
}

/** Reports a warning that has no place in a file. */
export function reportWarning(code: string, message: string, command: Partial<Reporting>): void {
  if (command.jsonDiagnostics) {
    say(JSON.stringify({ code, severity: "warning", message, notes: [] }));
  } else notify(message);
}

export const PHOTO_LISTENER: PhotoListener = { onNotice: notify, onProgress: showProgress };

function groupOf({ code, severity }: Diagnostic): Group {
  return code === "open-input" ? "open input" : severity;
}

function* summary(checked: CheckResult, command: Reporting, purpose: Purpose): Generator<string> {
  const diagnostics = allDiagnostics(checked), all = [checked, ...checked.modules?.values() ?? []];
  const linted = all.flatMap((it) => it.linted ?? []);
  if (linted.length > 0) {
    const total = (key: "compared" | "skipped"): number =>
      linted.reduce((sum, it) => sum + it[key], 0);
    yield `Compared ${counted(total("compared"), "connection")} with the drawing; ` +
      `${withCommas(total("skipped"))} could not be compared.`;
  }
  const errors = diagnostics.filter(isError).length, warnings = diagnostics.length - errors;
  const tally = listed([
    ...errors ? [counted(errors, "error")] : [],
    ...warnings ? [counted(warnings, "warning")] : [],
  ], "and");
  const unwritten = purpose === "write" ? " Nothing was written." : "";
  if (errors > 0) yield `${tally}.${unwritten}`;
  else if (command.strict && warnings > 0) {
    yield `${tally}, which --strict does not allow.${unwritten}`;
  } else if (purpose === "check") {
    const verdict = linted.some((it) => it.diagnostics.length) ? "may have mistakes" : "is fine";
    const netlists = all.map((it) => it.netlist!);
    yield `The netlist ${verdict}: ${contents(netlists)}${tally && `; ${tally}`}.`;
  }
}

/** The first netlist is the top, and the rest are its modules. */
function contents(netlists: readonly Netlist[]): string {
  const count = (noun: "type" | "cell" | "wire"): string =>
    counted(netlists.reduce((sum, it) => sum + it[`${noun}s`].length, 0), noun);
  const modules = netlists.length > 1 ? `, counting ${counted(netlists.length - 1, "module")}` : "";
  return `${count("type")}, ${count("cell")}, ${count("wire")}${modules}`;
}

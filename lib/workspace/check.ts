import { type Diagnostic, isError, sortByPlace } from "../diagnostics/log.ts";
import type { LintResult } from "../lint/lint.ts";
import type { ReadResult } from "../read.ts";

export interface CheckResult extends ReadResult {
  readonly linted?: LintResult;
}

export interface CheckOptions {
  readonly lint: boolean;
  /** The codes of warnings to leave out. */
  readonly allowed: ReadonlySet<string>;
}

/** Adds the lint's findings to what was read, and leaves out the warnings that are allowed. */
export async function runChecks(
  { netlist, diagnostics }: ReadResult,
  { lint, allowed }: CheckOptions,
): Promise<CheckResult> {
  const linted = netlist && lint
    ? (await import("../lint/lint.ts")).lint(netlist, { allow: allowed })
    : undefined;
  const all = diagnostics.concat(linted?.diagnostics ?? []);
  return withDiagnostics({ netlist, linted, diagnostics: [] }, all, allowed);
}

/** The result with more diagnostics. It loses its netlist if one of them is an error. */
export function withDiagnostics(
  checked: CheckResult,
  more: readonly Diagnostic[],
  allowed: ReadonlySet<string>,
): CheckResult {
  const wanted = more.filter(({ code }) => !allowed.has(code));
  const diagnostics = sortByPlace(checked.diagnostics.concat(wanted));
  return { ...checked, diagnostics, netlist: wanted.some(isError) ? undefined : checked.netlist };
}

/** Applies the fixes that diagnostics carry, until none is left. */

import { analyse, type Analysis } from "../analysis/analyse.ts";
import { sortByPlace } from "../diagnostics/log.ts";
import { lint, type LintOptions } from "../lint/lint.ts";
import type { ReadOptions } from "../read.ts";
import type { Input } from "../source/decode.ts";
import { compareSpans, type Span } from "../source/source.ts";
import { type AppliedFix, statementKey, tryFixes } from "./fix_trial.ts";

/** Which fixes to apply. */
export interface FixOptions extends ReadOptions, LintOptions {
  /** Also make the text follow the drawing, where exactly one explanation fits. */
  readonly lint?: boolean;
}

export type { AppliedFix };

/** What fixing gives. */
export interface FixResult {
  /** The inputs afterwards. One that needed nothing has the same content. */
  readonly inputs: readonly Input[];
  /** The fixes, in the order in which they were made. */
  readonly applied: readonly AppliedFix[];
}

interface Round {
  readonly fixes: readonly AppliedFix[];
  readonly analysis: Analysis;
}

/** One fix may uncover another, as the lint runs only without errors. This ends any circle. */
const MAX_ROUNDS = 10;

/** Each trial reads the netlist again, so their count must not grow with that of the fixes. */
const MAX_TRIALS = 40;

/**
 * Applies every fix that is no guess, and leaves out any that would add an error.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const { inputs } = applyFixes([{ name: "chip.nl", content: "wire w @.5,0,1,1 // Power" }]);
 * strictEqual(inputs[0].content, "wire w @0.5,0,1,1; # Power");
 * ```
 */
export function applyFixes(
  inputs: readonly Input[],
  options: FixOptions = {},
  previous?: Analysis,
): FixResult {
  let analysis = analyse(inputs, options, previous), applied: AppliedFix[] = [];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const made = applyThoseThatWork(analysis, withoutConflicts(certainFixes(analysis, options)));
    if (!made) break;
    analysis = made.analysis;
    applied = applied.concat(
      made.fixes.toSorted((a, b) => compareSpans(a.diagnostic.span, b.diagnostic.span)),
    );
  }
  return { inputs: analysis.inputs, applied };
}

function certainFixes({ netlist, diagnostics }: Analysis, options: FixOptions): AppliedFix[] {
  const findings = netlist && options.lint ? lint(netlist, options).diagnostics : [];
  return sortByPlace([...diagnostics, ...findings]).flatMap((diagnostic) => {
    const fix = diagnostic.fixes?.[0];
    return fix && fix.safety !== "guess" ? { diagnostic, fix } : [];
  });
}

/** Of two fixes that start at the same text, the second waits for the next round. */
function withoutConflicts(fixes: readonly AppliedFix[]): AppliedFix[] {
  const taken = new Set<string>();
  const keyOf = ({ span }: { span: Span }): string => `${span.source.index} ${span.start}`;
  return fixes.filter(({ fix: { edits } }) => {
    if (edits.some((edit) => taken.has(keyOf(edit)))) return false;
    for (const edit of edits) taken.add(keyOf(edit));
    return true;
  });
}

/**
 * Makes the fixes that work. Where some do not, those in the troubled statements are set aside, and
 * then tried one from each statement at a time. Trouble that has no such place is found by halving.
 */
function applyThoseThatWork(
  before: Analysis,
  candidates: readonly AppliedFix[],
): Round | undefined {
  let best: Round | undefined;
  const queue = [candidates];
  for (let trials = 0; trials < MAX_TRIALS && queue.length > 0; trials++) {
    const more = queue.shift()!, fixes = [...best?.fixes ?? [], ...more];
    if (more.length === 0) continue;
    const trial = tryFixes(before, fixes);
    if ("after" in trial) best = { analysis: trial.after, fixes };
    else queue.push(...smallerGroups(more, trial.suspects, before));
  }
  return best;
}

function smallerGroups(
  fixes: readonly AppliedFix[],
  suspects: ReadonlySet<AppliedFix>,
  analysis: Analysis,
): AppliedFix[][] {
  const cleared = fixes.filter((it) => !suspects.has(it)), half = fixes.length >> 1;
  if (cleared.length === fixes.length) return half ? [fixes.slice(0, half), fixes.slice(half)] : [];
  const byStatement = Map.groupBy(
    fixes.filter((it) => suspects.has(it)),
    ({ diagnostic }) => statementKey(analysis, diagnostic.span),
  );
  const turns: AppliedFix[][] = [];
  for (const own of byStatement.values()) {
    if (own.length > 1) own.slice(0, MAX_TRIALS).forEach((it, i) => (turns[i] ??= []).push(it));
  }
  return [cleared, ...turns];
}

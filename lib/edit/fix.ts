/** Applies the fixes that diagnostics carry, until none is left. */

import { analyse, type Analysis } from "../analysis/analyse.ts";
import type { Fix } from "../diagnostics/fix.ts";
import { type Diagnostic, isError, sortByPlace } from "../diagnostics/log.ts";
import { lint, type LintOptions } from "../lint/lint.ts";
import type { ReadOptions } from "../read.ts";
import type { Input } from "../source/decode.ts";
import type { Span } from "../source/source.ts";
import { EditError } from "./refusal.ts";
import { revise } from "./revise.ts";
import { ALL_BUT_COMMENTS } from "./scope.ts";

/** Which fixes to apply. */
export interface FixOptions extends ReadOptions, LintOptions {
  /** Also make the text follow the drawing, where exactly one explanation fits. */
  readonly lint?: boolean;
}

/** A fix that was made. Its places are those of the text just before it. */
export interface AppliedFix {
  /** What was wrong. */
  readonly diagnostic: Diagnostic;
  /** What was done. */
  readonly fix: Fix;
}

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
    const made = applyByBisection(analysis, withoutConflicts(certainFixes(analysis, options)));
    if (!made) break;
    analysis = made.analysis;
    applied = applied.concat(made.fixes);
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

/** Makes all of the fixes or, where some do not work, finds the others by halving. */
function applyByBisection(before: Analysis, candidates: readonly AppliedFix[]): Round | undefined {
  let best: Round | undefined;
  const tryToAdd = (more: readonly AppliedFix[]): void => {
    const round = tryFixes(before, [...best?.fixes ?? [], ...more]);
    if (round) best = round;
    else if (more.length > 1) {
      tryToAdd(more.slice(0, more.length >> 1));
      tryToAdd(more.slice(more.length >> 1));
    }
  };
  if (candidates.length > 0) tryToAdd(candidates);
  return best;
}

/** Fixes work if they add no error, and if each that is for an error removes one. */
function tryFixes(before: Analysis, fixes: readonly AppliedFix[]): Round | undefined {
  const countErrors = (all: readonly Diagnostic[]): number => all.filter(isError).length;
  try {
    const analysis = revise(before, fixes.flatMap(({ fix }) => fix.edits), ALL_BUT_COMMENTS);
    const removed = countErrors(before.diagnostics) - countErrors(analysis.diagnostics);
    return removed >= countErrors(fixes.map((it) => it.diagnostic))
      ? { analysis, fixes }
      : undefined;
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
  }
}

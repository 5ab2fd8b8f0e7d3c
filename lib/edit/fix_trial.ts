/** Tries many fixes at once, and tells from the result's errors which of them did not work. */

import { analyse, type Analysis } from "../analysis/analyse.ts";
import type { Fix } from "../diagnostics/fix.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import type { Span } from "../source/source.ts";
import { countBefore } from "../util/collections.ts";
import { applyEdits } from "./apply.ts";
import { sideEffects } from "./guard.ts";
import { EditError } from "./refusal.ts";
import { firstGainedError } from "./revise.ts";
import { ALL_BUT_COMMENTS } from "./scope.ts";
import { Shifts } from "./shifts.ts";

/** A fix that was made. Its places are those of the text just before it. */
export interface AppliedFix {
  /** What was wrong. */
  readonly diagnostic: Diagnostic;
  /** What was done. */
  readonly fix: Fix;
}

/** The result if the fixes work. If not, those that stand where something went wrong. */
export type Trial = { readonly after: Analysis } | { readonly suspects: ReadonlySet<AppliedFix> };

/** Fixes work if they pass the guard, add no error, and each that is for an error removes one. */
export function tryFixes(before: Analysis, fixes: readonly AppliedFix[]): Trial {
  const edits = fixes.flatMap(({ fix }) => fix.edits);
  let after: Analysis;
  try {
    after = analyse(applyEdits(before.inputs, edits), before.options, before);
  } catch (error) {
    if (!(error instanceof EditError)) throw error;
    return { suspects: new Set() };
  }
  const errorsIn = (all: readonly Diagnostic[]): Diagnostic[] => all.filter(isError);
  const old = errorsIn(before.diagnostics), now = errorsIn(after.diagnostics);
  const mended = errorsIn(fixes.map((it) => it.diagnostic));
  const effects = [...sideEffects(before, edits, after, ALL_BUT_COMMENTS)];
  const isSound = effects.length === 0 && now.length <= old.length - mended.length &&
    !firstGainedError(old, now);
  if (isSound) return { after };

  const waysBack = new Map(
    Array.from(
      Map.groupBy(edits, ({ span }) => span.source.index),
      ([index, own]) => [index, Shifts.of(own).reversed()],
    ),
  );
  const formerPlace = (span: Span): Span => ({
    ...span,
    ...waysBack.get(span.source.index)?.follow(span.start),
  });
  const keyOf = (code: string, span: Span): string => `${code} ${statementKey(before, span)}`;
  const expected = new Map<string, number>();
  const count = (key: string, by: number): number =>
    expected.set(key, (expected.get(key) ?? 0) + by).get(key)!;
  for (const { code, span } of old) count(keyOf(code, span), 1);
  for (const { code, span } of mended) count(keyOf(code, span), -1);
  const troubled = now.filter(({ code, span }) => count(keyOf(code, formerPlace(span)), -1) < 0)
    .flatMap(({ span, notes }) => [span, ...notes.flatMap((note) => note.span ?? [])])
    .map(formerPlace).concat(effects.map(({ span }) => span));
  const keys = new Set(troubled.map((span) => statementKey(before, span)));
  const isSuspect = ({ fix }: AppliedFix): boolean =>
    fix.edits.some(({ span }) => keys.has(statementKey(before, span)));
  return { suspects: new Set(fixes.filter(isSuspect)) };
}

/** It is the same for all places from the start of one statement to that of the next. */
export function statementKey({ files }: Analysis, { source, start }: Span): string {
  const spans = files[source.index]?.statementSpans ?? [];
  return `${source.index} ${countBefore(spans, (it) => it.start <= start)}`;
}

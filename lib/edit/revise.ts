import { analyse, type Analysis, type Parsed, reparse } from "../analysis/analyse.ts";
import type { Fix } from "../diagnostics/fix.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import type { Input } from "../source/decode.ts";
import type { Edit } from "../source/source.ts";
import { applyEdits } from "./apply.ts";
import { guard } from "./guard.ts";
import { EditError } from "./refusal.ts";
import { ALL_BUT_COMMENTS, type Scope } from "./scope.ts";

/**
 * Makes edits and reads the result. Throws an {@linkcode EditError} if that has gained an error, or
 * has lost or changed anything that was not named. Without a scope, edits name what they touch.
 */
export function revise(before: Analysis, edits: readonly Edit[], scope?: Scope): Analysis {
  const after = reread(before, applyEdits(before.inputs, edits));
  guard(before, edits, after, scope);
  return after;
}

/** This is like {@linkcode revise}, but resolves nothing, and so lets errors pass. */
export function reviseText(before: Parsed, edits: readonly Edit[], scope?: Scope): Parsed {
  const after = reparse(applyEdits(before.inputs, edits), before);
  guard(before, edits, after, scope);
  return after;
}

/** Whether a fix may be offered to an editor, which makes the edits itself. */
export function passesGuard(before: Parsed, { edits }: Fix): boolean {
  try {
    reviseText(before, edits, ALL_BUT_COMMENTS);
    return true;
  } catch (error) {
    if (error instanceof EditError) return false;
    throw error;
  }
}

/**
 * Reads inputs that have passed the guard, and refuses them if they have gained an error. The files
 * that `known` has are not parsed again.
 */
export function reread(
  before: Analysis,
  inputs: readonly Input[],
  known: Parsed = before,
): Analysis {
  const after = analyse(inputs, before.options, known);
  const gained = firstGainedError(before.diagnostics, after.diagnostics);
  if (gained) throw new EditError(`This change would add an error: ${gained.message}`, gained.span);
  return after;
}

/** Errors are counted by file and code, since an edit moves them and may change the names in them. */
export function firstGainedError(
  before: readonly Diagnostic[],
  after: readonly Diagnostic[],
): Diagnostic | undefined {
  const byKind = (all: readonly Diagnostic[]): Map<string, Diagnostic[]> =>
    Map.groupBy(all.filter(isError), ({ span, code }) => `${span.source.index} ${code}`);
  const known = byKind(before);
  for (const [kind, errors] of byKind(after)) {
    const old = known.get(kind) ?? [], messages = new Set(old.map(({ message }) => message));
    if (errors.length > old.length) {
      return errors.find((it) => !messages.has(it.message)) ?? errors.at(-1);
    }
  }
}

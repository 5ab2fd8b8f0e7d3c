import { analyse, type Analysis } from "../analysis/analyse.ts";
import { type Diagnostic, isError } from "../diagnostics/log.ts";
import type { Input } from "../source/decode.ts";
import type { Edit } from "../source/source.ts";
import { applyEdits } from "./apply.ts";
import { EditError } from "./refusal.ts";

/** Makes edits and reads the result. Throws an {@linkcode EditError} if that has gained an error. */
export function revise(before: Analysis, edits: readonly Edit[]): Analysis {
  return reread(before, applyEdits(before.inputs, edits));
}

/** This is like {@linkcode revise}, for inputs that have been changed in another way. */
export function reread(before: Analysis, inputs: readonly Input[]): Analysis {
  const after = analyse(inputs, before.options, before);
  const gained = firstGainedError(before.diagnostics, after.diagnostics);
  if (gained) throw new EditError(`This change would add an error: ${gained.message}`, gained.span);
  return after;
}

/** Errors are counted by file and code, since an edit moves them and may change the names in them. */
function firstGainedError(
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

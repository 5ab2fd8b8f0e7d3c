import type { Analysis } from "../analysis/analyse.ts";
import { Log } from "../diagnostics/log.ts";
import { applyEdits } from "../edit/apply.ts";
import { rebase } from "../edit/rebase.ts";
import { EditError } from "../edit/refusal.ts";
import { reread, revise } from "../edit/revise.ts";
import { changesBetween, type FileChange } from "../io/save.ts";
import { decode, type Input, isSameContent } from "../source/decode.ts";
import type { Edit, Source } from "../source/source.ts";

/** Some changes, and the netlist that they lead to. */
export interface Revision {
  readonly changes: readonly FileChange[];
  readonly after: Analysis;
}

/**
 * Takes changes back in the files as they are now. What has been typed since stays. `allFiles` has
 * the project files, and those of the chip's other netlists.
 */
export function reverse(
  step: readonly FileChange[],
  analysis: Analysis,
  allFiles: readonly Input[],
): Revision {
  const edits: Edit[][] = [], otherChanges: FileChange[] = [];
  for (const change of step) {
    const source = analysis.files.find(({ source }) => source.name === change.path)?.source;
    const file = allFiles.find(({ name }) => name === change.path);
    if (source) {
      edits.push(editsBack(change, source));
    } else if (file) {
      const edited = applyEdits([file], editsBack(change, sourceOf(file)));
      otherChanges.push(...changesBetween([file], edited));
    } else {
      throw new EditError(`"${change.path}" is no longer one of the netlist's files`);
    }
  }
  // The old text needs no guard, which would take a moved `allow` comment for an accident.
  const isAsLeft = step.every(({ path, after }) =>
    analysis.inputs.some(({ name, content }) => name === path && isSameContent(content, after))
  );
  const after = isAsLeft
    ? reread(analysis, applyEdits(analysis.inputs, edits.flat()))
    : revise(analysis, edits.flat());
  const changes = changesBetween(analysis.inputs, after.inputs).concat(otherChanges);
  return { changes: changes.map((it) => withOldBytes(it, step)), after };
}

/** Text is merged, not bytes, since an editor may have changed the encoding or the line ends. */
function editsBack({ path, before, after }: FileChange, now: Source): Edit[] {
  const [base, ours] = [after, before].map((content) => sourceOf({ name: path, content }).text);
  const edits = rebase(base, ours, now);
  if (!edits) throw new EditError(`those lines of "${path}" have been changed since`);
  return edits;
}

/** A file that nobody else has touched gets its very bytes back, even with mixed line ends. */
function withOldBytes(reversal: FileChange, step: readonly FileChange[]): FileChange {
  const { before, after } = step.find(({ path }) => path === reversal.path)!;
  return isSameContent(reversal.before, after) ? { ...reversal, after: before } : reversal;
}

function sourceOf(input: Input): Source {
  return decode(input, 0, new Log());
}

import { Buffer } from "node:buffer";
import { rebase } from "../edit/rebase.ts";
import { attempt, Failure } from "../io/failure.ts";
import type { FileChange } from "../io/save.ts";

type Step = readonly FileChange[];
export type HistoryMove = "undo" | "redo";

/** Each step holds its files twice. */
const MAX_STEPS = 500;

/** The edits of one run, to take back and to make again. */
export class History {
  readonly #steps: Record<HistoryMove, Step[]> = { undo: [], redo: [] };

  has(move: HistoryMove): boolean {
    return this.#steps[move].length > 0;
  }

  record(step: Step): void {
    this.#steps.undo = [...this.#steps.undo, step].slice(-MAX_STEPS);
    this.#steps.redo = [];
  }

  /** Reverses the last step in the files as they are now, if `save` takes that. */
  async go<T>(move: HistoryMove, save: (changes: Step) => Promise<T>): Promise<T> {
    const step = this.#steps[move].at(-1);
    if (!step) throw new Failure(`There is nothing to ${move}`);
    const reversed = step.map((change) => reverse(change, move));
    const result = await save(reversed);
    this.#steps[move].pop();
    this.#steps[move === "undo" ? "redo" : "undo"].push(reversed);
    return result;
  }
}

/** Whatever has been typed elsewhere in the file stays. */
function reverse({ path, before, after }: FileChange, move: HistoryMove): FileChange {
  const now = attempt(`Cannot read "${path}"`, () => Deno.readFileSync(path));
  // A character for each byte, so that any encoding comes through.
  const [base, ours, theirs] = [after, before, now].map((it) => Buffer.from(it).toString("latin1"));
  const merged = rebase(base, ours, theirs);
  if (merged === undefined) {
    throw new Failure(`Cannot ${move}: those lines of "${path}" have been changed since`);
  }
  return { path, before: now, after: Buffer.from(merged, "latin1") };
}

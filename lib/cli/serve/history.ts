import { Buffer } from "node:buffer";
import { rebase } from "../../edit/rebase.ts";
import { attempt, Failure } from "../io/failure.ts";
import type { FileChange } from "../io/save.ts";

type Step = readonly FileChange[];
export type Direction = "undo" | "redo";

/** Each step holds its files twice. */
const MAX_STEPS = 500;

/** The edits of one run, to take back and to make again. */
export class History {
  readonly #steps: Record<Direction, Step[]> = { undo: [], redo: [] };

  has(direction: Direction): boolean {
    return this.#steps[direction].length > 0;
  }

  record(step: Step): void {
    this.#steps.undo = [...this.#steps.undo, step].slice(-MAX_STEPS);
    this.#steps.redo = [];
  }

  /** Reverses the last step in the files as they are now, if `save` takes that. */
  async go<T>(direction: Direction, save: (changes: Step) => Promise<T>): Promise<T> {
    const step = this.#steps[direction].at(-1);
    if (!step) throw new Failure(`There is nothing to ${direction}`);
    const reversed = step.map((change) => reverse(change, direction));
    const result = await save(reversed);
    this.#steps[direction].pop();
    this.#steps[direction === "undo" ? "redo" : "undo"].push(reversed);
    return result;
  }
}

/** Whatever has been typed elsewhere in the file stays. */
function reverse({ path, before, after }: FileChange, direction: Direction): FileChange {
  const now = attempt(`Cannot read "${path}"`, () => Deno.readFileSync(path));
  // A character for each byte, so that any encoding comes through.
  const [base, ours, theirs] = [after, before, now].map((it) => Buffer.from(it).toString("latin1"));
  const merged = rebase(base, ours, theirs);
  if (merged === undefined) {
    throw new Failure(`Cannot ${direction}: those lines of "${path}" have been changed since`);
  }
  return { path, before: now, after: Buffer.from(merged, "latin1") };
}

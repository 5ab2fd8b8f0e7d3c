import type { HistoryMove } from "../../render/site/data.ts";
import { Failure } from "../io/failure.ts";
import type { FileChange } from "../io/save.ts";
import { getOrCreate } from "../util/collections.ts";
import { VersionStack } from "./version_stack.ts";

/** One edit, as it was saved. */
export interface HistoryStep {
  /** What was asked for, such as `moving the cell "u1"`. */
  readonly summary: string;
  readonly changes: readonly FileChange[];
}

const MAX_STEPS = 500;

/** The edits of one run, to take back and to make again. Both moves reverse a step. */
export class History {
  readonly #stacks = { undo: new StepStack(), redo: new StepStack() };

  has(move: HistoryMove): boolean {
    return !this.#stacks[move].isEmpty;
  }

  record(step: HistoryStep): void {
    this.#stacks.undo.push(step);
    this.#stacks.redo = new StepStack();
  }

  /** The step that this move would reverse. */
  next(move: HistoryMove): HistoryStep {
    if (!this.has(move)) throw new Failure(`There is nothing to ${move}`);
    return this.#stacks[move].peek();
  }

  /** Notes that the next step has been reversed, by saving `reversal`. */
  moved(move: HistoryMove, reversal: HistoryStep): void {
    this.skip(move);
    this.#stacks[move === "undo" ? "redo" : "undo"].push(reversal);
  }

  /** Forgets the next step. To those beneath it, it is then like something that was typed. */
  skip(move: HistoryMove): void {
    this.#stacks[move].pop();
  }
}

/** A step adds two versions to each of its files: the one before it, and the one after. */
class StepStack {
  readonly #steps: { summary: string; paths: readonly string[] }[] = [];
  readonly #files = new Map<string, VersionStack>();

  get isEmpty(): boolean {
    return this.#steps.length === 0;
  }

  push({ summary, changes }: HistoryStep): void {
    this.#steps.push({ summary, paths: changes.map(({ path }) => path) });
    for (const { path, before, after } of changes) {
      const versions = getOrCreate(this.#files, path, () => new VersionStack(before));
      versions.push(before);
      versions.push(after);
    }
    if (this.#steps.length <= MAX_STEPS) return;
    for (const path of this.#steps.shift()!.paths) this.#files.get(path)!.dropOldest(2);
  }

  peek(): HistoryStep {
    const { summary, paths } = this.#steps.at(-1)!;
    const changes = paths.map((path) => {
      const { top, second } = this.#files.get(path)!;
      return { path, before: second, after: top };
    });
    return { summary, changes };
  }

  pop(): void {
    for (const path of this.#steps.pop()!.paths) {
      const versions = this.#files.get(path)!;
      versions.pop();
      versions.pop();
    }
  }
}

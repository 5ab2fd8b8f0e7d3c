/** Reads a page of a memory for the map. */

import type { RunningChip } from "./running_chip.ts";

export interface WordsQuestion {
  readonly memory: string;
  readonly start: number;
  readonly count: number;
}

export interface Words {
  readonly start: number;
  /** In hexadecimal, all of one length. They stop at the memory's end. */
  readonly words: readonly string[];
}

export function readWords({ simulation }: RunningChip, question: WordsQuestion): Words {
  const { start, count } = question, memory = simulation.memory(question.memory);
  const digits = Math.ceil(memory.width / 4), length = Math.min(count, memory.size - start);
  const wordAt = (address: number): string =>
    memory.read(address).toString(16).padStart(digits, "0");
  return { start, words: Array.from({ length }, (_, i) => wordAt(start + i)) };
}

/** What the map asks its worker about memories. */

import type { RunningChip } from "./running_chip.ts";
import { type ChangeAnswer, searchBack } from "./waves.ts";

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

export interface WriteQuestion {
  readonly memory: string;
  readonly address: number;
  readonly last: number;
}

/** Looks back from an edge, as far as a checkpoint, for the last change of a word. */
export function findLastWrite(
  { timeline }: RunningChip,
  { memory, address, last }: WriteQuestion,
): ChangeAnswer {
  return searchBack(last, (earliest) => timeline.lastWrite(memory, address, earliest, last));
}

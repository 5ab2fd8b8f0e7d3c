/** What the map can ask its worker about the chip. */

import { findCauses } from "./causes.ts";
import { findLastChange, findLastWrite } from "./looking_back.ts";
import { readWords } from "./memories.ts";
import type { RunningChip } from "./running_chip.ts";
import { drawWaves, recordVcd } from "./waves.ts";

/**
 * Each row takes the chip and one argument, and gives plain data. It must leave the timeline at the
 * edge where it found it, as `visit` does. What it throws is shown to the user.
 */
export const QUESTIONS = {
  waves: drawWaves,
  lastChange: findLastChange,
  vcd: recordVcd,
  causes: findCauses,
  words: readWords,
  lastWrite: findLastWrite,
} satisfies Record<string, (chip: RunningChip, argument: never) => unknown>;

export type Question = keyof typeof QUESTIONS;
export type ArgumentOf<Name extends Question> = Parameters<typeof QUESTIONS[Name]>[1];
export type AnswerTo<Name extends Question> = Awaited<ReturnType<typeof QUESTIONS[Name]>>;
export type Ask = <Name extends Question>(
  name: Name,
  argument: ArgumentOf<Name>,
) => Promise<AnswerTo<Name>>;

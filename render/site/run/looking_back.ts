/**
 * Searches the past for the last change of something. Each answer covers one stretch between
 * checkpoints, so that the worker goes on listening. The page asks again for the one before.
 */

import type { RunningChip } from "./running_chip.ts";

const SEARCH_EDGES = 8192;

export interface ChangeQuestion {
  readonly path: string;
  readonly last: number;
}

export interface WriteQuestion {
  readonly memory: string;
  readonly address: number;
  readonly last: number;
}

export interface ChangeAnswer {
  readonly found: number | undefined;
  /** If nothing was found, this is the `last` with which to ask again. */
  readonly searchedTo: number;
}

/** Looks for a change of a wire or bus. */
export function findLastChange(
  { timeline, simulation }: RunningChip,
  { path, last }: ChangeQuestion,
): ChangeAnswer {
  const searchedTo = stretchStart(last);
  return { found: timeline.lastChange(simulation.probe(path), searchedTo, last), searchedTo };
}

/** Looks for a change of a memory's word. */
export function findLastWrite(
  { timeline }: RunningChip,
  { memory, address, last }: WriteQuestion,
): ChangeAnswer {
  const searchedTo = stretchStart(last);
  return { found: timeline.lastWrite(memory, address, searchedTo, last), searchedTo };
}

function stretchStart(last: number): number {
  return Math.max(0, Math.floor((last - 1) / SEARCH_EDGES) * SEARCH_EDGES);
}

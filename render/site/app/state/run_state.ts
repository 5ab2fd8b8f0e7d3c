/** The part of the state that is there once the chip has been asked to run. */

import type { MemorySetting } from "../../../../lib/simulate/plan.ts";
import type { WireChange } from "../../run/causes.ts";
import type { Amendments, ChipFacts, Frame, Motion, WireConflict } from "../../run/messages.ts";

export interface LoadedFile extends MemorySetting {
  readonly fileName: string;
}

export interface RunState extends Amendments {
  readonly loads: readonly LoadedFile[];
  /** Where the chip rests or is to go. During a motion, it is where that began. */
  readonly edge: number;
  readonly motion: Motion | undefined;
  /** In edges a second. Without it, the size of the chip decides. */
  readonly speed: number | undefined;
  /** The paths of the wires and buses in the waveforms. Without them, the project decides. */
  readonly watched: readonly string[] | undefined;
  /** The change whose causes are listed. */
  readonly why: WireChange | undefined;

  /** The last that the worker has sent. It is missing at first, and just after a save. */
  readonly frame: Frame | undefined;
  readonly facts: ChipFacts | undefined;
  readonly conflicts: readonly WireConflict[];
  /** Why the chip has stopped, or does not start. */
  readonly problem: string | undefined;
}

export const NEW_RUN: RunState = {
  edge: 0,
  motion: undefined,
  speed: undefined,
  watched: undefined,
  why: undefined,
  clock: undefined,
  sets: [],
  loads: [],
  frame: undefined,
  facts: undefined,
  conflicts: [],
  problem: undefined,
};

/** A frame does not fit another netlist. The run goes on from the same edge. */
export function awaitingFrame(run: RunState): RunState {
  const edge = run.motion && run.frame ? Math.max(run.edge, run.frame.edge) : run.edge;
  return { ...run, edge, frame: undefined, problem: undefined };
}

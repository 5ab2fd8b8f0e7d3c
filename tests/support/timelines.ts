import { flatten } from "../../lib/mod.ts";
import type { RunPlan } from "../../lib/simulate/plan.ts";
import { type CheckpointLimits, Timeline } from "../../lib/simulate/timeline.ts";
import { FIBONACCI, readComputer } from "./computer.ts";
import type { Trial } from "./random_chips.ts";

export function planOf({ edges, load }: Trial): RunPlan {
  return {
    clock: { name: "clk" },
    sets: edges.flatMap((inputs, edge) =>
      Object.entries(inputs).map(([name, value]) => ({ name, value, edge }))
    ),
    loads: Object.entries(load).map(([name, bytes]) => ({ name, bytes })),
    watches: [],
  };
}

export const COMPUTER_PLAN: RunPlan = {
  clock: { name: "clk" },
  sets: [{ name: "~reset", value: 1, edge: 2 }],
  loads: [{ name: "rom", bytes: FIBONACCI }],
  watches: [],
};

export function computerTimeline(limits?: CheckpointLimits) {
  return new Timeline(flatten(readComputer()), COMPUTER_PLAN, limits);
}

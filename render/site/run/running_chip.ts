/** A chip with its timeline, under the project's plan and the user's amendments. */

import { hasLogic } from "../../../lib/logic/memory.ts";
import type { FlatCircuit } from "../../../lib/query/flatten.ts";
import {
  type InputSetting,
  type RunPlan,
  SettingError,
  watchedProbes,
} from "../../../lib/simulate/plan.ts";
import type { Conflict } from "../../../lib/simulate/conflicts.ts";
import type { Probe } from "../../../lib/simulate/probe.ts";
import type { Simulation } from "../../../lib/simulate/simulation.ts";
import { Timeline } from "../../../lib/simulate/timeline.ts";
import {
  type Amendments,
  CHANGED,
  type ChipFacts,
  type Frame,
  type WireConflict,
} from "./messages.ts";

/** Each history of each chip gets another number. */
let histories = 0;

export class RunningChip {
  #timeline: Timeline | undefined;
  #plan: RunPlan;
  #facts!: ChipFacts;
  #history = 0;
  /** Those that earlier plans met in the past that they share with this one. */
  #earlierConflicts: readonly Conflict[] = [];

  /** It throws a `SimulationError` if the chip does not settle at edge 0. */
  constructor(
    readonly circuit: FlatCircuit,
    readonly projectPlan: RunPlan,
    amendments: Amendments,
  ) {
    this.#plan = projectPlan;
    this.amend(amendments);
  }

  get timeline(): Timeline {
    return this.#timeline!;
  }

  /** It is another object after each amendment, so its probes must not be kept beyond a `history`. */
  get simulation(): Simulation {
    return this.timeline.simulation;
  }

  /** The plan in force. */
  get plan(): RunPlan {
    return this.#plan;
  }

  get facts(): ChipFacts {
    return this.#facts;
  }

  get history(): number {
    return this.#history;
  }

  /** Those up to the present. */
  get conflicts(): WireConflict[] {
    return this.#allConflicts().filter(({ edge }) => edge <= this.timeline.edge)
      .map(({ wire, edge, message }) => ({ wire: wire.name, edge, message }));
  }

  /** Takes these in place of the last amendments. A setting that the chip refuses is left out. */
  amend(amendments: Amendments): void {
    const refusals: string[] = [];
    let plan = amended(this.projectPlan, amendments), probes: Probe[];
    while (true) {
      try {
        this.#adopt(plan);
        probes = watchedProbes(this.simulation, plan);
        break;
      } catch (error) {
        if (!(error instanceof SettingError)) throw error;
        refusals.push(error.message);
        plan = without(plan, error, this.projectPlan);
      }
    }
    const { inputs, sharedInputs, typesWithoutLogic } = this.simulation;
    this.#history = ++histories;
    this.#facts = {
      clock: plan.clock?.name,
      inputs: inputs.map(({ name }) => name),
      sharedInputs: sharedInputs.map(({ name }) => name),
      watches: probes.map(({ label }) => label),
      hasLogic: this.circuit.cells.some(({ type }) => hasLogic(type)),
      typesWithoutLogic,
      refusals,
    };
  }

  /** The present, and how it differs from the edge before. */
  frame(): Frame {
    const { timeline } = this, { edge } = timeline, now = this.simulation.levels();
    const before = edge > 0 ? timeline.visit(edge - 1, () => this.simulation.levels()) : now;
    const levels = now.map((level, i) => level === before[i] ? level : level | CHANGED);
    return { edge, levels, history: this.#history };
  }

  #allConflicts(): Conflict[] {
    const earlier = this.#earlierConflicts, known = new Set(earlier.map(({ wire }) => wire));
    return [...earlier, ...this.simulation.conflicts.filter(({ wire }) => !known.has(wire))];
  }

  #adopt(plan: RunPlan): void {
    if (this.#timeline) {
      const firstChange = firstDifference(this.#plan, plan), conflicts = this.#allConflicts();
      this.#timeline.replan(plan, firstChange);
      this.#earlierConflicts = conflicts.filter(({ edge }) => edge < firstChange);
    } else this.#timeline = new Timeline(this.circuit, plan);
    this.#plan = plan;
  }
}

function amended(plan: RunPlan, { clock, sets, loads }: Amendments): RunPlan {
  const kept = plan.loads.filter(({ name }) => !loads.some((it) => it.name === name));
  return {
    clock: clock === undefined ? plan.clock : { name: clock },
    sets: [...plan.sets, ...sets],
    loads: [...kept, ...loads],
    watches: plan.watches,
  };
}

/** The project's clock takes the place of one that the user chose. */
function without(plan: RunPlan, { setting }: SettingError, project: RunPlan): RunPlan {
  const otherClock = setting === project.clock ? undefined : project.clock;
  return {
    ...plan,
    clock: setting === plan.clock ? otherClock : plan.clock,
    sets: plan.sets.filter((it) => it !== setting),
    loads: plan.loads.filter((it) => it !== setting),
    watches: plan.watches.filter((it) => it !== setting),
  };
}

/** The first edge at which two plans may give different values. */
function firstDifference(a: RunPlan, b: RunPlan): number {
  const hasSameLoads = a.loads.length === b.loads.length && a.loads.every(({ name, bytes }, i) => {
    const other = b.loads[i];
    return name === other.name && bytes.length === other.bytes.length &&
      bytes.every((byte, at) => byte === other.bytes[at]);
  });
  if (a.clock?.name !== b.clock?.name || !hasSameLoads) return 0;
  const [ours, theirs] = [a, b].map(({ sets }) => sets.toSorted((x, y) => x.edge - y.edge));
  let same = 0;
  while (same < ours.length && isSameSetting(ours[same], theirs[same])) same++;
  return Math.min(ours[same]?.edge ?? Infinity, theirs[same]?.edge ?? Infinity);
}

function isSameSetting(a: InputSetting, b: InputSetting | undefined): boolean {
  return a.name === b?.name && a.edge === b.edge && a.value === b.value;
}

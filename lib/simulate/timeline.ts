/** A simulation that can go back. It keeps checkpoints, and runs forward from the nearest. */

import type { FlatCircuit, FlatWire } from "../query/flatten.ts";
import { countBefore } from "../util/collections.ts";
import type { Cause } from "./causes.ts";
import { type RunPlan, startSimulation } from "./plan.ts";
import type { Probe } from "./probe.ts";
import type { Simulation, SimulationState } from "./simulation.ts";

/** The Game Boy runs this many edges in a twentieth of a second. */
const CHECKPOINT_EDGES = 8192;
/** Checkpoints are spread evenly this far around the present, and ever more thinly beyond. */
const NEAR_EDGES = 1_000_000;
const MAX_CHECKPOINTS = 256;
const MAX_CHECKPOINT_BYTES = 64 * 1024 * 1024;
/** Looking at the edges just before the present should not cost a run from the last checkpoint. */
const MAX_MARKS = 4;

export class Timeline {
  #simulation: Simulation;
  #plan: RunPlan;
  /** In the order of their edges. The first is at edge 0. */
  #checkpoints: SimulationState[];
  #marks: SimulationState[] = [];

  constructor(readonly circuit: FlatCircuit, plan: RunPlan) {
    this.#plan = plan;
    this.#simulation = startSimulation(circuit, plan);
    this.#checkpoints = [this.#simulation.save()];
  }

  /** For reading only. It is another object after `replan`. */
  get simulation(): Simulation {
    return this.#simulation;
  }

  get edge(): number {
    return this.#simulation.edge;
  }

  /** The edge from which going to `edge` would run. */
  startFor(edge: number): number {
    const { edge: saved } = this.#stateBefore(edge);
    return this.edge <= edge ? Math.max(saved, this.edge) : saved;
  }

  /** Goes to an edge, forwards or backwards. */
  seek(edge: number): void {
    if (this.startFor(edge) !== this.edge) this.#simulation.restore(this.#stateBefore(edge));
    this.advance(edge - this.edge);
  }

  /** Runs some edges. `stops` is asked after each, and the result is whether it said so. */
  advance(edges: number, stops?: () => boolean): boolean {
    const simulation = this.#simulation;
    for (const end = this.edge + edges; this.edge < end;) {
      const toCheckpoint = CHECKPOINT_EDGES - this.edge % CHECKPOINT_EDGES;
      simulation.step(stops ? 1 : Math.min(end - this.edge, toCheckpoint));
      if (this.edge % CHECKPOINT_EDGES === 0) this.#keepCheckpoint();
      if (stops?.()) return true;
    }
    return false;
  }

  /** Keeps the present for a short while, since something will soon look back to it. */
  mark(): void {
    this.#marks = [...this.#marks.filter((it) => it.edge !== this.edge), this.#simulation.save()]
      .slice(-MAX_MARKS);
  }

  /** Does some work at another edge, and comes back. */
  visit<T>(edge: number, work: () => T): T {
    const present = this.#simulation.save();
    try {
      this.seek(edge);
      return work();
    } finally {
      this.#simulation.restore(present);
    }
  }

  /** Takes another plan, which agrees with this one before `firstChange`, and keeps what it can. */
  replan(plan: RunPlan, firstChange: number): void {
    if (plan === this.#plan) return;
    const simulation = startSimulation(this.circuit, plan), present = this.#simulation.save();
    const isValid = ({ edge }: SimulationState): boolean => edge < firstChange;
    this.#checkpoints = firstChange > 0 ? this.#checkpoints.filter(isValid) : [simulation.save()];
    this.#marks = [...this.#marks, present].filter(isValid);
    this.#simulation = simulation;
    this.#plan = plan;
  }

  /** The last edge, up to the present and after `earliest`, at which a probe changed. */
  lastChange(probe: Probe, earliest = 0): number | undefined {
    for (let end = this.edge; end > earliest;) {
      const start = Math.max(this.#stateBefore(end - 1).edge, earliest);
      const found = this.visit(start, () => {
        const changes = this.#simulation.watch([probe]);
        let last: number | undefined;
        this.advance(end - start, () => {
          if (changes().length > 0) last = this.edge;
          return false;
        });
        return last;
      });
      if (found !== undefined) return found;
      end = start;
    }
  }

  /** The chain of changes that led to that of a wire at an edge. */
  causesAt(edge: number, wire: FlatWire): Cause[] {
    return this.visit(edge - 1, () => this.#simulation.stepWithCauses()(wire));
  }

  #stateBefore(edge: number): SimulationState {
    const checkpoint =
      this.#checkpoints[countBefore(this.#checkpoints, (it) => it.edge <= edge) - 1];
    return this.#marks.reduce(
      (best, it) => it.edge <= edge && it.edge > best.edge ? it : best,
      checkpoint,
    );
  }

  #keepCheckpoint(): void {
    const all = this.#checkpoints, at = countBefore(all, ({ edge }) => edge < this.edge);
    if (all[at]?.edge === this.edge) return;
    all.splice(at, 0, this.#simulation.save());
    while (
      all.length > 2 && (all.length > MAX_CHECKPOINTS || bytesOf(all) > MAX_CHECKPOINT_BYTES)
    ) {
      // The one whose loss leaves the smallest gap, for its distance from the present, goes.
      const losses = all.slice(1, -1).map(({ edge }, i) =>
        (all[i + 2].edge - all[i].edge) / Math.max(Math.abs(edge - this.edge), NEAR_EDGES) ** 2
      );
      all.splice(1 + losses.indexOf(Math.min(...losses)), 1);
    }
  }
}

/** States share the memories that were not written between them. */
function bytesOf(states: readonly SimulationState[]): number {
  const arrays = new Set(states.flatMap(({ values, memories }) => [values, ...memories]));
  return arrays.values().reduce((sum, { length }) => sum + length, 0);
}

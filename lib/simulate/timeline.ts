/** A simulation that can go back. It keeps checkpoints, and runs forward from the nearest. */

import type { FlatCircuit, FlatWire } from "../query/flatten.ts";
import { countBefore } from "../util/collections.ts";
import type { Cause } from "./causes.ts";
import { SimulationError } from "./error.ts";
import { type RunPlan, startSimulation } from "./plan.ts";
import type { Probe } from "./probe.ts";
import type { Simulation, SimulationState } from "./simulation.ts";

/** How many checkpoints are kept, and where. */
export interface CheckpointLimits {
  /** One is made whenever the edge is a multiple of this. */
  readonly spacing: number;
  /** They are spread evenly this far around the present, and ever more thinly beyond. */
  readonly nearEdges: number;
  readonly maxCount: number;
  readonly maxBytes: number;
}

const USUAL_LIMITS: CheckpointLimits = {
  // The Game Boy runs this many edges in a few hundredths of a second.
  spacing: 8192,
  nearEdges: 1_000_000,
  maxCount: 256,
  maxBytes: 64 * 1024 * 1024,
};

/** Looking at the edges just before the present should not cost a run from the last checkpoint. */
const MAX_MARKS = 4;

export class Timeline {
  #simulation: Simulation;
  #plan: RunPlan;
  /** In the order of their edges. The first is at edge 0. */
  #checkpoints: SimulationState[];
  #marks: SimulationState[] = [];
  /** Is called after each edge that is run, on a visit too, until the plan changes. */
  onEdge: (() => void) | undefined;

  constructor(readonly circuit: FlatCircuit, plan: RunPlan, readonly limits = USUAL_LIMITS) {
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

  /** The edges that have a checkpoint. */
  get checkpoints(): number[] {
    return this.#checkpoints.map(({ edge }) => edge);
  }

  /** The edge from which going to `edge` would run. */
  startFor(edge: number): number {
    const { edge: saved } = this.#stateBefore(edge);
    return this.edge <= edge ? Math.max(saved, this.edge) : saved;
  }

  /** Goes to an edge, forwards or backwards. */
  seek(edge: number): void {
    if (!Number.isSafeInteger(edge) || edge < 0) {
      throw new SimulationError(`There is no edge ${edge}: give a whole number from 0`);
    }
    if (this.startFor(edge) !== this.edge) this.#simulation.restore(this.#stateBefore(edge));
    this.advance(edge - this.edge);
  }

  /**
   * Runs some edges. `stops` is asked after each, and the result is whether it said so. If one never
   * settles, this throws, and the caller must seek an earlier edge.
   */
  advance(edges: number, stops?: () => boolean): boolean {
    const { spacing } = this.limits, { onEdge } = this;
    for (const end = this.edge + edges; this.edge < end;) {
      const stride = stops || onEdge ? 1 : Math.min(end - this.edge, spacing - this.edge % spacing);
      this.#simulation.step(stride);
      onEdge?.();
      if (this.edge % spacing === 0) this.#keepCheckpoint();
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

  /**
   * Takes another plan, which agrees with this one before `firstChange`, and keeps what it can. The
   * present is then edge 0. A plan that is refused changes nothing.
   */
  replan(plan: RunPlan, firstChange: number): void {
    if (plan === this.#plan) return;
    const simulation = startSimulation(this.circuit, plan), present = this.#simulation.save();
    const isValid = ({ edge }: SimulationState): boolean => edge < firstChange;
    this.#checkpoints = firstChange > 0 ? this.#checkpoints.filter(isValid) : [simulation.save()];
    this.#marks = [...this.#marks, present].filter(isValid);
    this.#simulation = simulation;
    this.onEdge = undefined;
    this.#plan = plan;
  }

  /** The last edge after `earliest`, up to `latest`, at which a probe changed. */
  lastChange(probe: Probe, earliest = 0, latest = this.edge): number | undefined {
    return this.#lastEdge(earliest, latest, () => {
      const changes = this.#simulation.watch([probe]);
      return () => changes().length > 0;
    });
  }

  /** The last edge after `earliest`, up to `latest`, at which a word of a memory changed. */
  lastWrite(name: string, address: number, earliest = 0, latest = this.edge): number | undefined {
    const memory = this.#simulation.memory(name);
    return this.#lastEdge(earliest, latest, () => {
      let word = memory.read(address);
      return () => word !== (word = memory.read(address));
    });
  }

  /** The chain of changes that led to that of a wire at an edge, or to its change to `value`. */
  causesAt(edge: number, wire: FlatWire, value?: number): Cause[] {
    if (edge === 0) return [];
    return this.visit(edge - 1, () => this.#simulation.stepWithCauses()(wire, value));
  }

  /** It runs from one checkpoint after another, the latest first. `startTest` is called at each. */
  #lastEdge(earliest: number, latest: number, startTest: () => () => boolean): number | undefined {
    for (let end = latest; end > earliest;) {
      const start = Math.max(this.#stateBefore(end - 1).edge, earliest);
      let last: number | undefined;
      this.visit(start, () => {
        const hasHappened = startTest();
        this.advance(end - start, () => {
          if (hasHappened()) last = this.edge;
          return false;
        });
      });
      if (last !== undefined) return last;
      end = start;
    }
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
    const { nearEdges, maxCount, maxBytes } = this.limits;
    while (all.length > 2 && (all.length > maxCount || bytesOf(all) > maxBytes)) {
      // The one whose loss leaves the smallest gap, for its distance from the present, goes.
      const losses = all.slice(1, -1).map(({ edge }, i) =>
        (all[i + 2].edge - all[i].edge) / Math.max(Math.abs(edge - this.edge), nearEdges) ** 2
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

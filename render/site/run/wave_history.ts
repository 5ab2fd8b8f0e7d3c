/** Records the watched wires while the chip runs, and runs again what it has missed. */

import type { Simulation } from "../../../lib/simulate/simulation.ts";
import type { Timeline } from "../../../lib/simulate/timeline.ts";
import { getOrCreate } from "../../../lib/util/collections.ts";
import { Trace } from "./trace.ts";

/** Reading the time takes as long as an edge of a small chip, so it is done only this often. */
export const EDGES_PER_BATCH = 256;

const histories = new WeakMap<Simulation, WaveHistory>();

/** Another plan makes another simulation, and so another past. */
export function historyOf(timeline: Timeline): WaveHistory {
  return getOrCreate(histories, timeline.simulation, () => new WaveHistory(timeline));
}

export class WaveHistory {
  readonly #timeline: Timeline;
  readonly #simulation: Simulation;
  #traces: readonly Trace[] = [];

  constructor(timeline: Timeline) {
    this.#timeline = timeline;
    this.#simulation = timeline.simulation;
    timeline.onEdge = () => this.#sample();
  }

  /** Records these from now on, and forgets all others. */
  watch(paths: readonly string[]): readonly Trace[] {
    const known = new Map(this.#traces.map((it) => [it.probe.label, it]));
    this.#traces = paths.map((path) => known.get(path) ?? new Trace(this.#simulation.probe(path)));
    this.#sample();
    return this.#traces;
  }

  /** Fills the gaps in these edges until a time. It returns whether none is left. */
  fill(first: number, last: number, deadline: number): boolean {
    for (const trace of this.#traces) trace.keep(first, last);
    const timeline = this.#timeline;
    let gap = this.#firstGap(first, last);
    return gap === undefined || timeline.visit(gap, () => {
      while (gap !== undefined) {
        timeline.seek(gap);
        this.#sample();
        timeline.advance(Math.min(EDGES_PER_BATCH, last - gap));
        gap = this.#firstGap(timeline.edge, last);
        if (performance.now() > deadline) break;
      }
      if (gap !== undefined) timeline.mark();
      return gap === undefined;
    });
  }

  #firstGap(first: number, last: number): number | undefined {
    return this.#traces.reduce<number | undefined>(
      (gap, trace) => trace.firstGap(first, gap ?? last) ?? gap,
      undefined,
    );
  }

  #sample(): void {
    const { edge } = this.#simulation;
    for (const trace of this.#traces) trace.sample(edge);
  }
}

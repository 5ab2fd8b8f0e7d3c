/** Carries out an order in short stretches, between which the worker can listen. */

import { parseCondition } from "../../../lib/simulate/assignments.ts";
import { SimulationError } from "../../../lib/simulate/error.ts";
import type { Simulation } from "../../../lib/simulate/simulation.ts";
import type { Timeline } from "../../../lib/simulate/timeline.ts";
import type { Motion, Order } from "./messages.ts";

/** The time is looked at once in this many edges. */
const BATCH_EDGES = 64;
const STRETCH_MILLISECONDS = 15;
/** A journey leaves a mark this far before its end, so that the next steps back are quick. */
const RUN_UP_EDGES = 128;
/** A run that has fallen further behind its speed than this does not try to catch up. */
const MAX_LAG_MILLISECONDS = 250;

/** Each step is one stretch, and gives the milliseconds to rest after it. */
export type Journey = Generator<number, void>;

/** If a loop never settles, this throws, and leaves the chip at the last edge that did. */
export function* travel(timeline: Timeline, { edge, motion, speed }: Order): Journey {
  yield* goTo(timeline, edge);
  if (!motion) return;
  const hasArrived = endOf(motion, timeline.simulation);
  if (hasArrived) { while (!stretch(timeline, Infinity, hasArrived)) yield 0; }
  else yield* play(timeline, speed);
}

function* goTo(timeline: Timeline, edge: number): Journey {
  if (edge === timeline.edge) return;
  // The frame at the end needs the edge before it too.
  if (edge > timeline.edge) timeline.mark();
  timeline.seek(timeline.startFor(Math.max(edge - 1, 0)));
  const runUp = edge - RUN_UP_EDGES;
  while (timeline.edge < runUp) {
    stretch(timeline, runUp);
    if (timeline.edge < runUp) yield 0;
  }
  advance(timeline, edge - timeline.edge);
}

function* play(timeline: Timeline, speed: number): Journey {
  const period = 1000 / speed;
  // This is the time at which the next edge is due.
  let due = performance.now();
  while (true) {
    const now = performance.now(), start = timeline.edge;
    due = Math.max(due, now - MAX_LAG_MILLISECONDS);
    if (due <= now) {
      stretch(timeline, period > 0 ? start + 1 + Math.floor((now - due) / period) : Infinity);
    }
    due += (timeline.edge - start) * period;
    yield Math.max(0, due - performance.now());
  }
}

/** Runs towards an edge for a short while. The result is whether `stops` said so. */
function stretch(timeline: Timeline, lastEdge: number, stops?: () => boolean): boolean {
  const deadline = performance.now() + STRETCH_MILLISECONDS;
  while (lastEdge - timeline.edge > BATCH_EDGES && performance.now() < deadline) {
    if (advance(timeline, BATCH_EDGES, stops)) return true;
  }
  if (advance(timeline, Math.min(BATCH_EDGES, lastEdge - timeline.edge) - 1, stops)) return true;
  // A frame compares the present with the edge before.
  timeline.mark();
  return advance(timeline, 1, stops);
}

function advance(timeline: Timeline, edges: number, stops?: () => boolean): boolean {
  try {
    return timeline.advance(edges, stops);
  } catch (error) {
    if (error instanceof SimulationError) timeline.seek(timeline.edge - 1);
    throw error;
  }
}

/** A condition that holds already must first cease to, so that asking again finds the next time. */
function endOf({ until, change }: Motion, simulation: Simulation): (() => boolean) | undefined {
  if (change !== undefined) {
    const changes = simulation.watch([simulation.probe(change)]);
    return () => changes().length > 0;
  }
  if (until === undefined) return undefined;
  const parts = parseCondition(until).map(([name, value]) =>
    simulation.condition({ [name]: value })
  );
  const holds = (): boolean => parts.every((part) => part());
  let held = holds();
  return () => {
    const before = held;
    held = holds();
    return held && !before;
  };
}

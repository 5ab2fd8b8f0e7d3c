/**
 * What the waveforms ask of the worker. An answer takes a slice of time at most, so that a run and
 * other questions go on. It says how far it has come, and the page asks again.
 */

import { ChunkWriter } from "../../../lib/simulate/recorder.ts";
import { VcdRecorder } from "../../../lib/simulate/vcd.ts";
import type { RunningChip } from "./running_chip.ts";
import type { Trace } from "./trace.ts";
import { EDGES_PER_BATCH, historyOf } from "./wave_history.ts";
import { edgesIn, showing, type WaveView } from "./wave_view.ts";

const SLICE_MILLISECONDS = 50;

export interface WavesQuestion {
  readonly paths: readonly string[];
  readonly view: WaveView;
  /** Whether the view is to move to the present edge, if that has left it. */
  readonly follows: boolean;
  /** How many changes can be told apart across the view. */
  readonly columns: number;
  /** The furthest edge that the run is known to have come to. Nothing is drawn after it. */
  readonly reached: number;
}

export interface Waves {
  readonly view: WaveView;
  readonly edge: number;
  readonly reached: number;
  readonly waves: readonly Wave[];
  /** Until it is, some stretches are missing. */
  readonly isComplete: boolean;
}

export interface Wave {
  readonly path: string;
  /** At the present edge, in hexadecimal. */
  readonly value: string;
  readonly stretches: readonly Stretch[];
}

/** The edges from `start` to just before `end`. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
  /** There is none where it changes too often to be drawn. */
  readonly value?: string;
}

export function drawWaves({ timeline }: RunningChip, question: WavesQuestion): Waves {
  const { edge } = timeline, reached = Math.max(edge, question.reached);
  const view = question.follows ? showing(question.view, edge, reached) : question.view;
  const history = historyOf(timeline), traces = history.watch(question.paths);
  const [first, last] = edgesIn(view, reached);
  const isComplete = history.fill(first, last, performance.now() + SLICE_MILLISECONDS);
  const waves = traces.map((trace, index) => ({
    path: question.paths[index],
    value: trace.probe.hex(),
    stretches: stretchesOf(trace, first, last, Math.ceil(view.span / question.columns)),
  }));
  return { view, edge, reached, waves, isComplete };
}

/** A value that lasts for fewer than `least` edges is not told, but no change is left out. */
export function stretchesOf(trace: Trace, first: number, last: number, least: number): Stretch[] {
  const stretches: Stretch[] = [];
  for (let start = first; start <= last;) {
    let end = trace.nextChange(start, last) ?? last + 1;
    const value = trace.hexAt(start);
    const isBrief = end - start < least && start > first && end <= last;
    if (value !== undefined && !isBrief) stretches.push({ start, end, value });
    else if (value !== undefined) {
      const before = stretches.at(-1), goesOn = before?.end === start && !before.value;
      end = Math.min(start + least, last + 1);
      stretches.push({ start: goesOn ? stretches.pop()!.start : start, end });
    }
    start = end;
  }
  return stretches;
}

export interface VcdQuestion {
  readonly paths: readonly string[];
  readonly first: number;
  readonly last: number;
  /** The edge at which the part before this one ended. */
  readonly after?: number;
}

export interface VcdPart {
  readonly chunks: readonly Uint8Array<ArrayBuffer>[];
  /** The file is whole when this is the last edge. */
  readonly edge: number;
}

export function recordVcd(
  { timeline, simulation }: RunningChip,
  { paths, first, last, after }: VcdQuestion,
): VcdPart {
  const probes = paths.map((path) => simulation.probe(path));
  return timeline.visit(after ?? first, () => {
    const chunks: Uint8Array<ArrayBuffer>[] = [];
    const out = new ChunkWriter((chunk) => chunks.push(chunk.slice()));
    const recorder = new VcdRecorder(probes, out, timeline.edge);
    out.flush();
    // The first part has the header, and the values to start with.
    if (after !== undefined) chunks.length = 0;
    const findChanges = simulation.watch(probes), deadline = performance.now() + SLICE_MILLISECONDS;
    timeline.advance(last - timeline.edge, () => {
      const { edge } = timeline, changed = findChanges();
      if (changed.length > 0) recorder.record(edge, changed);
      return edge % EDGES_PER_BATCH === 0 && performance.now() > deadline;
    });
    if (timeline.edge === last) recorder.finish(last);
    else timeline.mark();
    out.flush();
    return { chunks, edge: timeline.edge };
  });
}

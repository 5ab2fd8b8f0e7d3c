/** Which edges the waveforms show. Edge `n` takes the room from `n` to `n + 1`. */

export interface WaveView {
  /** Neither needs to be whole. */
  readonly start: number;
  readonly span: number;
}

export const MIN_SPAN = 4, MAX_SPAN = 2 ** 20;
/** A run keeps its newest edge this far across the view. */
const LEAD = 0.9;

export function isInView({ start, span }: WaveView, edge: number): boolean {
  return start <= edge && edge < start + span;
}

/** The first and the last edge that show, of those up to `reached`. */
export function edgesIn({ start, span }: WaveView, reached: number): [number, number] {
  return [Math.min(Math.floor(start), reached), Math.min(Math.ceil(start + span) - 1, reached)];
}

/** The view stays still for as long as a part of the edge shows. */
export function showing(view: WaveView, edge: number, reached: number): WaveView {
  if (isInView(view, edge) || edge === Math.floor(view.start)) return view;
  const { span } = view, start = Math.min(edge - span / 2, reached - span * LEAD);
  return { start: Math.max(0, Math.ceil(start)), span };
}

/** Moves by a fraction of the view, but never so far that all of the run leaves it. */
export function scrolled({ start, span }: WaveView, fraction: number, reached: number): WaveView {
  const furthest = Math.max(start, reached - span / 2);
  return { start: Math.max(0, Math.min(start + fraction * span, furthest)), span };
}

/** A factor above 1 shows fewer edges. The edge `around` stays where it is. */
export function zoomed(view: WaveView, factor: number, around: number): WaveView {
  const span = Math.max(MIN_SPAN, Math.min(view.span / factor, MAX_SPAN));
  return { start: Math.max(0, around - (around - view.start) * span / view.span), span };
}

/** The whole run, or as much of it around an edge as a view can hold. */
export function overview(edge: number, reached: number): WaveView {
  const span = Math.max(MIN_SPAN, Math.min((reached + 1) / LEAD, MAX_SPAN));
  return showing({ start: 0, span }, edge, reached);
}

/** Round edges for a ruler: at most `count`, and 1, 2 or 5 times a power of ten apart. */
export function ticksIn({ start, span }: WaveView, count: number): number[] {
  const least = Math.max(1, span / Math.max(1, count)), power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((it) => it * power).find((it) => it >= least)!;
  const ticks: number[] = [];
  for (let edge = Math.ceil(start / step) * step; edge < start + span; edge += step) {
    ticks.push(edge);
  }
  return ticks;
}

/**
 * Between the edges of its primitives a patch repeats itself, so it is collapsed: each stretch of equal
 * rows or columns is painted only once.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";
import { intersects, type Rect, type Shape } from "../scene/shapes.ts";
import { shapeSvg } from "../scene/svg.ts";
import { pixelOf } from "./pixel.ts";
import type { Figure, Primitive } from "./primitives.ts";
import { type SmallSvg, smallSvg } from "./small_svg.ts";
import { type Block, PIXEL } from "./snap.ts";
import type { Ink } from "./stamps.ts";

/** Which pixels of a patch each pixel of its collapsed picture stands for. */
export interface Grid {
  /** The patch's left edge in the picture. */
  readonly left: number;
  /** Where each column starts in the patch, and then where the last one ends. */
  readonly columns: Uint16Array;
  /** Where each row starts in the patch, and then where the last one ends. */
  readonly rows: Uint16Array;
}

export interface Patch extends Grid {
  /** What there is to paste. */
  readonly sources: readonly (SmallSvg | Ink)[];
  /**
   * What to paint, in order and packed for the journey to a worker. `source, x, y, 0, 0, 0` pastes
   * at a pixel, and `-1, left, top, right, bottom, pixel` fills a block.
   */
  readonly steps: Int32Array;
}

export const STEP_LENGTH = 6;

/** In a batch more crowded than this, a figure is taken to be covered without looking. */
const MAX_FIGURES_TRIED = 100;
/** Once its batches have this many times a patch's area, blocks join a batch instead of ending it. */
const MAX_OVERDRAW = 4;

export function collapsedPatch(primitives: readonly Primitive[], rect: Rect, scale: number): Patch {
  const x = new Axis(rect.left * PIXEL, rect.right * PIXEL),
    y = new Axis(rect.top * PIXEL, rect.bottom * PIXEL);
  for (const { left, top, right, bottom, kind } of primitives) {
    x.add(left, right, kind !== "block");
    y.add(top, bottom, kind !== "block");
  }
  const columns = x.collapse(), rows = y.collapse();
  const writer = new StepWriter(x, y, scale, primitives.length);
  for (const primitive of primitives) writer.add(primitive);
  return { left: rect.left, columns, rows, ...writer.finish() };
}

/**
 * Turns primitives into steps. A call to resvg is dear, so figures wait in a batch, and are drawn
 * together when something is about to cover one.
 */
class StepWriter {
  readonly #sources = new Map<SmallSvg | Ink, number>();
  readonly #steps: Int32Array;
  #length = 0;
  #batch: (Figure | Block)[] = [];
  /** The colour of all that is in the batch, if it has only one. */
  #batchColour: Colour | undefined;
  #spareArea: number;

  constructor(readonly x: Axis, readonly y: Axis, readonly scale: number, maxSteps: number) {
    this.#steps = new Int32Array(STEP_LENGTH * maxSteps);
    this.#spareArea = MAX_OVERDRAW * x.line(x.end) * y.line(y.end);
  }

  add(primitive: Primitive): void {
    if (primitive.kind === "figure") return this.#addToBatch(primitive);
    if (this.#coversBatch(primitive)) {
      if (primitive.kind === "block" && this.#spareArea < 0) return this.#addToBatch(primitive);
      this.#endBatch();
    }
    if (primitive.kind === "block") return this.#fill(primitive);
    const { ink, left, top } = primitive;
    this.#paste(ink, left / PIXEL + this.x.shift(left), top / PIXEL + this.y.shift(top));
  }

  finish(): Pick<Patch, "sources" | "steps"> {
    this.#endBatch();
    return { sources: [...this.#sources.keys()], steps: this.#steps.subarray(0, this.#length) };
  }

  #addToBatch(primitive: Figure | Block): void {
    const isAlike = this.#batch.length === 0 || this.#batchColour === primitive.colour;
    this.#batchColour = isAlike ? primitive.colour : undefined;
    this.#batch.push(primitive);
  }

  /** Paint of one colour looks the same in any order. */
  #coversBatch(primitive: Primitive): boolean {
    const batch = this.#batch, { colour } = primitive;
    if (batch.length === 0 || this.#batchColour === colour) return false;
    return batch.length > MAX_FIGURES_TRIED ||
      batch.some((waiting) => waiting.colour !== colour && intersects(waiting, primitive));
  }

  #endBatch(): void {
    const { x, y, scale } = this, batch = this.#batch;
    if (batch.length === 0) return;
    let left = Infinity, top = Infinity, right = 0, bottom = 0;
    for (const waiting of batch) {
      left = Math.min(left, x.line(waiting.left));
      top = Math.min(top, y.line(waiting.top));
      right = Math.max(right, Math.ceil(x.edge(waiting.right) / PIXEL));
      bottom = Math.max(bottom, Math.ceil(y.edge(waiting.bottom) / PIXEL));
    }
    const parts = batch.map((it) =>
      it.kind === "block"
        ? shapeSvg(this.#collapsedBox(it), { scale: 1 / PIXEL, x: -left, y: -top })
        : shapeSvg(it.shape, { scale, x: x.shift(it.left) - left, y: y.shift(it.top) - top })
    );
    this.#paste(smallSvg(right - left, bottom - top, parts.join("")), left, top);
    this.#spareArea -= (right - left) * (bottom - top);
    this.#batch = [];
  }

  #collapsedBox(block: Block): Shape {
    const { x, y } = this, left = x.edge(block.left), right = x.edge(block.right);
    return {
      ...block,
      kind: "box",
      left,
      top: y.edge(block.top),
      right,
      bottom: y.edge(block.bottom),
    };
  }

  #fill({ left, top, right, bottom, colour, opacity }: Block): void {
    const { x, y } = this, steps = this.#steps, at = this.#length;
    steps[at] = -1;
    steps[at + 1] = x.edge(left);
    steps[at + 2] = y.edge(top);
    steps[at + 3] = x.edge(right);
    steps[at + 4] = y.edge(bottom);
    steps[at + 5] = pixelOf(colour, opacity);
    this.#length += STEP_LENGTH;
  }

  #paste(source: SmallSvg | Ink, left: number, top: number): void {
    let index = this.#sources.get(source);
    if (index === undefined) {
      index = this.#sources.size;
      this.#sources.set(source, index);
    }
    this.#steps[this.#length] = index;
    this.#steps[this.#length + 1] = left;
    this.#steps[this.#length + 2] = top;
    this.#length += STEP_LENGTH;
  }
}

/** An axis of a patch knows which of its lines of pixels may differ from the line before. */
class Axis {
  /** Each such line holds 1 at first, and after collapsing its number among them. */
  readonly #lines: Uint16Array;

  constructor(readonly start: number, readonly end: number) {
    this.#lines = new Uint16Array((end - start) / PIXEL + 1);
    this.add(start, end, false);
  }

  /** Notes a primitive's edges, and with `isDetailed` every line between them too. */
  add(from: number, to: number, isDetailed: boolean): void {
    const first = this.#local(from) / PIXEL, last = this.#local(to) / PIXEL, lines = this.#lines;
    lines[first | 0] = 1;
    lines[Math.ceil(first)] = 1;
    lines[last | 0] = 1;
    lines[Math.ceil(last)] = 1;
    if (isDetailed) { for (let i = first | 0; i < last; i++) lines[i] = 1; }
  }

  /** Numbers the lines that are kept, and gives where each starts. */
  collapse(): Uint16Array {
    const lines = this.#lines, starts: number[] = [];
    for (let i = 0; i < lines.length; i++) {
      if (!lines[i]) continue;
      lines[i] = starts.length;
      starts.push(i);
    }
    return new Uint16Array(starts);
  }

  /** The line that an edge lies in after collapsing. */
  line(at: number): number {
    return this.#lines[this.#local(at) / PIXEL | 0];
  }

  /** Returns where an edge lies after collapsing. */
  edge(at: number): number {
    return this.line(at) * PIXEL + this.#local(at) % PIXEL;
  }

  /** Returns by how many pixels collapsing moves a figure that starts here. */
  shift(at: number): number {
    return this.line(at) - (this.start + this.#local(at)) / PIXEL;
  }

  #local(at: number): number {
    return Math.min(Math.max(at, this.start), this.end) - this.start;
  }
}

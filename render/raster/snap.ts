/**
 * Fits boxes and axis-aligned wires to a grid. They then look sharper, leave long stretches of equal
 * rows and columns, and can be painted as plain rectangles.
 */

import type { Colour } from "../../lib/names/vocabulary.ts";
import type { BoxShape, LineShape, Rect } from "../scene/shapes.ts";

/**
 * The edges of primitives count this many to a pixel. They are whole numbers, which the engine
 * stores in place, where each fraction would be an object to collect.
 */
export const PIXEL = 256;

/** A rectangle of one colour. It tints a pixel by the share of it that it covers. */
export interface Block extends Rect {
  readonly kind: "block";
  readonly colour: Colour;
  readonly opacity: number;
}

/** Where blocks are put. */
interface BlockList {
  push(block: Block): void;
}

/** The grid that shapes snap to. A reduced picture divides its pixels, so as to lose no detail. */
export interface SnapGrid {
  /** Grid steps in a pixel of the picture. */
  readonly subpixels: number;
  /** Grid steps in a pixel of the scene: at least 1. */
  readonly scale: number;
}

/** 0 is along x, and 1 along y. */
export type Axis = 0 | 1;

/** Traced wires are often a hair off the axis. Up to this slope they count as axis-aligned. */
const MAX_SLOPE = 1 / 20;
/** A segment may drift sideways, and its flat end may lean, by this many grid steps. */
const MAX_DRIFT = 64, MAX_LEAN = 0.5;

export function snapGrid(pictureScale: number): SnapGrid {
  const subpixels = Math.ceil(1 / pictureScale);
  return { subpixels, scale: pictureScale * subpixels };
}

export function addBox(blocks: BlockList, box: BoxShape, { scale, subpixels }: SnapGrid): void {
  const snap = (at: number): number => Math.round(at * scale) / subpixels;
  const { colour, opacity, outline } = box;
  addBlock(
    blocks,
    snap(box.left),
    snap(box.top),
    snap(box.right),
    snap(box.bottom),
    colour,
    opacity,
  );
  if (!outline) return;
  const half = outline.width / 2, width = outline.width * scale / subpixels;
  const left = snap(box.left - half), right = snap(box.right - half) + width;
  const top = snap(box.top - half), bottom = snap(box.bottom - half) + width;
  // The sides overlap, because two that met inside a pixel would leave a seam.
  addBlock(blocks, left, top, right, top + width, outline.colour);
  addBlock(blocks, left, bottom - width, right, bottom, outline.colour);
  addBlock(blocks, left, top, left + width, bottom, outline.colour);
  addBlock(blocks, right - width, top, right, bottom, outline.colour);
}

/** A polyline without repeated points, whose axis-aligned segments can be made into blocks. */
export class SnappedLine {
  /** For each segment, its axis, or nothing if it must be drawn as it is. */
  readonly axes: (Axis | undefined)[] = [];
  /** The line's width, in grid steps. */
  readonly #width: number;

  constructor(readonly line: LineShape, readonly grid: SnapGrid) {
    this.#width = line.width * grid.scale;
    for (let i = 0; i < line.points.length / 2 - 1; i++) this.axes.push(this.#axisOf(i));
  }

  /** Adds a block for each step that the segment drifts sideways. */
  addSegment(blocks: BlockList, segment: number, axis: Axis): void {
    const { points, colour } = this.line, { scale, subpixels } = this.grid, width = this.#width;
    const direction = points[2 * segment + axis] < points[2 * segment + 2 + axis] ? 1 : -1;
    const from = 2 * segment + 1 - direction, to = 2 * segment + 1 + direction;
    const start = points[from + axis] * scale, end = points[to + axis] * scale;
    const startSide = points[from + 1 - axis] * scale - width / 2;
    const endSide = points[to + 1 - axis] * scale - width / 2;
    const lastSide = Math.round(endSide), step = Math.sign(endSide - startSide);
    const last = this.#endAt(end, axis, segment + direction, width);

    let along = this.#endAt(start, axis, segment - direction, 0);
    for (let side = Math.round(startSide);; side += step) {
      const share = (side + step / 2 - startSide) / (endSide - startSide);
      const next = side === lastSide
        ? last
        : Math.max(along, Math.min(last, Math.round((start + share * (end - start)) / subpixels)));
      const near = side / subpixels, far = (side + width) / subpixels;
      if (axis === 0) addBlock(blocks, along, near, next, far, colour);
      else addBlock(blocks, near, along, far, next, colour);
      if (side === lastSide) return;
      along = next;
    }
  }

  /** The pixel position of a segment's end. At a turn it goes on, `across` into the neighbour. */
  #endAt(at: number, axis: Axis, neighbour: number, across: number): number {
    const { subpixels } = this.grid, nextAxis = this.axes[neighbour];
    // Blocks that met inside a pixel would leave a seam.
    if (nextAxis === axis) return Math.round(at / subpixels);
    const fillsCorner = nextAxis !== undefined && !this.#isStub(neighbour);
    return (fillsCorner ? Math.round(at - this.#width / 2) + across : Math.round(at)) / subpixels;
  }

  #axisOf(segment: number): Axis | undefined {
    const dx = this.#extent(segment, 0), dy = this.#extent(segment, 1);
    const drift = Math.min(dx, dy), slope = drift / Math.max(dx, dy);
    if (slope > MAX_SLOPE || drift > MAX_DRIFT || slope * this.#width > MAX_LEAN) return undefined;
    // Neither of two stubs can fill the corner between them.
    const isStubPair = this.#isStub(segment) &&
      (this.#isStub(segment - 1) || this.#isStub(segment + 1));
    return isStubPair ? undefined : dx > dy ? 0 : 1;
  }

  /** A stub ends inside its neighbour's width, so their corner is not a full square. */
  #isStub(segment: number): boolean {
    return segment >= 0 && 2 * segment + 2 < this.line.points.length &&
      Math.max(this.#extent(segment, 0), this.#extent(segment, 1)) < this.#width / 2;
  }

  #extent(segment: number, axis: Axis): number {
    const { points } = this.line;
    return Math.abs(points[2 * segment + 2 + axis] - points[2 * segment + axis]) * this.grid.scale;
  }
}

/** The edges are given in pixels. */
export function addBlock(
  blocks: BlockList,
  left: number,
  top: number,
  right: number,
  bottom: number,
  colour: Colour,
  opacity = 1,
): void {
  const block: Block = {
    left: edgeAt(left),
    top: edgeAt(top),
    right: edgeAt(right),
    bottom: edgeAt(bottom),
    kind: "block",
    colour,
    opacity,
  };
  if (block.left < block.right && block.top < block.bottom) blocks.push(block);
}

/** Nothing shows left of or above the map. */
function edgeAt(pixels: number): number {
  return Math.max(0, Math.round(pixels * PIXEL));
}

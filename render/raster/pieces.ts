/**
 * Cuts a layer into pieces, each a small SVG for resvg. Between the edges of its marks a piece
 * repeats itself, so it is squeezed: each stretch of equal rows or columns is drawn only once.
 */

import { remember } from "../../lib/collections.ts";
import type { Frame } from "../scene/frame.ts";
import { FULL_SIZE, type Rect, type Shape } from "../scene/shapes.ts";
import { opacityAttribute, ROOT_ATTRIBUTES, shapeSvg } from "../scene/svg.ts";
import { type Block, type Mark, marksOf } from "./marks.ts";

/** Pieces lie on one grid over the map, so a region is cut exactly as the whole picture is. */
export const PIECE_WIDTH = 1024, PIECE_HEIGHT = 256;

/** Which pixels of a piece each pixel of its squeezed picture stands for. */
export interface Grid {
  /** The piece's left edge in the picture. */
  readonly left: number;
  /** Where each column starts in the piece, and then where the last one ends. */
  readonly columns: Uint16Array;
  /** The same for rows. */
  readonly rows: Uint16Array;
}

export interface Piece extends Grid {
  readonly svg: string;
  readonly hasText: boolean;
}

/** A layer's marks, sorted into the rows of the grid. */
export class LayerCutter {
  readonly markCount: number;
  readonly #strips = new Map<number, Mark[]>();
  readonly #scale: number;
  /** The part of the frame that is on the map. */
  readonly #area: Rect;
  readonly #mapSize: number;

  constructor(shapes: readonly Shape[], frame: Frame) {
    this.#scale = frame.scale;
    this.#mapSize = Math.round(FULL_SIZE * frame.scale);
    this.#area = {
      left: Math.max(0, frame.left),
      top: Math.max(0, frame.top),
      right: Math.min(this.#mapSize, frame.right),
      bottom: Math.min(this.#mapSize, frame.bottom),
    };
    const marks = marksOf(shapes, frame);
    this.markCount = marks.length;
    const { top, bottom } = this.#area;
    for (const mark of marks) {
      addToBins(
        this.#strips,
        mark,
        Math.max(top, mark.top),
        Math.min(bottom, mark.bottom),
        PIECE_HEIGHT,
      );
    }
  }

  /** The pieces that hold something in the row of the grid that starts at `top`, from the left. */
  strip(top: number): Piece[] {
    const bins = new Map<number, Mark[]>();
    const { left, right } = this.#area;
    for (const mark of this.#strips.get(top) ?? []) {
      addToBins(bins, mark, Math.max(left, mark.left), Math.min(right, mark.right), PIECE_WIDTH);
    }
    const bottom = Math.min(this.#mapSize, top + PIECE_HEIGHT);
    return [...bins].sort(([a], [b]) => a - b).map(([left, marks]) => {
      const right = Math.min(this.#mapSize, left + PIECE_WIDTH);
      return squeezedPiece(marks, { left, top, right, bottom }, this.#scale);
    });
  }
}

/** Bins are named by where they start. */
function addToBins(
  bins: Map<number, Mark[]>,
  mark: Mark,
  from: number,
  to: number,
  size: number,
): void {
  if (from >= to) return;
  for (let start = from - from % size; start < to; start += size) {
    remember(bins, start, newBin).push(mark);
  }
}

const newBin = (): Mark[] => [];

/** One direction of a piece: which of its lines of pixels may differ from the line before. */
class Axis {
  readonly #isNew: Uint8Array;
  readonly #squeezed: Uint16Array;

  constructor(readonly start: number, readonly end: number) {
    this.#isNew = new Uint8Array(end - start + 1);
    this.#squeezed = new Uint16Array(end - start + 1);
    this.#isNew[0] = this.#isNew[end - start] = 1;
  }

  addEdges(from: number, to: number): void {
    this.#isNew[this.#local(from)] = this.#isNew[this.#local(to)] = 1;
  }

  addDetail(from: number, to: number): void {
    for (let i = this.#local(from), last = this.#local(to); i <= last; i++) this.#isNew[i] = 1;
  }

  /** Numbers the lines that are kept, and gives where each starts. */
  squeeze(): Uint16Array {
    const starts = new Uint16Array(this.#isNew.length);
    let count = 0;
    for (let i = 0; i < starts.length; i++) {
      if (!this.#isNew[i]) continue;
      this.#squeezed[i] = count;
      starts[count++] = i;
    }
    return starts.slice(0, count);
  }

  /** Where an edge lies after squeezing. */
  edge(at: number): number {
    return this.#squeezed[this.#local(at)];
  }

  /** How far squeezing moves a figure that starts here. */
  shift(at: number): number {
    return this.edge(at) - this.#local(at) - this.start;
  }

  #local(at: number): number {
    return Math.min(Math.max(at, this.start), this.end) - this.start;
  }
}

function squeezedPiece(marks: readonly Mark[], rect: Rect, scale: number): Piece {
  const x = new Axis(rect.left, rect.right), y = new Axis(rect.top, rect.bottom);
  for (const { left, top, right, bottom, shape } of marks) {
    if (shape) {
      x.addDetail(left, right);
      y.addDetail(top, bottom);
    } else {
      x.addEdges(left, right);
      y.addEdges(top, bottom);
    }
  }
  const columns = x.squeeze(), rows = y.squeeze();

  let svg = `<svg ${ROOT_ATTRIBUTES} width="${columns.length - 1}" height="${rows.length - 1}">`;
  marks.forEach((mark, i) => {
    if (mark.shape) {
      svg += shapeSvg(mark.shape, { scale, x: x.shift(mark.left), y: y.shift(mark.top) });
      return;
    }
    if (!sharePath(marks[i - 1], mark)) {
      svg += `<path shape-rendering="crispEdges" fill="${mark.colour}"${
        opacityAttribute(mark.opacity)
      } d="`;
    }
    const left = x.edge(mark.left);
    svg += `M${left} ${y.edge(mark.top)}H${x.edge(mark.right)}V${y.edge(mark.bottom)}H${left}z`;
    if (!sharePath(marks[i + 1], mark)) svg += '"/>';
  });
  const hasText = marks.some((mark) => mark.shape?.kind === "text");
  return { left: rect.left, columns, rows, svg: `${svg}</svg>`, hasText };
}

/** Opaque blocks of one colour look the same whether they are painted together or in turn. */
function sharePath(neighbour: Mark | undefined, block: Block): boolean {
  return neighbour !== undefined && !neighbour.shape && neighbour.colour === block.colour &&
    neighbour.opacity === 1 && block.opacity === 1;
}

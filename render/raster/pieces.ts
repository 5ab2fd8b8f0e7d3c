/** Cuts a layer into pieces, each with only the marks that touch it. */

import { remember } from "../../lib/collections.ts";
import type { Frame } from "../scene/frame.ts";
import { FULL_SIZE, type Rect, type Shape } from "../scene/shapes.ts";
import type { Lettering } from "./lettering.ts";
import { type Mark, marksOf } from "./marks.ts";
import { type Piece, squeezedPiece } from "./squeeze.ts";

/** Pieces lie on one grid over the map, so a region is cut exactly as the whole picture is. */
export const PIECE_WIDTH = 1024, PIECE_HEIGHT = 256;

/** A layer's marks, sorted into the rows of the grid. */
export class LayerCutter {
  readonly markCount: number;
  readonly #strips = new Map<number, Mark[]>();
  readonly #scale: number;
  /** The part of the frame that is on the map. */
  readonly #area: Rect;
  readonly #mapSize: number;

  constructor(shapes: readonly Shape[], frame: Frame, lettering: Lettering) {
    this.#scale = frame.scale;
    this.#mapSize = Math.round(FULL_SIZE * frame.scale);
    this.#area = {
      left: Math.max(0, frame.left),
      top: Math.max(0, frame.top),
      right: Math.min(this.#mapSize, frame.right),
      bottom: Math.min(this.#mapSize, frame.bottom),
    };
    const { top, bottom } = this.#area;
    const marks = marksOf(shapes, frame, lettering);
    this.markCount = marks.length;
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

/**
 * Between the edges of its marks a piece repeats itself, so it is squeezed: each stretch of equal
 * rows or columns is drawn only once.
 */

import { intersects, type Rect } from "../scene/shapes.ts";
import { opacityAttribute, shapeSvg } from "../scene/svg.ts";
import type { Block, Mark } from "./marks.ts";
import { type Sheet, sheetOf } from "./sheet.ts";
import type { Stamp } from "./stamps.ts";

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
  readonly sheet: Sheet;
  /** To be painted over the sheet, in order, each at its `x, y` in `stampPlaces`. */
  readonly stamps: readonly Sheet[];
  readonly stampPlaces: Int16Array;
}

/** In a piece more crowded than this, a stamp is taken to be covered without looking. */
const MOST_COVERS_TRIED = 1000;

export function squeezedPiece(marks: readonly Mark[], rect: Rect, scale: number): Piece {
  const x = new Axis(rect.left, rect.right), y = new Axis(rect.top, rect.bottom);
  for (const { left, top, right, bottom, kind } of marks) {
    x.add(left, right, kind !== "block");
    y.add(top, bottom, kind !== "block");
  }
  const columns = x.squeeze(), rows = y.squeeze();
  const { drawn, stamped } = liftStamps(marks);
  const stampPlaces = new Int16Array(2 * stamped.length);
  stamped.forEach(({ left, top }, i) => {
    stampPlaces[2 * i] = left + x.shift(left);
    stampPlaces[2 * i + 1] = top + y.shift(top);
  });
  return {
    left: rect.left,
    columns,
    rows,
    sheet: sheetOf(columns.length - 1, rows.length - 1, marksSvg(drawn, x, y, scale)),
    stamps: stamped.map(({ motif }) => motif.sheet),
    stampPlaces,
  };
}

/** A stamp can be painted last only if nothing that is drawn after it covers it. */
function liftStamps(marks: readonly Mark[]): { drawn: Mark[]; stamped: Stamp[] } {
  const drawn: Mark[] = [], stamped: Stamp[] = [];
  for (let i = marks.length - 1; i >= 0; i--) {
    const mark = marks[i];
    const isFree = mark.kind === "stamp" && drawn.length <= MOST_COVERS_TRIED &&
      !drawn.some((later) => intersects(later, mark));
    if (isFree) stamped.push(mark);
    else drawn.push(mark);
  }
  return { drawn: drawn.reverse(), stamped: stamped.reverse() };
}

function marksSvg(marks: readonly Mark[], x: Axis, y: Axis, scale: number): string {
  return marks.map((mark, i) => {
    const shiftX = x.shift(mark.left), shiftY = y.shift(mark.top);
    if (mark.kind === "figure") return shapeSvg(mark.shape, { scale, x: shiftX, y: shiftY });
    if (mark.kind === "stamp") {
      const { left, top, shape } = mark.motif;
      return shapeSvg(shape, { scale, x: shiftX + mark.left - left, y: shiftY + mark.top - top });
    }
    const start = sharePath(marks[i - 1], mark)
      ? ""
      : `<path shape-rendering="crispEdges" fill="${mark.colour}"${
        opacityAttribute(mark.opacity)
      } d="`;
    const left = x.edge(mark.left), end = sharePath(marks[i + 1], mark) ? "" : '"/>';
    return `${start}M${left} ${y.edge(mark.top)}H${x.edge(mark.right)}V${
      y.edge(mark.bottom)
    }H${left}z${end}`;
  }).join("");
}

/** Opaque blocks of one colour look the same whether they are painted together or in turn. */
function sharePath(neighbour: Mark | undefined, block: Block): boolean {
  return neighbour?.kind === "block" && neighbour.colour === block.colour &&
    neighbour.opacity === 1 &&
    block.opacity === 1;
}

/** One direction of a piece: which of its lines of pixels may differ from the line before. */
class Axis {
  /** At first 1 for each such line. After squeezing, its number among them. */
  readonly #lines: Uint16Array;

  constructor(readonly start: number, readonly end: number) {
    this.#lines = new Uint16Array(end - start + 1);
    this.add(start, end, false);
  }

  /** Notes a mark's edges, and with `isDetailed` every line between them too. */
  add(from: number, to: number, isDetailed: boolean): void {
    const first = this.#local(from), last = this.#local(to), lines = this.#lines;
    lines[first] = lines[last] = 1;
    if (isDetailed) { for (let i = first + 1; i < last; i++) lines[i] = 1; }
  }

  /** Numbers the lines that are kept, and gives where each starts. */
  squeeze(): Uint16Array {
    const lines = this.#lines, starts: number[] = [];
    for (let i = 0; i < lines.length; i++) if (lines[i]) lines[i] = starts.push(i) - 1;
    return new Uint16Array(starts);
  }

  /** Where an edge lies after squeezing. */
  edge(at: number): number {
    return this.#lines[this.#local(at)];
  }

  /** How far squeezing moves a figure that starts here. */
  shift(at: number): number {
    return this.edge(at) - this.#local(at) - this.start;
  }

  #local(at: number): number {
    return Math.min(Math.max(at, this.start), this.end) - this.start;
  }
}

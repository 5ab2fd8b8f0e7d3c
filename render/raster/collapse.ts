/**
 * Between the edges of its primitives a patch repeats itself, so it is collapsed: each stretch of equal
 * rows or columns is drawn only once.
 */

import { intersects, type Rect } from "../scene/shapes.ts";
import { opacityAttribute, shapeSvg } from "../scene/svg.ts";
import type { Block, Primitive } from "./primitives.ts";
import { type SmallSvg, smallSvg } from "./small_svg.ts";
import type { Stamp } from "./stamps.ts";

/** Which pixels of a patch each pixel of its collapsed picture stands for. */
export interface Grid {
  /** The patch's left edge in the picture. */
  readonly left: number;
  /** Where each column starts in the patch, and then where the last one ends. */
  readonly columns: Uint16Array;
  /** The same for rows. */
  readonly rows: Uint16Array;
}

export interface Patch extends Grid {
  readonly drawing: SmallSvg;
  /** To be painted over the drawing, in order, each at its `x, y` in `stampPlaces`. */
  readonly stamps: readonly SmallSvg[];
  readonly stampPlaces: Int16Array;
}

/** In a patch more crowded than this, a stamp is taken to be covered without looking. */
const MOST_COVERS_TRIED = 1000;

export function collapsedPatch(primitives: readonly Primitive[], rect: Rect, scale: number): Patch {
  const x = new Axis(rect.left, rect.right), y = new Axis(rect.top, rect.bottom);
  for (const { left, top, right, bottom, kind } of primitives) {
    x.add(left, right, kind !== "block");
    y.add(top, bottom, kind !== "block");
  }
  const columns = x.collapse(), rows = y.collapse();
  const { drawn, stamped } = liftStamps(primitives);
  const stampPlaces = new Int16Array(2 * stamped.length);
  stamped.forEach(({ left, top }, i) => {
    stampPlaces[2 * i] = left + x.shift(left);
    stampPlaces[2 * i + 1] = top + y.shift(top);
  });
  return {
    left: rect.left,
    columns,
    rows,
    drawing: smallSvg(columns.length - 1, rows.length - 1, primitivesSvg(drawn, x, y, scale)),
    stamps: stamped.map(({ motif }) => motif.drawing),
    stampPlaces,
  };
}

/** A stamp can be painted last only if nothing that is drawn after it covers it. */
function liftStamps(primitives: readonly Primitive[]): { drawn: Primitive[]; stamped: Stamp[] } {
  const drawn: Primitive[] = [], stamped: Stamp[] = [];
  for (let i = primitives.length - 1; i >= 0; i--) {
    const primitive = primitives[i];
    const isFree = primitive.kind === "stamp" && drawn.length <= MOST_COVERS_TRIED &&
      !drawn.some((later) => intersects(later, primitive));
    if (isFree) stamped.push(primitive);
    else drawn.push(primitive);
  }
  return { drawn: drawn.reverse(), stamped: stamped.reverse() };
}

function primitivesSvg(primitives: readonly Primitive[], x: Axis, y: Axis, scale: number): string {
  return primitives.map((primitive, i) => {
    const shiftX = x.shift(primitive.left), shiftY = y.shift(primitive.top);
    if (primitive.kind === "figure") {
      return shapeSvg(primitive.shape, { scale, x: shiftX, y: shiftY });
    }
    if (primitive.kind === "stamp") {
      const { left, top, shape } = primitive.motif;
      return shapeSvg(shape, {
        scale,
        x: shiftX + primitive.left - left,
        y: shiftY + primitive.top - top,
      });
    }
    const start = sharePath(primitives[i - 1], primitive)
      ? ""
      : `<path shape-rendering="crispEdges" fill="${primitive.colour}"${
        opacityAttribute(primitive.opacity)
      } d="`;
    const left = x.edge(primitive.left), end = sharePath(primitives[i + 1], primitive) ? "" : '"/>';
    return `${start}M${left} ${y.edge(primitive.top)}H${x.edge(primitive.right)}V${
      y.edge(primitive.bottom)
    }H${left}z${end}`;
  }).join("");
}

/** Opaque blocks of one colour look the same whether they are painted together or in turn. */
function sharePath(neighbour: Primitive | undefined, block: Block): boolean {
  return neighbour?.kind === "block" && neighbour.colour === block.colour &&
    neighbour.opacity === 1 &&
    block.opacity === 1;
}

/** One direction of a patch: which of its lines of pixels may differ from the line before. */
class Axis {
  /** At first 1 for each such line. After collapsing, its number among them. */
  readonly #lines: Uint16Array;

  constructor(readonly start: number, readonly end: number) {
    this.#lines = new Uint16Array(end - start + 1);
    this.add(start, end, false);
  }

  /** Notes a primitive's edges, and with `isDetailed` every line between them too. */
  add(from: number, to: number, isDetailed: boolean): void {
    const first = this.#local(from), last = this.#local(to), lines = this.#lines;
    lines[first] = lines[last] = 1;
    if (isDetailed) { for (let i = first + 1; i < last; i++) lines[i] = 1; }
  }

  /** Numbers the lines that are kept, and gives where each starts. */
  collapse(): Uint16Array {
    const lines = this.#lines, starts: number[] = [];
    for (let i = 0; i < lines.length; i++) if (lines[i]) lines[i] = starts.push(i) - 1;
    return new Uint16Array(starts);
  }

  /** Where an edge lies after collapsing. */
  edge(at: number): number {
    return this.#lines[this.#local(at)];
  }

  /** How far collapsing moves a figure that starts here. */
  shift(at: number): number {
    return this.edge(at) - this.#local(at) - this.start;
  }

  #local(at: number): number {
    return Math.min(Math.max(at, this.start), this.end) - this.start;
  }
}

/** Cuts a layer into patches, each with only the primitives that touch it. */

import { getOrCreate } from "../../lib/util/collections.ts";
import type { Frame } from "../scene/frame.ts";
import { FULL_SIZE, type Rect, type Shape } from "../scene/shapes.ts";
import { collapsedPatch, type Patch } from "./collapse.ts";
import type { GlyphCache } from "./glyphs.ts";
import { type Primitive, primitivesOf } from "./primitives.ts";
import { PIXEL } from "./snap.ts";

/** Patches lie on one grid over the map, so a region is cut exactly as the whole picture is. */
export const PATCH_WIDTH = 1024, PATCH_HEIGHT = 256;

/** A layer's primitives, sorted into the rows of the grid. */
export class LayerCutter {
  readonly #strips = new Map<number, Primitive[]>();
  readonly #scale: number;
  /** The part of the frame that is on the map. */
  readonly #area: Rect;
  readonly #mapSize: number;

  constructor(shapes: readonly Shape[], frame: Frame, glyphCache: GlyphCache) {
    this.#scale = frame.scale;
    this.#mapSize = Math.round(FULL_SIZE * frame.scale);
    this.#area = {
      left: Math.max(0, frame.left),
      top: Math.max(0, frame.top),
      right: Math.min(this.#mapSize, frame.right),
      bottom: Math.min(this.#mapSize, frame.bottom),
    };
    const { top, bottom } = this.#area;
    for (const primitive of primitivesOf(shapes, frame, glyphCache)) {
      const from = Math.max(top, primitive.top / PIXEL),
        to = Math.min(bottom, primitive.bottom / PIXEL);
      addToBins(this.#strips, primitive, from, to, PATCH_HEIGHT);
    }
  }

  /** The patches that hold something in the row of the grid that starts at `top`, from the left. */
  strip(top: number): Patch[] {
    const bins = new Map<number, Primitive[]>();
    const { left, right } = this.#area;
    for (const primitive of this.#strips.get(top) ?? []) {
      const from = Math.max(left, primitive.left / PIXEL),
        to = Math.min(right, primitive.right / PIXEL);
      addToBins(bins, primitive, from, to, PATCH_WIDTH);
    }
    const bottom = Math.min(this.#mapSize, top + PATCH_HEIGHT);
    return [...bins].sort(([a], [b]) => a - b).map(([left, primitives]) => {
      const right = Math.min(this.#mapSize, left + PATCH_WIDTH);
      return collapsedPatch(primitives, { left, top, right, bottom }, this.#scale);
    });
  }
}

/** Bins are named by where they start. */
function addToBins(
  bins: Map<number, Primitive[]>,
  primitive: Primitive,
  from: number,
  to: number,
  size: number,
): void {
  if (from >= to) return;
  for (let start = (from / size | 0) * size; start < to; start += size) {
    getOrCreate(bins, start, newBin).push(primitive);
  }
}

const newBin = (): Primitive[] => [];

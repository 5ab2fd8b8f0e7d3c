/** The index with which the existing map finds what lies under the pointer. */

import { type Box, centreOf, grow, overlaps, WHOLE_MAP } from "../../lib/geometry/plane.ts";
import type { Ends } from "../../lib/geometry/segments.ts";
import type { Cell, Wire } from "../../lib/model.ts";

export type QuadNode =
  | { readonly p: readonly number[]; readonly d: readonly QuadNode[] }
  | { readonly p: readonly number[]; readonly c: readonly string[]; readonly w: readonly string[] };

type WireSegment = Ends & { readonly name: string };

const MAX_IN_LEAF = 64, MAX_DEPTH = 6;
/** The width is in map units, at a `js-wire-scale` of 1. */
const WIRE_WIDTH = 0.079;

export function buildQuadtree(
  cells: readonly Cell[],
  wires: readonly Wire[],
  wireScale: number,
): QuadNode {
  const build = (
    box: Box,
    near: readonly Cell[],
    nearSegments: readonly WireSegment[],
    depth: number,
  ): QuadNode => {
    const cells = near.filter((cell) => overlaps(cell.box!, box));
    const segments = crossing(nearSegments, grow(box, WIRE_WIDTH * wireScale / 2));
    // Beyond a leaf's capacity, the names would not be used.
    const w = namesOf(segments, depth === MAX_DEPTH ? Infinity : MAX_IN_LEAF + 1);
    const p = [box.minY, box.minX, box.maxY, box.maxX];
    return cells.length + w.length <= MAX_IN_LEAF || depth === MAX_DEPTH
      ? { p, c: cells.map((cell) => cell.name), w }
      : { p, d: quarters(box).map((quarter) => build(quarter, cells, segments, depth + 1)) };
  };

  const segments: WireSegment[] = [];
  for (const { name, polylines } of wires) {
    polylines.forEach((line) => {
      for (let i = 1; i < line.length; i++) segments.push({ name, a: line[i - 1], b: line[i] });
    });
  }
  return build(WHOLE_MAP, cells, segments, 0);
}

function quarters(box: Box): Box[] {
  const { minY, minX, maxY, maxX } = box, { y, x } = centreOf(box);
  return [
    { minY: y, minX, maxY, maxX: x },
    { minY: y, minX: x, maxY, maxX },
    { minY, minX, maxY: y, maxX: x },
    { minY, minX: x, maxY: y, maxX },
  ];
}

function namesOf(segments: readonly WireSegment[], maxCount: number): string[] {
  const names: string[] = [];
  for (let i = 0; i < segments.length && names.length < maxCount; i++) {
    if (i === 0 || segments[i].name !== segments[i - 1].name) names.push(segments[i].name);
  }
  return names;
}

function crossing(segments: readonly WireSegment[], box: Box): WireSegment[] {
  const found: WireSegment[] = [];
  for (let i = 0; i < segments.length; i++) if (crosses(segments[i], box)) found.push(segments[i]);
  return found;
}

function crosses({ a, b }: WireSegment, { minY, minX, maxY, maxX }: Box): boolean {
  if (a.x < minX && b.x < minX || a.x > maxX && b.x > maxX) return false;
  if (a.y < minY && b.y < minY || a.y > maxY && b.y > maxY) return false;
  // What is left is whether the box reaches the segment's line, measured across that line.
  const dy = b.y - a.y, dx = b.x - a.x;
  const offset = dx * (minY + maxY - 2 * a.y) - dy * (minX + maxX - 2 * a.x);
  return Math.abs(offset) <= Math.abs(dx) * (maxY - minY) + Math.abs(dy) * (maxX - minX);
}

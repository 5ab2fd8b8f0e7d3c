/** 32-bit fingerprints. A sum of them does not depend on the order. */

import type { Box, Point, Polyline } from "../geometry/plane.ts";
import { cornersOf } from "../geometry/plane.ts";

export function mix(a: number, b: number): number {
  const product = Math.imul(Math.imul(a, 0x9e3779b1) ^ (a >>> 15) ^ b, 0x85ebca6b);
  return Math.imul(product ^ (product >>> 13), 0xc2b2ae35) ^ (product >>> 16);
}

export function hashOfText(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** The same segments have the same hash, however they are directed and strung together. */
export function hashOfLines(lines: readonly Polyline[]): number | undefined {
  let sum = 0;
  for (const line of lines) {
    let last = hashOfPoint(line[0]);
    if (line.length === 1) sum += last;
    for (let i = 1; i < line.length; i++) {
      const next = hashOfPoint(line[i]);
      sum = sum + mix(Math.min(last, next), Math.max(last, next)) | 0;
      last = next;
    }
  }
  return lines.length > 0 ? sum : undefined;
}

export function hashOfBox(box: Box | undefined): number | undefined {
  return box && hashOfLines([cornersOf(box)]);
}

function hashOfPoint({ y, x }: Point): number {
  return mix(mix(1, Math.round(y * 1e6)), Math.round(x * 1e6));
}

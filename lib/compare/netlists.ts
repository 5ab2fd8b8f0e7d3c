/** The library's way to compare two tracings. */

import type { Netlist } from "../model.ts";
import { asChip, type Chip } from "../query/chip.ts";
import { flatten } from "../query/flatten.ts";
import { compareCircuits } from "./compare.ts";
import { type ComparisonRecord, comparisonRecords, type Sides } from "./record.ts";
import { findSettled } from "./settled.ts";

/** Choices for a comparison of two tracings. */
export interface CompareOptions {
  /** Pairs of cells or wires that are settled beforehand, named as for `--same`. */
  readonly same?: readonly Sides<string>[];
  /** The address of each side's map. A side without one gets no links. */
  readonly mapUrls?: Partial<Sides<string>>;
}

/**
 * Pairs the cells of two tracings that need share no names, and says where they disagree. The
 * summary comes first. Throws a `RangeError` if a pair in `same` cannot be used.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const [a, b] = [
 *   "type t i y:out; cell u1:t; cell u2:t; wire w u1.y -> u2.i;",
 *   "type inv a x:out; cell last:inv; cell first:inv; wire n first.x -> last.a;",
 * ].map((text) => readNetlist(text).netlist!);
 * const pairs = compareNetlists(a, b).filter((it) => it.kind === "pair");
 * deepStrictEqual(pairs.map((it) => [it.a, it.b]), [["u1", "first"], ["u2", "last"]]);
 * ```
 */
export function compareNetlists(
  a: Netlist | Chip,
  b: Netlist | Chip,
  { same = [], mapUrls }: CompareOptions = {},
): ComparisonRecord[] {
  const circuits = [flatten(asChip(a)), flatten(asChip(b))] as const;
  const settled = findSettled(circuits, same.map((pair) => [pair.a, pair.b]));
  if ("problem" in settled) throw new RangeError(settled.problem);
  return comparisonRecords(compareCircuits(circuits, settled), mapUrls);
}

/** Lets the candidates compete for the room in their rows. */

import type { Box } from "../geometry/plane.ts";
import { countBefore } from "../util/collections.ts";
import type { Found, Gap, Proposal, Reading } from "./found.ts";
import { MAX_OVERLAP, Occupancy } from "./occupancy.ts";
import { middleAt } from "./rows.ts";
import type { Candidate, ScannedRow } from "./scan.ts";

const CHANCE = 0.25, LENGTH_POWER = 1.15;
const MAX_ALTERNATIVES = 5, SURE = 0.4, LEAST_GAP = 0.15;

export function choose(rows: readonly ScannedRow[], traced: readonly Box[]): Found {
  const proposals: Proposal[] = [], gaps: Gap[] = [];
  if (rows.length === 0) return { proposals, gaps };
  const taken = new Occupancy(rows[0].frame.rowHeight, traced);
  const ranked = rows.map((row) => ({ row, gain: sum(bestRun(row.candidates).map(gainOf)) }))
    .sort((a, b) => b.gain - a.gain);
  for (const { row } of ranked) {
    const fits = (it: Candidate): boolean => taken.hasRoomFor(row.frame.boxAt(it, it.length));
    for (const candidate of bestRun(row.candidates.filter((it) => gainOf(it) > 0 && fits(it)))) {
      const reading = readingOf(candidate, row), alternatives = alternativesTo(candidate, row);
      proposals.push({ ...reading, isSure: reading.score >= SURE, alternatives });
      taken.add(reading.box);
    }
  }
  for (const { row } of ranked.filter(({ row }) => row.anchors.length > 4)) {
    for (const box of gapsIn(row, taken)) {
      gaps.push({ box });
      taken.add(box);
    }
  }
  return { proposals, gaps };
}

/** The free stretches between the cells of a row. */
function gapsIn(row: ScannedRow, taken: Occupancy): Box[] {
  const { frame, anchors } = row;
  const cells = [...anchors, ...row.candidates]
    .flatMap((it) => taken.within(frame.boxAt(it, it.length, 0.5)));
  const spans = [...new Set(cells)].map((it) => frame.boundsOf(it)).sort((a, b) => a.minX - b.minX);
  return spans.slice(1).flatMap(({ minX: to }, i) => {
    const from = spans[i].maxX, x = (from + to) / 2;
    if (to - from < LEAST_GAP) return [];
    return [frame.boxAt({ y: middleAt(row, x), x }, to - from)].filter((it) =>
      taken.hasRoomFor(it)
    );
  });
}

function sum(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0);
}

/** One long cell is worth a little more than the short ones that its parts resemble. */
function gainOf({ score, length }: Candidate): number {
  return (score - CHANCE) * length ** LENGTH_POWER;
}

/** The candidates that do not overlap and gain most together, from left to right. */
function bestRun(candidates: readonly Candidate[]): Candidate[] {
  const reachOf = ({ length }: Candidate): number =>
    (length - Math.min(MAX_OVERLAP, length / 3)) / 2;
  const endOf = (it: Candidate): number => it.x + reachOf(it);
  const sorted = candidates.toSorted((a, b) => endOf(a) - endOf(b));
  const before = sorted.map((it) =>
    countBefore(sorted, (other) => endOf(other) <= it.x - reachOf(it))
  );
  // The best total of the first so many.
  const totals = [0];
  sorted.forEach((it, i) => totals.push(Math.max(totals[i], totals[before[i]] + gainOf(it))));
  const run: Candidate[] = [];
  for (let count = sorted.length; count > 0;) {
    const isTaken = totals[count] > totals[count - 1];
    if (isTaken) run.push(sorted[count - 1]);
    count = isTaken ? before[count - 1] : count - 1;
  }
  return run.reverse();
}

function readingOf(candidate: Candidate, { library, frame }: ScannedRow): Reading {
  return library.readingOf(candidate, frame, candidate);
}

function alternativesTo(chosen: Candidate, row: ScannedRow): Reading[] {
  const near = row.candidates.filter(({ x, length }) =>
    Math.abs(x - chosen.x) + Math.abs(length - chosen.length) / 2 <= 1.5 * MAX_OVERLAP
  ).sort((a, b) => b.score - a.score);
  return distinct([chosen, ...near].map((it) => readingOf(it, row))).slice(1, MAX_ALTERNATIVES + 1);
}

/** The first of each type and orientation. */
function distinct(readings: readonly Reading[]): Reading[] {
  return readings.filter((it, i) =>
    i ===
      readings.findIndex(({ type, orientation }) =>
        type === it.type && orientation === it.orientation
      )
  );
}

/** Lets the candidates compete for the room in their rows, and judges the winners. */

import type { Box } from "../geometry/plane.ts";
import { countBefore } from "../util/collections.ts";
import type { Found, Proposal, Reading } from "./found.ts";
import { gapsIn } from "./gaps.ts";
import { MAX_OVERLAP, Occupancy } from "./occupancy.ts";
import type { Candidate, ScannedRow } from "./scan.ts";

/** What a wrong template scores by chance. */
const CHANCE = 0.23;
/** One long cell is worth a little more than the short ones that its parts resemble. */
const LENGTH_POWER = 1.15;
/** A winner below this score, and below this share of its example's usual one, only fills a hole. */
const FILLER_SCORE = 0.3, FILLER_SHARE = 0.65;
/** A sure proposal has this score, this share of the usual one, and this lead over the next. */
const SURE_SCORE = 0.4, SURE_SHARE = 0.8, SURE_LEAD = 0.1;
const MAX_ALTERNATIVES = 5;

export function choose(rows: readonly ScannedRow[], traced: readonly Box[]): Found {
  if (rows.length === 0) return { proposals: [], gaps: [] };
  const { rowHeight } = rows[0].frame;
  const winners = winnersOf(rows, new Occupancy(rowHeight, traced));
  const usual = usualScores(winners.map(([reading]) => reading));

  const proposals = winners.flatMap(([reading, ...alternatives]): Proposal[] => {
    const { example, score } = reading, share = score / usual.get(example)!;
    if (score < FILLER_SCORE && share < FILLER_SHARE) return [];
    const lead = score - (alternatives[0]?.score ?? 0);
    const isSure = score >= SURE_SCORE && share >= SURE_SHARE && lead >= SURE_LEAD;
    return [{ ...reading, isSure, alternatives }];
  });
  const taken = new Occupancy(rowHeight, [...traced, ...proposals.map((it) => it.box)]);
  return { proposals, gaps: gapsIn(rows, taken) };
}

/** Each winner comes with its alternatives. Where rows cross, the better row chooses first. */
function winnersOf(rows: readonly ScannedRow[], taken: Occupancy): Reading[][] {
  const worth = new Map(
    rows.map((row) => [row, bestRun(row.candidates).reduce((sum, it) => sum + gainOf(it), 0)]),
  );
  const winners = new Map<ScannedRow, Reading[][]>();
  for (const row of rows.toSorted((a, b) => worth.get(b)! - worth.get(a)!)) {
    const free = row.candidates
      .filter((it) => gainOf(it) > 0 && taken.hasRoomFor(row.frame.boxAt(it, it.length)));
    winners.set(row, bestRun(free).map((it) => readingsAt(it, row)));
    for (const [{ box }] of winners.get(row)!) taken.add(box);
  }
  return rows.flatMap((row) => winners.get(row)!);
}

/** What the best tenth of each example's wins reach. Most of the others may be wrong. */
function usualScores(winners: readonly Reading[]): Map<string, number> {
  return new Map(Array.from(Map.groupBy(winners, (it) => it.example), ([example, wins]) => {
    const scores = wins.map((it) => it.score).sort((a, b) => b - a);
    return [example, scores[Math.floor(scores.length / 10)]];
  }));
}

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

/** The chosen reading, and then the best of each other type and orientation with about its ends. */
function readingsAt(chosen: Candidate, { candidates, library, frame }: ScannedRow): Reading[] {
  const near = candidates.filter(({ x, length }) =>
    Math.abs(x - chosen.x) + Math.abs(length - chosen.length) / 2 <= MAX_OVERLAP
  ).sort((a, b) => b.score - a.score);
  const readings = [chosen, ...near].map((it) => library.readingOf(it, frame, it));
  return readings.filter((reading) =>
    reading ===
      readings.find((it) => it.type === reading.type && it.orientation === reading.orientation)
  ).slice(0, MAX_ALTERNATIVES + 1);
}

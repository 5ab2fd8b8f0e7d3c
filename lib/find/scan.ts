/** Tries every template along the rows, and follows each row for as long as cells go on. */

import type { Box, Point } from "../geometry/plane.ts";
import { medianOf } from "../util/numbers.ts";
import { powerOfTwoFrom } from "./fft.ts";
import { BAND_HEIGHT, FINE, type Hit } from "./jobs.ts";
import type { Library } from "./library.ts";
import { MAX_STEP, middleAt, type Row, spanOf, stepsOver } from "./rows.ts";

/** A hit in a row. Its centre and its length count in the frame's row heights. */
export interface Candidate extends Hit {
  readonly length: number;
}

export interface ScannedRow extends Row {
  readonly library: Library;
  readonly candidates: readonly Candidate[];
}

/** In row heights. A row is followed so far beyond its last convincing cell. */
const OVERRUN = 1.5;
const CONVINCING = 0.3;
const LEAST_BAND_WIDTH = 512;
/** Neighbouring bands both report this margin, lest rounding lose a hit between them. */
const SEAM = 2 / FINE;

export async function scanRows(
  library: Library,
  rows: readonly Row[],
  area: Box,
  onProgress: (share: number) => void,
): Promise<ScannedRow[]> {
  const { host } = library, lengths = library.examples.map((it) => library.lengthOf(it));
  const overlap = Math.max(...lengths) + 0.25;
  const width = powerOfTwoFrom(Math.max(LEAST_BAND_WIDTH, 2 * overlap * FINE));
  const maxStep = width / FINE - overlap;

  async function scan({ frame }: Row, middle: Point, reach: number): Promise<Candidate[]> {
    const patch = await host.read(frame.viewAt(middle, FINE, width, BAND_HEIGHT));
    return (await host.run("scan", patch)).filter(({ x }) => Math.abs(x) <= reach + SEAM).map((
      hit,
    ) => ({ ...hit, y: middle.y + hit.y, x: middle.x + hit.x, length: lengths[hit.template] }));
  }

  /** Adds what lies beyond one end, up to another row or to the edge of the area. */
  async function follow(row: Row, found: Candidate[], edge: number, way: number): Promise<void> {
    const { minX, maxX } = row.frame.boundsOf(area);
    for (; minX < edge && edge < maxX; edge += way * maxStep) {
      const last = found.filter(({ score, x, length }) =>
        score >= CONVINCING && Math.abs(x - edge) - length / 2 < OVERRUN
      );
      if (last.length === 0) return;
      const y = medianOf(last.map((it) => it.y));
      if (rows.some((it) => it !== row && it.frame === row.frame && holds(it, edge, y))) return;
      found.push(...await scan(row, { y, x: edge + way * maxStep / 2 }, maxStep / 2));
    }
  }

  const pieces = rows.flatMap((row) =>
    stepsOver(...rangeOf(row), maxStep).map((step) => ({ row, ...step }))
  );
  const scanned = await host.map(pieces, async ({ row, at, reach }) => ({
    row,
    candidates: await scan(row, { y: middleAt(row, at), x: at }, reach),
  }), onProgress);
  return await host.map([...Map.groupBy(scanned, (it) => it.row)], async ([row, parts]) => {
    const candidates = parts.flatMap((it) => it.candidates), [from, to] = rangeOf(row);
    await follow(row, candidates, from, -1);
    await follow(row, candidates, to, 1);
    return { ...row, library, candidates };
  });
}

function rangeOf(row: Row): [number, number] {
  const [from, to] = spanOf(row);
  return [from - OVERRUN, to + OVERRUN];
}

function holds(row: Row, x: number, y: number): boolean {
  const [from, to] = rangeOf(row);
  return from <= x && x <= to && Math.abs(middleAt(row, x) - y) <= MAX_STEP;
}

/** Tries every template along the rows. */

import { powerOfTwoFrom } from "./fft.ts";
import { BAND_HEIGHT, FINE, type Hit } from "./jobs.ts";
import type { Library } from "./library.ts";
import { middleAt, type Row, stepsOver } from "./rows.ts";

/** A hit in a row. Its centre and its length count in the frame's row heights. */
export interface Candidate extends Hit {
  readonly length: number;
}

export interface ScannedRow extends Row {
  readonly library: Library;
  readonly candidates: readonly Candidate[];
}

/** A row is followed this many row heights beyond its outermost anchors. */
const OVERRUN = 1.5;
const LEAST_BAND_WIDTH = 512;

export async function scanRows(
  library: Library,
  rows: readonly Row[],
  onProgress: (share: number) => void,
): Promise<ScannedRow[]> {
  const { host } = library, lengths = library.examples.map((it) => library.lengthOf(it));
  const overlap = Math.max(...lengths) + 0.25;
  const width = powerOfTwoFrom(Math.max(LEAST_BAND_WIDTH, 2 * overlap * FINE));
  const pieces = rows.flatMap((row) => {
    const first = row.anchors[0], last = row.anchors.at(-1)!;
    const from = first.x - first.length / 2 - OVERRUN, to = last.x + last.length / 2 + OVERRUN;
    return stepsOver(from, to, width / FINE - overlap).map((step) => ({ row, ...step }));
  });
  const scanned = await host.map(pieces, async ({ row, at, reach }) => {
    const middle = { y: middleAt(row, at), x: at };
    const patch = await host.read(row.frame.viewAt(middle, FINE, width, BAND_HEIGHT));
    const candidates = (await host.run("scan", patch))
      .filter(({ x }) => Math.abs(x) <= reach + 2 / FINE)
      .map((hit) => ({
        ...hit,
        y: middle.y + hit.y,
        x: at + hit.x,
        length: lengths[hit.template],
      }));
    return { row, candidates };
  }, onProgress);
  return [...Map.groupBy(scanned, (it) => it.row)]
    .map(([row, parts]) => ({ ...row, library, candidates: parts.flatMap((it) => it.candidates) }));
}

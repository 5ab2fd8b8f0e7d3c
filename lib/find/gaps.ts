/** The free stretches between the cells of a row, where a type that has no example may lie. */

import type { Box } from "../geometry/plane.ts";
import type { Gap } from "./found.ts";
import type { Occupancy } from "./occupancy.ts";
import { MAX_BREAK, MAX_STEP, middleAt, spanOf, stepsOver } from "./rows.ts";
import type { ScannedRow } from "./scan.ts";

/** In row heights. Anything shorter is the slack between boxes that are drawn by hand. */
const LEAST_GAP = 0.15;

/** Each gap is added to what is taken, so that rows which meet do not both report it. */
export function gapsIn(rows: readonly ScannedRow[], taken: Occupancy): Gap[] {
  return rows.flatMap((row) => {
    const cells = cellsOf(row, taken), gaps: Gap[] = [];
    for (let i = 1; i < cells.length; i++) {
      const [left, right] = [cells[i - 1], cells[i]], length = right.minX - left.maxX;
      const y = (left.minY + left.maxY + right.minY + right.maxY) / 4;
      if (length < LEAST_GAP || length > MAX_BREAK) continue;
      const box = row.frame.boxAt({ y, x: left.maxX + length / 2 }, length);
      if (!taken.hasRoomFor(box)) continue;
      taken.add(box);
      gaps.push({ box });
    }
    return gaps;
  });
}

/** The boxes that stand in the row, in its frame and from left to right. */
function cellsOf(row: ScannedRow, taken: Occupancy): Box[] {
  const { frame, candidates } = row, [start, end] = spanOf(row);
  const from = candidates.reduce((least, { x }) => Math.min(least, x), start);
  const to = candidates.reduce((most, { x }) => Math.max(most, x), end);
  const boxes = stepsOver(from, to, 1).flatMap(({ at: x }) =>
    taken.within(frame.boxAt({ y: middleAt(row, x), x }, 1.5, 0.5))
  );
  return [...new Set(boxes)].map((it) => frame.boundsOf(it))
    .filter(({ minY, minX, maxY }) =>
      Math.abs((minY + maxY) / 2 - middleAt(row, minX)) <= 2 * MAX_STEP
    )
    .sort((a, b) => a.minX - b.minX);
}

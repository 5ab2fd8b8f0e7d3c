import { distance, type Point, type Polyline } from "../geometry/plane.ts";
import type { SegmentIndex } from "../geometry/segment_index.ts";
import { gapBetween, type Segment, segmentsOf } from "../geometry/segments.ts";

export interface Gap {
  readonly from: Point;
  readonly to: Point;
  readonly width: number;
}

/** Far from a dense wire, thousands of segments are about as near. Any of these will do for a message. */
const MAX_COMPARISONS = 200;
const FIRST_REACH = 0.25, GROWTH = 4;

/** The shortest way from some polylines to the indexed segments that `count`. There must be one. */
export function narrowestGap(
  lines: readonly Polyline[],
  index: SegmentIndex<Segment>,
  count: (segment: Segment) => boolean = () => true,
): Gap {
  const segments = segmentsOf(lines);
  let best: Gap | undefined;
  for (let reach = FIRST_REACH; !best || best.width > reach / GROWTH; reach *= GROWTH) {
    for (const own of segments) {
      let comparisons = 0;
      index.find(own, Math.min(reach, best?.width ?? reach), (other) => {
        if (!count(other)) return false;
        const [from, to] = gapBetween(own, other), width = distance(from, to);
        if (!best || width < best.width) best = { from, to, width };
        return ++comparisons >= MAX_COMPARISONS;
      });
    }
  }
  return best;
}

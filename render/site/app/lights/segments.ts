/** The drawn wires of one netlist, in the form that is quickest to paint again and again. */

import { boxAround, distance, heightOf, widthOf } from "../../../../lib/geometry/plane.ts";
import { segmentsOf } from "../../../../lib/geometry/segments.ts";
import type { MapWire } from "../../map_netlist.ts";

export interface WireSegments {
  /** For each wire, `x` and `y` of both ends of each segment, in map units. */
  readonly ends: readonly Float64Array[];
  /** How far apart the wires would lie if they were spread evenly, in map units. */
  readonly pitch: number;
}

export function wireSegments(wires: readonly Pick<MapWire, "polylines">[]): WireSegments {
  let length = 0;
  const ends = wires.map(({ polylines }) => {
    const numbers: number[] = [];
    for (const { a, b } of segmentsOf(polylines)) {
      numbers.push(a.x, a.y, b.x, b.y);
      length += distance(a, b);
    }
    return Float64Array.from(numbers);
  });
  if (length === 0) return { ends, pitch: Infinity };
  const box = boxAround(wires.flatMap(({ polylines }) => polylines.flat()));
  // A single straight wire covers no area, and has all the room that it wants.
  return { ends, pitch: widthOf(box) * heightOf(box) / length || Infinity };
}

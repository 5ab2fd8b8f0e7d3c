/** The drawn wires of one netlist, in the form that is quickest to paint again and again. */

import {
  boxAround,
  distance,
  heightOf,
  type Point,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import type { MapWire } from "../../map_netlist.ts";

export interface WireSegments {
  /** For each wire, `x` and `y` of both ends of each segment, in map units. */
  readonly ends: readonly (readonly number[])[];
  /** How far apart the wires would lie if they were spread evenly, in map units. */
  readonly pitch: number;
}

export function wireSegments(wires: readonly Pick<MapWire, "polylines">[]): WireSegments {
  let length = 0;
  const tips: Point[] = [];
  const ends = wires.map(({ polylines }) => {
    const numbers: number[] = [];
    for (const line of polylines) {
      tips.push(line[0], line.at(-1)!);
      for (let i = 1; i < line.length; i++) {
        const from = line[i - 1], to = line[i];
        numbers.push(from.x, from.y, to.x, to.y);
        length += distance(from, to);
      }
    }
    return numbers;
  });
  if (length === 0) return { ends, pitch: Infinity };
  const box = boxAround(tips);
  // A single straight wire covers no area, and has all the room that it wants.
  return { ends, pitch: widthOf(box) * heightOf(box) / length || Infinity };
}

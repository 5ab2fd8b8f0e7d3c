/** Where a wire's lines meet each other and its ports. These places must hold when ports move. */

import { UnionFind } from "../util/graph.ts";
import { distance, type Point, type Polyline } from "./plane.ts";
import { SegmentIndex } from "./segment_index.ts";
import {
  areWithin,
  distanceToSegment,
  gapBetween,
  meetingOf,
  nearestPoint,
  ROUNDING,
  type Segment,
  segmentsOf,
  spot,
} from "./segments.ts";

/** A place on a line. Corner 2 is `at` 2, and the middle of the segment after it is `at` 2.5. */
export interface Place {
  readonly line: number;
  readonly at: number;
  readonly point: Point;
}

/** A place on the wire, and the point of a port that it touches. */
export interface Contact {
  readonly place: Place;
  readonly port: number;
  readonly onPort: Point;
}

export interface Joints {
  readonly junctions: readonly (readonly [Place, Place])[];
  readonly contacts: readonly Contact[];
}

type Stretch = Segment & { readonly start: number };

/**
 * Every end that touches something is a joint. A mere crossing is one only if nothing else joins
 * the two, so that one which a move made by chance does not bind the next move.
 */
export function jointsOf(
  lines: readonly Polyline[],
  ports: readonly (readonly Polyline[])[],
  reach: number,
): Joints {
  const stretches = lines.flatMap((points, line) =>
    segmentsOf([points]).map(({ a, b }, start): Stretch => ({ a, b, line, start }))
  );
  const index = new SegmentIndex(stretches), pieces = new UnionFind(lines.length + ports.length);
  const junctions: [Place, Place][] = [], contacts: Contact[] = [];
  const touching = (own: Segment): Stretch[] => {
    const found: Stretch[] = [];
    index.find(own, reach, (other) => {
      if (areWithin(own, other, reach)) found.push(other);
      return false;
    });
    return found;
  };
  const areApart = (a: number, b: number): boolean => pieces.find(a) !== pieces.find(b);
  const join = (one: Place, other: Place): void => {
    junctions.push([one, other]);
    pieces.union(one.line, other.line);
  };
  const attach = (place: Place, port: number, { a, b }: Segment): void => {
    contacts.push({ place, port, onPort: nearestPoint(place.point, a, b) });
    pieces.union(place.line, lines.length + port);
  };
  const portSegments = ports.flatMap((it, port) => segmentsOf(it).map((own) => ({ ...own, port })));
  const portIndex = new SegmentIndex(portSegments);

  /** The places that touch something, with the one that was most likely drawn to it first. */
  const placesOn = (target: Segment): Place[] =>
    touching(target).map((other) => placeOn(other, target, reach)).sort((a, b) =>
      rankOf(a, lines) - rankOf(b, lines) ||
      distanceToSegment(a.point, target) - distanceToSegment(b.point, target)
    );

  for (const end of lines.flatMap(endsOf)) {
    const [port] = portIndex.nearest(end.point, reach, Infinity);
    const others = placesOn(spot(end.point)).filter(({ line }) => line !== end.line);
    // A port that is a line may pass over the junction where a branch ends.
    const toLine = Math.min(...others.map(({ point }) => distance(point, end.point)));
    if (port && distanceToSegment(end.point, port) < toLine - ROUNDING) {
      attach(end, port.port, port);
      continue;
    }
    for (const [i, other] of others.entries()) {
      if (i === 0 || areApart(end.line, other.line)) join(end, other);
    }
  }
  // Most wires are one piece by now, and the searches below only join pieces.
  for (const own of portSegments) {
    if (pieces.count === 1) break;
    for (const place of placesOn(own)) {
      if (areApart(place.line, lines.length + own.port)) attach(place, own.port, own);
    }
  }
  for (const own of stretches) {
    if (pieces.count === 1) break;
    for (const other of touching(own)) {
      if (!areApart(own.line, other.line)) continue;
      const place = placeOn(own, other, reach);
      join(place, placeOn(other, spot(place.point), reach));
    }
  }
  return { junctions, contacts };
}

function endsOf(points: Polyline, line: number): Place[] {
  return [...new Set([0, points.length - 1])].map((at) => ({ line, at, point: points[at] }));
}

/** A line ends or turns back only to reach something. Corners come next, and then the rest. */
function rankOf({ line, at, point }: Place, lines: readonly Polyline[]): number {
  if (!Number.isInteger(at)) return 2;
  const a = lines[line][at - 1], b = lines[line][at + 1];
  if (!a || !b) return 0;
  const alike = (a.y - point.y) * (b.y - point.y) + (a.x - point.x) * (b.x - point.x);
  return alike > distance(a, point) * distance(b, point) / 2 ? 0 : 1;
}

/** Where a stretch touches something. A corner is taken if one is near enough. */
function placeOn(stretch: Stretch, target: Segment, reach: number): Place {
  const { a, b, line, start } = stretch;
  const [fromA, fromB] = [a, b].map((it) => distanceToSegment(it, target));
  if (Math.min(fromA, fromB) <= reach) {
    return fromA <= fromB ? { line, at: start, point: a } : { line, at: start + 1, point: b };
  }
  const point = crossingOf(stretch, target) ?? gapBetween(stretch, target)[0];
  return { line, at: start + distance(a, point) / distance(a, b), point };
}

function crossingOf(one: Segment, other: Segment): Point | undefined {
  const { point, share } = meetingOf(one, other);
  return share >= 0 && share <= 1 && distanceToSegment(point, other) < ROUNDING ? point : undefined;
}

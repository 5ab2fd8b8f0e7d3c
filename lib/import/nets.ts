/** Joins segments and vias by Deroute's rules, and makes their lines meet. */

import { distance, type Point } from "../geometry/plane.ts";
import { SegmentIndex } from "../geometry/segment_index.ts";
import { type Ends, nearestPoint, spot } from "../geometry/segments.ts";
import { UnionFind } from "../util/graph.ts";
import type { Entity } from "./deroute_file.ts";
import { isSegment, isVia, PORT_DIRECTIONS } from "./entities.ts";
import { crowdGuard } from "./refusal.ts";

export interface Net {
  readonly segments: readonly Entity[];
  readonly vias: readonly Entity[];
  /** The segments with their ends on common points, and links to the vias that they pass by. */
  readonly lines: readonly Ends[];
}

/** Two things join within `REACH` lambdas, and a via may stay `SLACK` lambdas from its line. */
const REACH = 0.7;
export const SLACK = 0.2;

/** A via that touches no segment is in no net. */
export function netsOf(entities: readonly Entity[]): Net[] {
  const segments = entities.filter(isSegment), vias = entities.filter(isVia);
  const nets = new UnionFind(segments.length + vias.length),
    corners = new UnionFind(2 * segments.length);
  const countComparison = crowdGuard();
  const eachNear = <T extends Ends & { entity: Entity }>(
    index: SegmentIndex<T>,
    point: Point,
    own: Entity,
    visit: (item: T) => void,
  ): unknown =>
    index.find(spot(point), REACH, (item) => {
      countComparison();
      const { type, blackList } = item.entity;
      if (!own.blackList.includes(type) && !blackList.includes(own.type)) visit(item);
      return false;
    });

  const ends = segments.flatMap((entity, i) =>
    entity.points.map((a, end) => ({ a, b: a, entity, segment: i, id: 2 * i + end }))
  );
  const endIndex = new SegmentIndex(ends);
  for (const end of ends) {
    eachNear(endIndex, end.a, end.entity, (other) => {
      if (other.segment === end.segment || distance(end.a, other.a) >= REACH) return;
      nets.union(end.segment, other.segment);
      corners.union(end.id, other.id);
    });
  }

  const index = new SegmentIndex(
    segments.map((entity, segment) => ({
      a: entity.points[0],
      b: entity.points[1],
      entity,
      segment,
    })),
  );
  const contacts: { via: Entity; segment: number }[] = [];
  vias.forEach((via, i) =>
    eachNear(index, via.points[0], via, (item) => {
      if (!crossesSquare(item, via.points[0])) return;
      nets.union(item.segment, segments.length + i);
      contacts.push({ via, segment: item.segment });
    })
  );

  // Ends that join lie on one point: a port's, or else another via's, or else the first end's.
  const places = new Map<number, Point>();
  const rank = ({ via }: { via: Entity }): number => +PORT_DIRECTIONS.has(via.type);
  for (
    const { via: { points: [point] }, segment } of contacts.toSorted((a, b) => rank(a) - rank(b))
  ) {
    const [end] = ends.slice(2 * segment, 2 * segment + 2).sort((p, q) =>
      distance(p.a, point) - distance(q.a, point)
    );
    if (distance(end.a, point) <= REACH) places.set(corners.find(end.id), point);
  }
  const placeOf = (id: number): Point => places.get(corners.find(id)) ?? ends[corners.find(id)].a;
  const lines = segments.map((_, segment) => ({
    segment,
    a: placeOf(2 * segment),
    b: placeOf(2 * segment + 1),
  }));
  const links = contacts.flatMap(({ via: { points: [b] }, segment }) => {
    const a = nearestPoint(b, lines[segment].a, lines[segment].b);
    return distance(a, b) > SLACK ? { segment, a, b } : [];
  });

  const viasByNet = Map.groupBy(vias, (_, i) => nets.find(segments.length + i));
  const linesByNet = Map.groupBy([...lines, ...links], ({ segment }) => nets.find(segment));
  return Array.from(Map.groupBy(segments, (_, i) => nets.find(i)), ([net, segments]) => ({
    segments,
    vias: viasByNet.get(net) ?? [],
    lines: linesByNet.get(net)!,
  }));
}

/** The segment's box is known to meet the square, so only its line can pass it by. */
function crossesSquare({ a, b }: Ends, centre: Point): boolean {
  const dx = b.x - a.x, dy = b.y - a.y;
  return Math.abs(dx * (centre.y - a.y) - dy * (centre.x - a.x)) <=
    REACH * (Math.abs(dx) + Math.abs(dy));
}

/** Equal names and equal places suggest pairs. They count only if they are right as a rule. */

import Flatbush from "npm:flatbush@4.7.0";
import { type Match, similarityOf } from "../geometry/photo_place.ts";
import { type Box, centreOf, distance, heightOf, type Point, widthOf } from "../geometry/plane.ts";
import type { FlatCell, FlatWire } from "../query/flatten.ts";
import { namesOf } from "../query/lookup.ts";
import { medianOf } from "../util/numbers.ts";
import { addHint, soleSharers } from "./clues.ts";
import { likeness } from "./colours.ts";
import { type Both, both, type Graph, type Node } from "./graph.ts";

/** Imports number their cells, so that equal names mean nothing. Then fewer than this look alike. */
const MIN_ALIKE_SHARE = 0.6;
/** Two photographs are never quite to scale, so this many pairs nearby correct each place. */
const NEARBY_PAIRS = 7;
const MIN_PLACED_PAIRS = 12;

/** The graphs must have their colours. It returns whether the names count. */
export function hintByNames(graphs: Both<Graph>): boolean {
  const namesakes = soleSharers(graphs.flatMap(({ nodes }) => nodes), allNamesOf);
  const alike = namesakes.filter(([a, b]) => likeness(a, b) > 1).length;
  if (alike === 0 || alike < MIN_ALIKE_SHARE * namesakes.length) return false;
  for (const [a, b] of namesakes) addHint(a, b);
  return true;
}

/** Aligns the two drawings by the pairs. It returns whether they fit on each other. */
export function hintByPlaces(graphs: Both<Graph>): boolean {
  const paired = graphs[0].cells.filter((it) => boxOf(it) && it.partner && boxOf(it.partner));
  // Each module has a drawing of its own.
  const drawings = [...Map.groupBy(paired, ({ thing }) => thing.instance).values()]
    .flatMap((own) => [...Map.groupBy(own, (it) => cellOf(it.partner!).instance).values()])
    .filter((own) => own.length >= MIN_PLACED_PAIRS);
  return drawings.filter((own) => hintInDrawings(graphs, own)).length > 0;
}

function hintInDrawings(graphs: Both<Graph>, paired: readonly Node[]): boolean {
  const [as, bs] = both((side) => {
    const { instance } = cellOf(side === 0 ? paired[0] : paired[0].partner!);
    return graphs[side].cells.filter((cell) => cell.thing.instance === instance && boxOf(cell));
  });
  const move = alignment(paired.map((cell): Match => [placeOf(cell), placeOf(cell.partner!)]));
  const index = indexOf(bs.map(placeOf));
  const found = as.flatMap((a): Both<Node>[] => {
    const point = move(placeOf(a)), b = bs[index.neighbors(point.x, point.y, 1)[0]];
    const box = boxOf(b)!;
    return distance(point, placeOf(b)) < Math.min(widthOf(box), heightOf(box)) / 2 ? [[a, b]] : [];
  });
  const fits = 2 * found.filter(([a, b]) => a.partner === b).length >= paired.length;
  if (fits) { for (const [a, b] of found) addHint(a, b); }
  return fits;
}

function alignment(matches: readonly Match[]): (point: Point) => Point {
  const [{ move }] = [false, true].map((mirrors) => {
    const { move } = similarityOf(matches, mirrors);
    return { move, miss: medianOf(matches.map(([from, to]) => distance(move(from), to))) };
  }).sort((x, y) => x.miss - y.miss);
  const index = indexOf(matches.map(([from]) => from));
  const moved = matches.map(([from]) => move(from));
  return (point) => {
    const nearby = index.neighbors(point.x, point.y, NEARBY_PAIRS), rough = move(point);
    const along = (axis: "x" | "y"): number =>
      rough[axis] + medianOf(nearby.map((i) => matches[i][1][axis] - moved[i][axis]));
    return { y: along("y"), x: along("x") };
  };
}

/** Its path, and its names within modules. */
function allNamesOf(node: Node): Set<string> {
  const thing = node.thing as FlatCell | FlatWire;
  const parts = "parts" in thing ? thing.parts.map(({ wire }) => wire) : [thing.original];
  return new Set([thing.name, ...parts.flatMap(namesOf)]);
}

function cellOf({ thing }: Node): FlatCell {
  return thing as FlatCell;
}

function boxOf(cell: Node): Box | undefined {
  return (cellOf(cell).original as { box?: Box }).box;
}

function placeOf(cell: Node): Point {
  return centreOf(boxOf(cell)!);
}

function indexOf(points: readonly Point[]): Flatbush {
  const index = new Flatbush(points.length);
  for (const { x, y } of points) index.add(x, y);
  index.finish();
  return index;
}

/** Finds each cell's ports, and names both. */

import {
  boxAround,
  cornersOf,
  heightOf,
  type Point,
  type Polyline,
  widthOf,
} from "../geometry/plane.ts";
import { SegmentIndex } from "../geometry/segment_index.ts";
import { spot } from "../geometry/segments.ts";
import type { Direction } from "../names/vocabulary.ts";
import { listed, quote } from "../util/messages.ts";
import type { Entity } from "./deroute_file.ts";
import { isCell, partsOfLabel, PORT_DIRECTIONS } from "./entities.ts";
import { Names } from "./names.ts";
import type { Net } from "./nets.ts";
import { crowdGuard } from "./refusal.ts";
import type { ImportReport } from "./report.ts";

export interface Instance {
  readonly name: string;
  /** Its name and its type's, as Deroute has them. */
  readonly label: string;
  readonly typeLabel: string;
  /** It is missing for the cell that stands for the design's own ports. */
  readonly entity?: Entity;
  readonly terminals: readonly Terminal[];
}

/** The vias of a cell that have one label, and are on one net. */
export interface Terminal {
  readonly port: string;
  readonly label: string;
  readonly direction: Direction;
  readonly points: readonly Point[];
  readonly net: Net | undefined;
}

export const PORT_CELL = "port";
/** Seen from the world outside, an input of the design drives its net. */
const OUTSIDE: Partial<Record<Direction, Direction>> = { in: "out", out: "in" };

/** The port cell comes first, if the design has ports. */
export function instancesOf(
  entities: readonly Entity[],
  nets: readonly Net[],
  names: Names,
): Instance[] {
  const netOf = new Map(nets.flatMap((net) => net.vias.map((via) => [via, net] as const)));
  const cells = entities.filter(isCell), viasOf = viasByCell(cells, entities);
  const labels = cells.map((cell, i) => partsOfLabel(cell).name || `g${i + 1}`);
  const instances = names.takeAll(labels).map((name, i): Instance => ({
    name,
    label: labels[i],
    typeLabel: partsOfLabel(cells[i]).type || cells[i].type,
    entity: cells[i],
    terminals: terminalsOf(viasOf.get(cells[i]) ?? [], netOf),
  }));
  const terminals = terminalsOf(viasOf.get(undefined) ?? [], netOf)
    .map((it) => ({ ...it, direction: OUTSIDE[it.direction] ?? it.direction }));
  if (terminals.length === 0) return instances;
  return [{ name: names.take(PORT_CELL), label: "", typeLabel: "", terminals }, ...instances];
}

/** Reports each label that ports on different nets share, and gives the comments that mark them. */
export function markRepeatedLabels({ name, terminals }: Instance, report: ImportReport): string[] {
  const namesakes = Map.groupBy(terminals.filter(({ label }) => label), ({ label }) => label);
  return [...namesakes].filter(([, { length }]) => length > 1).map(([label, ports]) => {
    const names = listed(ports.map(({ port }) => quote(port)), "and");
    return report.mistake(
      `Cell ${quote(name)} has the port "${label}" on ${ports.length} nets, now as ${names}`,
    );
  });
}

/**
 * Where cells lie on each other, a via belongs to the smallest, unless that one is in another layer
 * with ports of its own. The vias that lie in no cell are under `undefined`.
 */
function viasByCell(
  cells: readonly Entity[],
  entities: readonly Entity[],
): Map<Entity | undefined, Entity[]> {
  const index = new SegmentIndex(cells.map((cell, order) => {
    const box = boxAround(cell.points), [a, b] = cornersOf(box);
    return { a, b, cell, order, area: widthOf(box) * heightOf(box), layer: layerOf(cell) };
  }));
  const vias = entities.filter(({ type }) => PORT_DIRECTIONS.has(type));
  const layersWithPorts = new Set(vias.map(layerOf)), countComparison = crowdGuard();
  return Map.groupBy(vias, (via) => {
    const [point] = via.points, ownLayer = layerOf(via), around: typeof index.items[number][] = [];
    index.find(spot(point), 0, (item) => {
      countComparison();
      const { points } = item.cell;
      if (points.length < 3 || isInPolygon(point, points)) around.push(item);
      return false;
    });
    around.sort((a, b) => a.area - b.area || a.order - b.order);
    const owner = around.find(({ layer }) => layer === ownLayer || !layersWithPorts.has(layer));
    return (owner ?? around.at(0))?.cell;
  });
}

function layerOf({ layers }: Entity): string {
  return layers.join("\n");
}

function terminalsOf(vias: readonly Entity[], netOf: ReadonlyMap<Entity, Net>): Terminal[] {
  const groups = [...Map.groupBy(vias, (via) => via.label || via).values()].flatMap((namesakes) => {
    const usual = namesakes.map((via) => netOf.get(via)).find(Boolean);
    return [...Map.groupBy(namesakes, (via) => netOf.get(via) ?? usual)];
  });
  const directions = groups.map(([, [{ type }]]) => PORT_DIRECTIONS.get(type)!);
  const names = new Names().takeAll(groups.map(([, [{ label }]], i) => label || directions[i]));
  return groups.map(([net, own], i) => ({
    port: names[i],
    label: own[0].label,
    direction: directions[i],
    points: own.map(({ points }) => points[0]),
    net,
  }));
}

/** By the even-odd rule, a ray from a point inside crosses the outline an odd number of times. */
function isInPolygon({ x, y }: Point, polygon: Polyline): boolean {
  const crossings = polygon.filter((a, i) => {
    const b = polygon.at(i - 1)!;
    return a.y > y !== b.y > y && x < a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x);
  });
  return crossings.length % 2 === 1;
}

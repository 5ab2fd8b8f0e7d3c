/** The geometry of the tracing tool, and the netlist text that it makes. */

import {
  distance,
  formatPoints,
  type Point,
  type Polyline,
} from "../../../../lib/geometry/plane.ts";
import { distanceToSegment, nearestPoint } from "../../../../lib/geometry/segments.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { drives } from "../../../../lib/query/pins.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { NetlistIndex } from "./netlist_index.ts";

export interface Aids {
  readonly rightAngles: boolean;
  /** How far a port attracts the pointer, in map units. 0 for no snapping. */
  readonly snapReach: number;
}

/** The points that a click at `pointer` adds after `last`: two where a port needs an elbow. */
export function pointsForClick(
  pointer: Point,
  last: Point | undefined,
  aids: Aids,
  index: NetlistIndex,
): Point[] {
  const precision = index.netlist.settings.lintTolerance < 0.05 ? 10_000 : 100;
  const rounded = ({ y, x }: Point): Point => ({
    y: Math.round(y * precision) / precision,
    x: Math.round(x * precision) / precision,
  });
  const port = aids.snapReach > 0 ? index.portAt(pointer, aids.snapReach) : undefined;
  const target = rounded(port ? nearestPoint(pointer, port.a, port.b) : pointer);
  if (!last || !aids.rightAngles) return [target];

  const isLevel = Math.abs(target.x - last.x) >= Math.abs(target.y - last.y);
  const inLine = isLevel ? { y: last.y, x: target.x } : { y: target.y, x: last.x };
  const meetsPort = !port ||
    distanceToSegment(inLine, port) <= 1 / precision &&
      distance(inLine, target) <= 2 * aids.snapReach;
  return meetsPort ? [inLine] : [inLine, target];
}

/** The ports that were clicked on. One that the line merely crosses is no connection. */
export function pinsAt(clicked: readonly Point[], index: NetlistIndex): MapPin[] {
  const pins = clicked.flatMap((point) =>
    index.portAt(point, index.netlist.settings.lintTolerance)?.owner ?? []
  );
  return [...new Set(pins)].filter((pin) => pin.port.direction !== "nc");
}

export function pointsText(lines: readonly Polyline[], separator: string): string {
  return lines.map((line) => `@${formatPoints(line)}`).join(separator);
}

/** The name of the first source's cell, as is the custom, unless a wire has it. */
export function suggestName(pins: readonly MapPin[], index: NetlistIndex): string {
  const stem = pins.find((pin) => drives(pin.port.direction))?.cell.name ?? "new_wire";
  let name = stem;
  for (let number = 2; index.find("w", name); number++) name = `${stem}_${number}`;
  return shortName(name);
}

export function wireStatement(
  name: string,
  pins: readonly MapPin[],
  lines: readonly Polyline[],
): string {
  const side = (isSource: boolean): string[] =>
    pins.filter((pin) => drives(pin.port.direction) === isSource)
      .map(({ cell, port }) => `${shortName(cell.name)}.${shortName(port.name)}`);
  const drains = side(false);
  const connections = [...side(true), ...drains.length > 0 ? ["->", ...drains] : []].join(" ");
  return `wire ${name}\n\t${connections}\n\t${pointsText(lines, "\n\t")};`;
}

import { type Box, boxOf, type Polyline } from "../../../../lib/geometry/plane.ts";
import type { Kind } from "../../../browser/view_parameter.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";

/** What can be selected. */
export type Thing = MapCell | MapWire;

export function isCell(thing: Thing): thing is MapCell {
  return "pins" in thing;
}

export function kindOf(thing: Thing): Kind {
  return isCell(thing) ? "c" : "w";
}

export function pointsOf(thing: Thing): Polyline {
  return isCell(thing) ? thing.corners : thing.polylines.flat();
}

/** Nothing if none of them is drawn. */
export function boxAroundThings(things: readonly Thing[]): Box | undefined {
  return boxOf(things.flatMap(pointsOf));
}

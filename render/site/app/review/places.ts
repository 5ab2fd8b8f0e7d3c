/** Where an item lies in the netlist and on the map. */

import { boxOf } from "../../../../lib/geometry/plane.ts";
import { pinsOf } from "../../../../lib/query/pins.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { boxAroundThings, isCell, type Subject, type Thing, thingsIn } from "../netlist/things.ts";
import { pinsAt } from "../netlist/tracing.ts";
import { type CameraMove, closeZoom } from "../view/camera.ts";
import type { ReviewItem } from "./item.ts";

/** What choosing an item selects. */
export function selectionFor(item: ReviewItem, index: NetlistIndex): Subject[] {
  return item.source.onChoice === "select" ? index.resolveAll(item.refs) : [];
}

/** What choosing an item lights up. */
export function highlightedThings(item: ReviewItem, index: NetlistIndex): Thing[] {
  return item.source.onChoice === "highlight" ? index.resolveAll(item.refs).flatMap(thingsIn) : [];
}

/** For a wire, these are both the ports that it lists and those that it ends on. */
export function highlightedPins(item: ReviewItem, index: NetlistIndex): MapPin[] {
  return highlightedThings(item, index).flatMap((thing) => {
    if (isCell(thing)) return thing.pins;
    const ends = thing.polylines.flatMap((line) => [line[0], line.at(-1)!]);
    return [...pinsOf(thing), ...pinsAt(ends, index)];
  });
}

/** The map goes to an item's marker, or else to its outlines, or else to its things. */
export function moveTo(
  item: ReviewItem,
  index: NetlistIndex,
  kind: "fly" | "jump",
): CameraMove | undefined {
  const marker = item.shapes.find((shape) => shape.kind === "marker");
  if (marker) return { kind, camera: { centre: marker.point, zoom: closeZoom(index.netlist) + 1 } };
  const points = item.shapes.flatMap((shape) => shape.kind === "marker" ? [] : shape.lines.flat());
  const box = boxOf(points) ?? boxAroundThings(index.resolveAll(item.refs).flatMap(thingsIn));
  return box && { kind: "fit", box };
}

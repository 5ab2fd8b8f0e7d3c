import { outlineOf, type Polyline } from "../../../../lib/geometry/plane.ts";
import { highlightedInCone } from "../netlist/cone.ts";
import { isCell, isGroup, type Thing, thingsIn } from "../netlist/things.ts";
import { type MapStore, selected } from "../state/state.ts";
import { L, toLatLng } from "./leaflet.ts";

/** A casing keeps a highlight visible on a cell or wire of any colour. */
export const SELECTED = { color: "#00e5ff", casing: "#10141a", weight: 3, className: "selected" };
const RELATED = { color: "#0050d8", casing: "white", weight: 2, className: "in-cone" };

/** Lights up the selection, and its cone or its members. Those, and a chosen item, dim the scene. */
export function followSelection(map: L.Map, store: MapStore): void {
  const group = L.layerGroup().addTo(map);
  store.watch(["index", "selection", "cone", "review"], (state) => {
    const { cone, review } = state, subjects = selected(state);
    const things = new Set(subjects.flatMap((it) => isGroup(it) ? [] : it));
    const around = cone ? highlightedInCone(cone) : subjects.flatMap(thingsIn);
    const related = around.filter((it) => !things.has(it));
    group.clearLayers();
    highlight(group, related, RELATED);
    highlight(group, [...things], SELECTED);
    const isDimmed = related.length > 0 || review.chosen !== undefined;
    map.getContainer().classList.toggle("dimmed", isDimmed);
  });
}

/** One path for all boxes and one for all wires, so that thousands cost little more than one. */
export function highlight(
  group: L.LayerGroup,
  things: readonly Thing[],
  { casing, ...own }: typeof SELECTED,
): void {
  const latLngs = (lines: readonly Polyline[]): L.LatLng[][] =>
    lines.map((line) => line.map(toLatLng));
  const boxes = latLngs(
    things.flatMap((thing) => isCell(thing) && thing.box ? [outlineOf(thing.box)] : []),
  );
  const wires = latLngs(things.flatMap((thing) => isCell(thing) ? [] : thing.polylines));
  for (const line of [{ color: casing, weight: own.weight + 3 }, own]) {
    const style = { ...line, interactive: false, fillOpacity: line === own ? 0.15 : 0 };
    if (boxes.length > 0) L.polygon(boxes, { ...style, fillRule: "nonzero" }).addTo(group);
    if (wires.length > 0) L.polyline(wires, style).addTo(group);
  }
}

import { pointsFrom } from "../../../../lib/geometry/plane.ts";
import type { PackedLines } from "../../data.ts";
import type { MapStore } from "../state/state.ts";
import { L, toLatLng } from "./leaflet.ts";

const GHOST = { color: "#b3261e", dashArray: "5 5", className: "was" };
const PRESENT = { color: "#0a8f3c", className: "is" };

/** Draws the old as a ghost beside the new: for all differences, or for the chosen one alone. */
export function followDifferences(map: L.Map, store: MapStore): void {
  const group = L.layerGroup().addTo(map);
  store.watch(["differences", "difference"], ({ differences, difference }) => {
    const shown = difference
      ? [difference]
      : differences?.shown.filter(({ change, ghost }) =>
        change === "added" || change === "reconnected" || ghost[0]
      ) ?? [];
    const draw = (lines: PackedLines, style: L.PolylineOptions): void => {
      const points = lines.map((line) => pointsFrom(line).map(toLatLng)),
        weight = difference ? 4 : 2;
      if (points.length === 0) return;
      L.polyline(points, { color: "white", weight: weight + 2, interactive: false }).addTo(group);
      L.polyline(points, { ...style, weight, lineCap: "butt", interactive: false }).addTo(group);
    };
    group.clearLayers();
    draw(shown.flatMap(({ ghost }) => ghost), GHOST);
    draw(shown.flatMap(({ lines }) => lines), PRESENT);
  });
}

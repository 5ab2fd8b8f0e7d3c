import type { ReviewOutline, ReviewShape } from "../review/item.ts";
import { highlightedThings } from "../review/places.ts";
import { itemsOf } from "../review/sources.ts";
import type { MapStore } from "../state/state.ts";
import { markerLayer } from "./annotations.ts";
import { highlight, SELECTED } from "./highlights.ts";
import { L, toLatLng } from "./leaflet.ts";

/** These are in paint order. */
const OUTLINE_STYLES = new Map<ReviewOutline["kind"], L.PolylineOptions>([
  ["old", { color: "#b3261e", dashArray: "5 5", className: "was" }],
  ["new", { color: "#0a8f3c", className: "is" }],
]);

/** In screen pixels. */
const OVERVIEW_WEIGHT = 2, CHOSEN_WEIGHT = 4;

/** Draws the chosen item alone, or else an overview of all items. */
export function followReview(map: L.Map, store: MapStore): void {
  const group = L.layerGroup().addTo(map);
  store.watch(["review", "index"], ({ review, index }) => {
    const { chosen } = review;
    group.clearLayers();
    if (chosen) {
      highlight(group, highlightedThings(chosen, index!), SELECTED);
      drawShapes(group, chosen.shapes, CHOSEN_WEIGHT);
    } else {
      const overview = itemsOf(review).flatMap(({ shapes }) => shapes)
        .filter((shape) => shape.kind !== "marker" && shape.isInOverview);
      drawShapes(group, overview, OVERVIEW_WEIGHT);
    }
  });
}

/** All outlines of a kind make one path, so that thousands cost little more than one. */
function drawShapes(group: L.LayerGroup, shapes: readonly ReviewShape[], weight: number): void {
  for (const [kind, style] of OUTLINE_STYLES) {
    const lines = shapes.flatMap((shape) => shape.kind === kind ? shape.lines : [])
      .map((line) => line.map(toLatLng));
    if (lines.length === 0) continue;
    L.polyline(lines, { color: "white", weight: weight + 2, interactive: false }).addTo(group);
    L.polyline(lines, { ...style, weight, lineCap: "butt", interactive: false }).addTo(group);
  }
  for (const shape of shapes) {
    if (shape.kind === "marker") markerLayer({ point: shape.point, title: "" }).addTo(group);
  }
}

/// <reference lib="dom" />

import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import type { Marker } from "../state/address.ts";
import type { MapStore } from "../state/state.ts";
import { L, toLatLng } from "./leaflet.ts";

const STYLE = { color: "#d0006f", weight: 3, interactive: false };

/** Draws an address's markers and lines. */
export function followAnnotations(map: L.Map, store: MapStore): void {
  const group = L.layerGroup().addTo(map);
  store.watch(["annotations"], ({ annotations: { markers, lines } }) => {
    group.clearLayers();
    for (const line of lines.values()) group.addLayer(lineLayer(line));
    for (const marker of markers.values()) group.addLayer(markerLayer(marker));
  });
}

function lineLayer(line: Polyline): L.Layer {
  return line.length === 1
    ? ring(line[0], "url-line")
    : L.polyline(line.map(toLatLng), { ...STYLE, weight: 5, className: "url-line" });
}

export function markerLayer({ point, title }: Marker): L.Layer {
  const layer = ring(point, "url-mark");
  if (!title) return layer;
  // Given a string, Leaflet would take it for markup.
  const text = Object.assign(document.createElement("span"), { textContent: title });
  return layer.bindTooltip(text, { permanent: true, direction: "top", offset: [0, -8] });
}

function ring(point: Point, className: string): L.Layer {
  return L.circleMarker(toLatLng(point), { ...STYLE, radius: 8, className });
}

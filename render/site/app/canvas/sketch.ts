import { boxAround, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { lastPoint, linesOf, type SketchMode } from "../state/sketch.ts";
import type { MapStore } from "../state/state.ts";
import { L, toBounds, toLatLng } from "./leaflet.ts";

const STYLE = { color: "#00c9b7", weight: 3, interactive: false };

/** Draws the tracing tool's sketch, and what the next click would add. */
export function followSketch(map: L.Map, store: MapStore): void {
  const drawn = L.layerGroup().addTo(map), next = L.layerGroup().addTo(map);
  store.watch(["sketch", "tool"], ({ sketch, tool }) => {
    const lines = linesOf(sketch), isDrawing = sketch.isActive || tool.kind !== "select";
    drawn.clearLayers();
    for (const line of lines) drawn.addLayer(outline(line, sketch.mode, "sketch"));
    for (const point of lines.flat()) drawn.addLayer(dot(point, { radius: 3 }));
    map.getContainer().classList.toggle("drawing", isDrawing);
    // Two quick clicks are two points.
    map.doubleClickZoom[isDrawing ? "disable" : "enable"]();
  });
  store.watch(["sketch", "preview"], ({ sketch, preview }) => {
    next.clearLayers();
    if (!preview) return;
    const last = lastPoint(sketch);
    if (last) next.addLayer(outline([last, ...preview], sketch.mode, "preview"));
    next.addLayer(dot(preview.at(-1)!, { radius: 5, weight: 2 }));
  });
}

function outline(line: Polyline, mode: SketchMode, className: string): L.Layer {
  const style = { ...STYLE, className };
  return mode === "box"
    ? L.rectangle(toBounds(boxAround(line)), style)
    : L.polyline(line.map(toLatLng), style);
}

function dot(point: Point, size: L.CircleMarkerOptions): L.Layer {
  return L.circleMarker(toLatLng(point), { ...STYLE, ...size });
}

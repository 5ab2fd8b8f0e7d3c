/** Draws the marks of the tool in use, and the outlines of edits that are on their way. */

import { boxAround, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { isDrawing } from "../state/drafting.ts";
import type { MapStore } from "../state/state.ts";
import type { Stroke } from "../state/tool.ts";
import { L, toBounds, toLatLng } from "./leaflet.ts";
import { portMarker } from "./port_marks.ts";

const STROKE = { color: "#00c9b7", weight: 3, interactive: false };
const HANDLE = { radius: 5, color: "#10141a", weight: 2, fillColor: "white", fillOpacity: 1 };
const MAX_HANDLES = 500;

export function followTool(map: L.Map, store: MapStore): void {
  const showStrokes = layerPainter(map, strokeLayers);
  const showPreview = layerPainter(map, previewLayers);
  const showHandles = layerPainter(map, handleLayers), showGhosts = layerPainter(map, ghostLayers);
  const showPorts = portMarker(map, "ghost");

  // A tool's marks may depend on any part of the state.
  store.subscribe(() => {
    const { state } = store, { tool, draft, outbox, camera } = state;
    if (!camera) return;
    const { strokes = [], preview, handles = [], ghosts = [], ports = [] } =
      tool.marks?.(state, draft) ?? {};
    const view = map.getBounds();
    showStrokes(strokes);
    showPreview(preview ? [preview] : []);
    showHandles(handles.filter((point) => view.contains(toLatLng(point))).slice(0, MAX_HANDLES));
    const outlines = [...outbox.flatMap(({ outline = [] }) => outline), ...ghosts];
    showGhosts(outlines.length > 0 ? [outlines] : []);
    showPorts(ports);
  });

  store.watch(["tool", "draft"], (state) => {
    map.getContainer().classList.toggle("drawing", isDrawing(state));
    // Two quick clicks are two points.
    map.doubleClickZoom[isDrawing(state) ? "disable" : "enable"]();
  });
}

/** Gives the function that shows some marks in place of the last ones, unless they are the same. */
function layerPainter<Mark>(
  map: L.Map,
  layersOf: (mark: Mark) => L.Layer[],
): (marks: readonly Mark[]) => void {
  const group = L.layerGroup().addTo(map);
  let shown = "";
  return (marks) => {
    const wanted = JSON.stringify(marks);
    if (wanted === shown) return;
    shown = wanted;
    group.clearLayers();
    for (const layer of marks.flatMap(layersOf)) group.addLayer(layer);
  };
}

function strokeLayers(stroke: Stroke): L.Layer[] {
  return [outline(stroke, "sketch"), ...stroke.points.map((point) => dot(point, { radius: 3 }))];
}

function previewLayers(stroke: Stroke): L.Layer[] {
  const end = dot(stroke.points.at(-1)!, { radius: 5, weight: 2 });
  return stroke.points.length > 1 ? [outline(stroke, "preview"), end] : [end];
}

function handleLayers(point: Point): L.Layer[] {
  return [dot(point, { ...HANDLE, className: "handle" })];
}

/** All are in one path, so that a hundred cells move as smoothly as one. */
function ghostLayers(lines: readonly Polyline[]): L.Layer[] {
  const points = lines.map((line) => line.map(toLatLng));
  return [
    L.polyline(points, { color: "#10141a", weight: 4, interactive: false }),
    L.polyline(points, { color: "white", weight: 2, interactive: false, className: "ghost" }),
  ];
}

function outline({ points, isBox }: Stroke, className: string): L.Layer {
  const style = { ...STROKE, className };
  return isBox
    ? L.rectangle(toBounds(boxAround(points)), style)
    : L.polyline(points.map(toLatLng), style);
}

function dot(point: Point, style: L.CircleMarkerOptions): L.Layer {
  return L.circleMarker(toLatLng(point), { ...STROKE, ...style });
}

/** Draws what the tools hold: handles, ghosts, and edits that are on their way. */

import { cornersOf, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { closed } from "../netlist/tracing.ts";
import { ghostAt } from "../state/cell_tool.ts";
import { draggable, handlesOf, outlineOfDrag } from "../state/dragging.ts";
import type { MapStore } from "../state/state.ts";
import { directionOfDraft } from "../state/type_tool.ts";
import { L, toLatLng } from "./leaflet.ts";
import { portMarker } from "./port_marks.ts";

const HANDLE = { radius: 5, color: "#10141a", weight: 2, fillColor: "white", fillOpacity: 1 };
const MAX_HANDLES = 500;

export function followTool(map: L.Map, store: MapStore): void {
  const handles = L.layerGroup().addTo(map), ghosts = L.layerGroup().addTo(map);
  const showPorts = portMarker(map, "ghost");

  store.watch(["editing", "tool", "selection", "camera"], (state) => {
    const { tool } = state, thing = draggable(state);
    const points = tool.kind === "align" ? tool.points : thing ? handlesOf(thing) : [];
    const isInView = (point: Point): boolean => map.getBounds().contains(toLatLng(point));
    handles.clearLayers();
    for (const point of state.camera ? points.filter(isInView).slice(0, MAX_HANDLES) : []) {
      L.circleMarker(toLatLng(point), { ...HANDLE, interactive: false, className: "handle" })
        .addTo(handles);
    }
  });

  store.watch(["tool", "drag", "outbox", "pointer", "index", "camera"], (state) => {
    const { tool, drag, outbox, pointer, index, camera } = state;
    if (!camera) return;
    const ghost = tool.kind === "cell" && pointer && index
      ? ghostAt(tool, pointer, store.state.snapReach, state)
      : undefined;
    const lines = outbox.flatMap(({ outline = [] }) => outline)
      .concat(drag?.to ? [outlineOfDrag(drag)] : [], ghost ? [closed(cornersOf(ghost.box))] : []);
    ghosts.clearLayers();
    for (const line of lines) addGhost(line, ghosts);
    showPorts(
      tool.kind === "type"
        ? tool.ports.map((it) => ({
          ...it,
          direction: directionOfDraft(it),
          polylines: [[it.point]],
        }))
        : ghost?.ports ?? [],
    );
  });
}

function addGhost(line: Polyline, group: L.LayerGroup): void {
  const points = line.map(toLatLng);
  L.polyline(points, { color: "#10141a", weight: 4, interactive: false }).addTo(group);
  L.polyline(points, { color: "white", weight: 2, interactive: false, className: "ghost" }).addTo(
    group,
  );
}

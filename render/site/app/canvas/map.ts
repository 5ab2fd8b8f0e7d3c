/// <reference lib="dom" />

/** Leaflet's side of the page. Each part follows the state, and reports by dispatching actions. */

import { LAYERS } from "../../../scene/shapes.ts";
import type { MapNetlist } from "../../map_netlist.ts";
import { MAX_ZOOM, MIN_ZOOM } from "../view/camera.ts";
import { isLit } from "../lights/values.ts";
import { shownWires, WIRE_SIGHT } from "../state/seeing.ts";
import type { MapStore } from "../state/state.ts";
import { followAnnotations } from "./annotations.ts";
import { followCamera } from "./camera.ts";
import { followChoice } from "./choice_popup.ts";
import { followFinds } from "./finds.ts";
import { followSelection } from "./highlights.ts";
import { L } from "./leaflet.ts";
import { followLights } from "./lights.ts";
import { followPhotos } from "./photos.ts";
import { prepareForPointer, reportPointer } from "./pointer.ts";
import { followPorts } from "./port_marks.ts";
import { followReview } from "./review.ts";
import { SceneLayer } from "./scene_layer.ts";
import { followTool } from "./tool_marks.ts";

export function mountMap(container: HTMLElement, store: MapStore): void {
  const map = L.map(container, {
    crs: L.CRS.Simple,
    minZoom: MIN_ZOOM,
    maxZoom: MAX_ZOOM,
    zoomSnap: 0.25,
    attributionControl: false,
    fadeAnimation: false,
    boxZoom: false,
  });
  // The camera comes first, so that the others draw for the view that they will be seen in.
  followCamera(map, store);
  followScene(map, store);
  followLights(map, store);
  followPhotos(map, store);
  followSelection(map, store);
  followReview(map, store);
  followFinds(map, store);
  followAnnotations(map, store);
  followPorts(map, store);
  followTool(map, store);
  followChoice(map, store);
  reportPointer(map, store);
  prepareForPointer(store);
}

function followScene(map: L.Map, store: MapStore): void {
  const scene = new SceneLayer().addTo(map);
  let drawn: MapNetlist | undefined;
  store.watch(WIRE_SIGHT, (state) => {
    if (!state.index) return;
    const { netlist } = state.index, wires = netlist.wires.filter(shownWires(state));
    // Most selections change nothing here, and must not have the scene drawn again.
    const isSame = drawn?.cells === netlist.cells && drawn.wires.length === wires.length &&
      drawn.wires.every((wire, i) => wire === wires[i]);
    if (!isSame) scene.setNetlist(drawn = { ...netlist, wires });
  });
  store.watch(["photos", "photo"], ({ photos, photo }) => scene.setOverPhoto(photo in photos));
  store.watch(["hiddenLayers", "run", "lights"], (state) => {
    const hidden = isLit(state) ? [...state.hiddenLayers, "wires"] : state.hiddenLayers;
    scene.setShown(LAYERS.filter((layer) => !hidden.includes(layer)));
  });
}

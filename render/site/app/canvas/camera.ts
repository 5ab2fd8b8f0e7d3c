import { type CameraMove, CLOSE_ZOOM } from "../state/camera.ts";
import type { MapStore } from "../state/state.ts";
import { type L, toBounds, toLatLng, toPoint } from "./leaflet.ts";

const PADDING = 16;
const FLIGHT_SECONDS = 0.6;

/** Makes the moves that the state asks for, and reports where the map comes to rest. */
export function followCamera(map: L.Map, store: MapStore): void {
  map.on("moveend", () => {
    store.set({ camera: { centre: toPoint(map.getCenter()), zoom: map.getZoom() } });
  });
  store.watch(["move"], ({ move }) => move && makeMove(map, move));
}

function makeMove(map: L.Map, move: CameraMove): void {
  if ("camera" in move) {
    const centre = toLatLng(move.camera.centre), { zoom } = move.camera;
    if (move.kind === "fly") map.flyTo(centre, zoom, { duration: FLIGHT_SECONDS });
    else map.setView(centre, zoom, { animate: false });
    return;
  }
  const bounds = toBounds(move.box);
  if (move.kind === "reveal" && map.getBounds().contains(bounds)) return;
  map.fitBounds(bounds, { maxZoom: CLOSE_ZOOM, padding: [PADDING, PADDING], animate: false });
}

import { type Camera, type CameraMove, closeZoom } from "../view/camera.ts";
import type { MapStore } from "../state/state.ts";
import { type L, toBounds, toLatLng, toPoint } from "./leaflet.ts";

const PADDING = 16;
const FLIGHT_SECONDS = 0.6;

/** Makes the moves that the state asks for, and reports where the map comes to rest. */
export function followCamera(map: L.Map, store: MapStore): void {
  map.on("moveend", () => {
    store.set({ camera: { centre: toPoint(map.getCenter()), zoom: map.getZoom() } });
  });
  let afterMove: Camera | undefined;
  const follow = (): void => {
    const { move, index } = store.state;
    if (move) makeMove(map, move, closeZoom(index?.netlist));
    afterMove = store.state.camera;
  };
  store.watch(["move"], follow);
  // A schematic takes a part of the room. What was fitted stays so, unless the user has moved on.
  new ResizeObserver(() => {
    const { move, camera } = store.state, size = map.getSize();
    map.invalidateSize();
    if (move?.kind === "fit" && camera === afterMove && !size.equals(map.getSize())) follow();
  }).observe(map.getContainer());
}

function makeMove(map: L.Map, move: CameraMove, maxZoom: number): void {
  if ("camera" in move) {
    const centre = toLatLng(move.camera.centre), { zoom } = move.camera;
    if (move.kind === "fly") map.flyTo(centre, zoom, { duration: FLIGHT_SECONDS });
    else map.setView(centre, zoom, { animate: false });
    return;
  }
  const bounds = toBounds(move.box);
  if (move.kind === "reveal" && map.getBounds().contains(bounds)) return;
  map.fitBounds(bounds, { maxZoom, padding: [PADDING, PADDING], animate: false });
}

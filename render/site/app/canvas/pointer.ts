import { clickMap, movePointer, type PointerInput } from "../state/pointer.ts";
import type { MapStore } from "../state/state.ts";
import { type L, toPoint } from "./leaflet.ts";

/** Turns Leaflet's pointer events into actions. */
export function reportPointer(map: L.Map, store: MapStore): void {
  const inputOf = (event: L.LeafletMouseEvent): PointerInput => ({
    point: toPoint(event.latlng),
    left: event.containerPoint.x,
    top: event.containerPoint.y,
    zoom: map.getZoom(),
    hasShift: event.originalEvent.shiftKey,
    isPressed: event.originalEvent.buttons !== 0,
  });
  map.on("click", (event) => store.dispatch(clickMap, inputOf(event)));
  map.on("mousemove", (event) => store.dispatch(movePointer, inputOf(event)));
  map.on("mouseout", () => store.set({ hover: undefined, preview: undefined }));
  map.on("movestart", () => store.set({ hover: undefined }));
}

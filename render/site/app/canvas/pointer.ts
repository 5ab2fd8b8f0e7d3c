/// <reference lib="dom" />

import { pixelsToUnits } from "../state/camera.ts";
import { dragAt, dragTo, drop } from "../state/dragging.ts";
import { clickMap, movePointer, type PointerInput, snapReachOf } from "../state/pointer.ts";
import type { MapStore } from "../state/state.ts";
import { type L, toPoint } from "./leaflet.ts";

/** In screen pixels: how near a press must be to a handle, and how far a click may slip. */
const GRAB_REACH = 8, SLIP = 3;

/** Turns pointer events into actions. */
export function reportPointer(map: L.Map, store: MapStore): void {
  const inputOf = (event: MouseEvent): PointerInput => {
    const at = map.mouseEventToContainerPoint(event);
    return {
      point: toPoint(map.containerPointToLatLng(at)),
      left: at.x,
      top: at.y,
      zoom: map.getZoom(),
      hasShift: event.shiftKey,
      hasAlt: event.altKey,
      isPressed: event.buttons !== 0,
    };
  };
  let press: PointerEvent | undefined, hasDragged = false;

  map.on("click", (event) => hasDragged || store.dispatch(clickMap, inputOf(event.originalEvent)));
  map.on("mousemove", (event) => store.dispatch(movePointer, inputOf(event.originalEvent)));
  map.on("mouseout", () => store.set({ hover: undefined, preview: undefined }));
  map.on("movestart", () => store.set({ hover: undefined }));

  // Captured, so that Leaflet can be kept from panning before it sees the press.
  map.getContainer().addEventListener("pointerdown", (event) => {
    const { point, zoom } = inputOf(event);
    const isOnControl = (event.target as Element).closest(".leaflet-control, .leaflet-popup");
    const drag = dragAt(store.state, point, pixelsToUnits(GRAB_REACH, zoom));
    hasDragged = false;
    if (!drag || event.button !== 0 || isOnControl) return;
    press = event;
    map.dragging.disable();
    store.set({ drag });
  }, { capture: true });
  addEventListener("pointermove", (event) => {
    if (!press) return;
    hasDragged ||= Math.hypot(event.x - press.x, event.y - press.y) > SLIP;
    const input = inputOf(event);
    if (hasDragged) store.dispatch(dragTo, input.point, snapReachOf(input));
  });
  for (const name of ["pointerup", "pointercancel"]) {
    addEventListener(name, () => {
      if (!press) return;
      press = undefined;
      map.dragging.enable();
      if (name === "pointerup") store.dispatch(drop);
      else store.set({ drag: undefined });
    });
  }
}

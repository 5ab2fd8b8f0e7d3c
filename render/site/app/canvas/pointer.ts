/// <reference lib="dom" />

import { isDrawing } from "../state/drafting.ts";
import { enter } from "../state/entering.ts";
import {
  cancelPress,
  clickMap,
  leaveMap,
  movePointer,
  pressMap,
  releasePress,
  thingsUnder,
} from "../state/pointer.ts";
import type { MapStore } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import { type L, toPoint } from "./leaflet.ts";

/** A click may slip by this many screen pixels. */
const MAX_SLIP = 3;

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
      isRepeat: event.detail > 1,
    };
  };
  /** The tool has taken hold of something with this press. */
  let press: PointerEvent | undefined;
  let hasDragged = false;

  map.on("click", ({ originalEvent }) => {
    const input = inputOf(originalEvent);
    // A double click draws once.
    if (!hasDragged && !(input.isRepeat && isDrawing(store.state))) store.dispatch(clickMap, input);
  });
  map.on("mousemove", ({ originalEvent }) => {
    if (!press) store.dispatch(movePointer, inputOf(originalEvent));
  });
  map.on("mouseout", () => store.dispatch(leaveMap));
  map.on("movestart", () => store.set({ hover: undefined }));

  // This is captured, so that Leaflet does not zoom as well.
  map.getContainer().addEventListener("dblclick", (event) => {
    const { instance } = store.state, { point, zoom } = inputOf(event);
    if (!instance || isDrawing(store.state) || isOnControl(event)) return;
    const [inside] = thingsUnder(instance.index, point, zoom).flatMap((it) =>
      instance.inside(it) ?? []
    );
    if (!inside) return;
    event.stopPropagation();
    store.dispatch(enter, inside);
  }, { capture: true });

  // The press is captured, so that Leaflet can be kept from panning before it sees it.
  map.getContainer().addEventListener("pointerdown", (event) => {
    hasDragged = false;
    if (event.button !== 0 || isOnControl(event)) return;
    const holding = pressMap(store.state, inputOf(event));
    if (!holding) return;
    press = event;
    map.dragging.disable();
    // The browser would stretch a selection of text with Shift, or drag it in place of the tool.
    getSelection()?.removeAllRanges();
    store.set(holding);
  }, { capture: true });
  for (const name of ["selectstart", "dragstart"]) {
    addEventListener(name, (event) => press && event.preventDefault());
  }
  addEventListener("pointermove", (event) => {
    if (!press) return;
    hasDragged ||= Math.hypot(event.x - press.x, event.y - press.y) > MAX_SLIP;
    if (hasDragged) store.dispatch(movePointer, inputOf(event));
  });
  for (const name of ["pointerup", "pointercancel"] as const) {
    addEventListener(name, (event) => {
      if (!press) return;
      press = undefined;
      map.dragging.enable();
      if (name === "pointerup") store.dispatch(releasePress, inputOf(event));
      else store.dispatch(cancelPress);
    });
  }
}

/** Uses idle moments to get ready for the pointer, so that its first move does not stall the map. */
export function prepareForPointer(store: MapStore): void {
  // Safari does not say when it is idle.
  const whenIdle = globalThis.requestIdleCallback ?? setTimeout;
  store.watch(["index"], ({ index }) => {
    const steps = index?.prepare();
    whenIdle(function step(): void {
      if (steps && index === store.state.index && !steps.next().done) whenIdle(step);
    });
  });
}

function isOnControl({ target }: Event): boolean {
  return (target as Element).closest(".leaflet-control, .leaflet-popup") !== null;
}

import { WHOLE_MAP } from "../../../../lib/geometry/plane.ts";
import type { Photo } from "../../data.ts";
import { MAX_ZOOM } from "../view/camera.ts";
import { photoBeneath } from "../state/seeing.ts";
import type { MapStore } from "../state/state.ts";
import { FramedPhoto } from "./framed_photo.ts";
import { L, toBounds } from "./leaflet.ts";

type PhotoLayer = L.GridLayer | L.ImageOverlay;

/** Shows the chosen photograph beneath the scene, and the one that it is blended with beneath that. */
export function followPhotos(map: L.Map, store: MapStore): void {
  // A layer that stays is not loaded again, so that a switch between two does not flicker.
  let layers = new Map<Photo, PhotoLayer>();
  store.watch(["photos", "photo", "secondPhoto", "photoOpacity"], (state) => {
    const top = state.photos[state.photo], before = layers;
    const shown = [state.photos[photoBeneath(state)], top].filter(Boolean);
    layers = new Map(shown.map((it) => [it, before.get(it) ?? photoLayer(it).addTo(map)]));
    for (const [photo, layer] of before) if (!layers.has(photo)) layer.remove();
    for (const [photo, layer] of layers) {
      layer.setOpacity(photo === top ? state.photoOpacity : 1).setZIndex(photo === top ? 1 : 0);
    }
  });
}

function photoLayer(
  { url, frame, zooms: [minNativeZoom, maxNativeZoom] = [0, 6] }: Photo,
): PhotoLayer {
  const bounds = toBounds(WHOLE_MAP), options = { className: "photo", pane: "tilePane" };
  if (frame) return new FramedPhoto(url, frame, options);
  return url.includes("{z}")
    ? L.tileLayer(url, {
      ...options,
      bounds,
      minNativeZoom,
      maxNativeZoom,
      minZoom: -2,
      maxZoom: MAX_ZOOM,
    })
    : L.imageOverlay(url, bounds, options);
}

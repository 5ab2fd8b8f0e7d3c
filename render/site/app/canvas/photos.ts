import { WHOLE_MAP } from "../../../../lib/geometry/plane.ts";
import type { Photo } from "../../data.ts";
import { MAX_ZOOM } from "../view/camera.ts";
import type { MapStore } from "../state/state.ts";
import { FramedPhoto } from "./framed_photo.ts";
import { L, toBounds } from "./leaflet.ts";

/** Shows the chosen photograph beneath the scene. */
export function followPhotos(map: L.Map, store: MapStore): void {
  let shown: L.GridLayer | L.ImageOverlay | undefined;
  store.watch(["photos", "photo"], ({ photos, photo }) => {
    shown?.remove();
    shown = photos[photo] && photoLayer(photos[photo]);
    shown?.setOpacity(store.state.photoOpacity).addTo(map);
  });
  store.watch(["photoOpacity"], ({ photoOpacity }) => shown?.setOpacity(photoOpacity));
}

function photoLayer(
  { url, frame, zooms: [minNativeZoom, maxNativeZoom] = [0, 6] }: Photo,
): L.GridLayer | L.ImageOverlay {
  const bounds = toBounds(WHOLE_MAP), options = { className: "photo", pane: "tilePane", zIndex: 1 };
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

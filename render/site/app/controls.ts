/// <reference lib="dom" />

/** The switches for layers and photographs. */

import { WHOLE_MAP } from "../../../lib/geometry/plane.ts";
import { type Layer, LAYERS } from "../../scene/shapes.ts";
import type { Photo } from "../data.ts";
import type { Address } from "./address.ts";
import { byId, element, fill } from "./dom.ts";
import { L, MOST_ZOOM, toBounds } from "./leaflet.ts";
import type { SceneLayer } from "./scene_layer.ts";

const NO_PHOTO = -1;

export class Controls {
  readonly #map: L.Map;
  readonly #scene: SceneLayer;
  readonly #photos: readonly (L.TileLayer | L.ImageOverlay)[];
  readonly #menu = byId<HTMLSelectElement>("photo");
  readonly #opacity = byId<HTMLInputElement>("opacity");

  constructor(map: L.Map, scene: SceneLayer, photos: readonly Photo[], onChange: () => void) {
    this.#map = map;
    this.#scene = scene;
    this.#photos = photos.map(photoLayer);
    byId("photos").hidden = photos.length === 0;
    const names = ["No photograph", ...photos.map(({ name }) => name)];
    fill(
      this.#menu,
      names.map((name, index) => element("option", { value: String(index + NO_PHOTO) }, name)),
    );
    byId("layers").oninput = () => {
      this.#apply();
      onChange();
    };
  }

  get state(): Pick<Address, "hiddenLayers" | "shot"> {
    const shot = Number(this.#menu.value);
    return {
      hiddenLayers: LAYERS.filter((layer) => !switchOf(layer).checked),
      shot: shot === this.#firstShot ? undefined : shot,
    };
  }

  /** Gives a problem, if the photograph does not exist. */
  restore({ hiddenLayers, shot = this.#firstShot }: Address): string | undefined {
    for (const layer of LAYERS) switchOf(layer).checked = !hiddenLayers.includes(layer);
    const exists = shot < this.#photos.length;
    this.#menu.value = String(exists ? shot : this.#firstShot);
    this.#apply();
    return exists ? undefined : `The address has shot=${shot}, but there is no such photograph.`;
  }

  get #firstShot(): number {
    return this.#photos.length > 0 ? 0 : NO_PHOTO;
  }

  #apply(): void {
    this.#scene.setShown(LAYERS.filter((layer) => switchOf(layer).checked));
    this.#photos.forEach((photo, index) => {
      if (index === Number(this.#menu.value)) {
        photo.setOpacity(this.#opacity.valueAsNumber).addTo(this.#map);
      } else photo.remove();
    });
  }
}

function switchOf(layer: Layer): HTMLInputElement {
  return byId(`layer-${layer}`);
}

function photoLayer(
  { url, zooms: [minNativeZoom, maxNativeZoom] = [0, 6] }: Photo,
): L.TileLayer | L.ImageOverlay {
  const bounds = toBounds(WHOLE_MAP), options = { className: "photo", pane: "tilePane", zIndex: 1 };
  return url.includes("{z}")
    ? L.tileLayer(url, {
      ...options,
      bounds,
      minNativeZoom,
      maxNativeZoom,
      minZoom: -2,
      maxZoom: MOST_ZOOM,
    })
    : L.imageOverlay(url, bounds, options);
}

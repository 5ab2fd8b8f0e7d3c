/// <reference lib="dom" />

/** One canvas the size of the window, which is painted anew when asked, or when the map moves. */

import type { Bitmap } from "../lights/bitmap.ts";
import { L } from "./leaflet.ts";

/** More pixels than this for each of the screen's cost time, and show nothing more. */
const MAX_DENSITY = 2;
/** After painting, the page rests this many times as long, so that it goes on answering. */
const REST_RATIO = 3;

type Painter = (bitmap: Bitmap, density: number) => void;

export class LightsLayer {
  readonly #map: L.Map;
  readonly #canvas = document.createElement("canvas");
  /** Leaflet moves and stretches the last picture, until the next is there. */
  readonly #overlay: L.SVGOverlay;
  #painter: Painter | undefined;
  #image: ImageData | undefined;
  #isDue = false;
  #isZooming = false;
  #restsUntil = 0;

  constructor(map: L.Map) {
    this.#map = map;
    // This overlay takes any element, though its type names only SVG.
    this.#overlay = L.svgOverlay(this.#canvas as Element as SVGElement, [[0, 0], [0, 0]], {
      className: "lights",
      pane: "tilePane",
      zIndex: 3,
    });
    map.on("zoomanim", () => this.#isZooming = true);
    map.on("zoomend", () => this.#isZooming = false);
    map.on("move moveend resize", () => this.#request());
  }

  /** Without a painter, the layer leaves the map. */
  show(painter: Painter | undefined): void {
    this.#painter = painter;
    if (painter) this.#request();
    else this.#overlay.remove();
  }

  #request(): void {
    if (this.#isDue || !this.#painter) return;
    this.#isDue = true;
    const paintWhenRested = (): void => {
      const start = performance.now();
      if (start < this.#restsUntil) return void requestAnimationFrame(paintWhenRested);
      this.#isDue = false;
      if (this.#painter && !this.#isZooming) this.#paint(this.#painter);
      const end = performance.now();
      this.#restsUntil = end + REST_RATIO * (end - start);
    };
    requestAnimationFrame(paintWhenRested);
  }

  #paint(painter: Painter): void {
    const map = this.#map, bounds = map.getBounds(), canvas = this.#canvas;
    const density = Math.min(devicePixelRatio, MAX_DENSITY);
    const { x: width, y: height } = map.getSize().multiplyBy(density).round();
    if (width === 0 || height === 0) return;
    if (this.#image?.width !== width || this.#image.height !== height) {
      this.#image = new ImageData(width, height);
      Object.assign(canvas, { width, height });
    }
    const pixels = new Uint32Array(this.#image.data.buffer);
    const left = bounds.getWest(), top = bounds.getNorth();
    const scale = width / (bounds.getEast() - left);
    painter({ pixels, width, height, left, top, scale }, density);
    canvas.getContext("2d")!.putImageData(this.#image, 0, 0);
    this.#overlay.setBounds(bounds).addTo(map);
  }
}

/// <reference lib="dom" />

/** Draws a photograph that may be shifted, scaled and turned, from one image or from its tiles. */

import { boxAround, type Point } from "../../../../lib/geometry/plane.ts";
import type { PhotoFrame } from "../../data.ts";
import { MAX_ZOOM } from "../view/camera.ts";
import { L, toBounds } from "./leaflet.ts";

const SIDE = 256;
const IMAGES_KEPT = 64;

/** An image, and the pixel of its level at which it starts. */
interface Piece {
  readonly url: string;
  readonly left: number;
  readonly top: number;
}

export class FramedPhoto extends L.GridLayer {
  /** From the photograph's pixels to the map's units, with Y downwards. */
  readonly #toMap: DOMMatrix;
  /** The most recently used come last. */
  readonly #images = new Map<string, Promise<HTMLImageElement | undefined>>();

  constructor(readonly url: string, readonly frame: PhotoFrame, options: L.GridLayerOptions) {
    const { width, height, corners: [origin, right, down] } = frame;
    const last: Point = { y: right.y + down.y - origin.y, x: right.x + down.x - origin.x };
    const bounds = toBounds(boxAround([...frame.corners, last]));
    super({ ...options, bounds, tileSize: SIDE, maxZoom: MAX_ZOOM, updateWhenZooming: false });
    this.#toMap = new DOMMatrix([
      (right.x - origin.x) / width,
      (origin.y - right.y) / width,
      (down.x - origin.x) / height,
      (origin.y - down.y) / height,
      origin.x,
      -origin.y,
    ]);
  }

  protected override createTile({ x, y, z }: L.Coords, done: L.DoneCallback): HTMLElement {
    const side = Math.round(SIDE * devicePixelRatio);
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    const toCanvas = new DOMMatrix().scale(side / SIDE).translate(-x * SIDE, -y * SIDE)
      .scale(2 ** z).multiply(this.#toMap);
    const { width, height, tileSize } = this.frame;
    const topLevel = Math.ceil(Math.log2(Math.max(width, height)));
    // The coarsest level that is about as fine as the screen.
    const spare = Math.round(-Math.log2(Math.hypot(toCanvas.a, toCanvas.b)) - 0.25);
    const halvings = tileSize ? Math.min(topLevel, Math.max(0, spare)) : 0;
    const fromLevel = toCanvas.scale(2 ** halvings);
    const pieces = tileSize
      ? this.#piecesUnder(fromLevel.inverse(), side, topLevel - halvings, 2 ** halvings)
      : [{ url: this.url, left: 0, top: 0 }];

    Promise.all(pieces.map(({ url }) => this.#load(url))).then((images) => {
      const context = canvas.getContext("2d")!;
      context.setTransform(fromLevel);
      images.forEach((image, i) =>
        image && context.drawImage(image, pieces[i].left, pieces[i].top)
      );
      done(undefined, canvas);
    });
    return canvas;
  }

  #piecesUnder(toLevel: DOMMatrix, side: number, level: number, reduction: number): Piece[] {
    const size = this.frame.tileSize!;
    const { minX, minY, maxX, maxY } = boxAround(
      [[0, 0], [side, 0], [0, side], [side, side]].map(([x, y]) =>
        toLevel.transformPoint({ x, y })
      ),
    );
    const range = (from: number, to: number, pixels: number): number[] => {
      const first = Math.max(0, Math.floor(from / size));
      const end = Math.ceil(Math.min(to, pixels / reduction) / size);
      return Array.from({ length: end - first }, (_, i) => first + i);
    };
    const startOf = (index: number): number => Math.max(0, index * size - 1);
    return range(minY, maxY, this.frame.height).flatMap((row) =>
      range(minX, maxX, this.frame.width).map((column) => ({
        url: L.Util.template(this.url, { level, column, row }),
        left: startOf(column),
        top: startOf(row),
      }))
    );
  }

  #load(src: string): Promise<HTMLImageElement | undefined> {
    const images = this.#images;
    const loaded = images.get(src) ?? new Promise((resolve) => {
      const image = Object.assign(new Image(), { src });
      image.decode().then(() => resolve(image), () => resolve(undefined));
    });
    images.delete(src);
    images.set(src, loaded);
    if (images.size > IMAGES_KEPT) images.delete(images.keys().next().value!);
    return loaded;
  }
}

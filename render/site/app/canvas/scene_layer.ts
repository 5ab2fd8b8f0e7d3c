/// <reference lib="dom" />

/** Draws the scene onto canvas tiles, in slices so short that the page never stops answering. */

import Flatbush from "npm:flatbush@4.7.0";
import {
  type Box,
  boxAround,
  contains,
  cornersOf,
  WHOLE_MAP,
} from "../../../../lib/geometry/plane.ts";
import { buildLayer, partIn, pixelRect } from "../../../scene/build.ts";
import type { Drawable } from "../../../scene/drawable.ts";
import { boundsOf, FULL_SIZE, type Layer, LAYERS, type Shape } from "../../../scene/shapes.ts";
import { MAX_ZOOM } from "../view/camera.ts";
import { L, toBounds } from "./leaflet.ts";
import { CASING_REACH, encase, paint, prepare } from "./paint.ts";

const TILE_SIZE = 256;
const SLICE_MILLISECONDS = 16;
const SHAPES_PER_STEP = 250;

interface Tile {
  readonly canvas: HTMLCanvasElement;
  readonly coords: L.Coords;
  /** Tells Leaflet that it may drop the tiles that stood in for this one. */
  announce?: () => void;
}

interface IndexedLayer {
  readonly shapes: readonly Shape[];
  readonly index: Flatbush | undefined;
}

export class SceneLayer extends L.GridLayer {
  #netlist: Drawable | undefined;
  /** The part of the map that `#layers` is built for, and what is drawn there. */
  #window: { readonly box: Box; readonly part: Drawable } | undefined;
  #shown: readonly Layer[] = LAYERS;
  #isOverPhoto = false;
  readonly #layers = new Map<Layer, IndexedLayer>();
  readonly #tiles = new Map<HTMLElement, Tile>();
  /** The tiles that wait, each with the rest of its drawing. */
  readonly #queue = new Map<Tile, Iterator<void>>();
  /** The tiles share this, since each is finished before the next begins. */
  readonly #draft = document.createElement("canvas")
    .getContext("2d", { willReadFrequently: true })!;
  readonly #nextSlice = new MessageChannel();
  #isWorking = false;

  constructor() {
    super({
      bounds: toBounds(WHOLE_MAP),
      minZoom: -2,
      maxZoom: MAX_ZOOM,
      className: "scene",
      zIndex: 2,
      updateWhenZooming: false,
    });
    this.#nextSlice.port1.onmessage = () => this.#work();
    this.on("tileunload", ({ tile }) => {
      this.#queue.delete(this.#tiles.get(tile)!);
      this.#tiles.delete(tile);
    });
  }

  override onAdd(map: L.Map): this {
    // Between whole zooms Leaflet stretches tiles, so they are drawn again at their new size.
    map.on(
      "zoomend",
      () =>
        this.#redraw((tile) => tile.canvas.width !== this.#sideOf(tile) && this.#isCurrent(tile)),
    );
    // Even with no tile in view, the map must come to say that it is not busy.
    this.#setWorking(true);
    return super.onAdd(map);
  }

  setNetlist(netlist: Drawable): void {
    this.#netlist = netlist;
    this.#window = undefined;
    this.#redraw(() => true);
  }

  setShown(layers: readonly Layer[]): void {
    if (layers.join() === this.#shown.join()) return;
    this.#shown = layers;
    this.#redraw(() => true);
  }

  setOverPhoto(isOverPhoto: boolean): void {
    if (isOverPhoto === this.#isOverPhoto) return;
    this.#isOverPhoto = isOverPhoto;
    this.#redraw(() => true);
  }

  protected override createTile(coords: L.Coords, done: L.DoneCallback): HTMLElement {
    const canvas = document.createElement("canvas");
    const tile = { canvas, coords, announce: (): void => done(undefined, canvas) };
    this.#tiles.set(canvas, tile);
    this.#enqueue(tile);
    return canvas;
  }

  #redraw(needsIt: (tile: Tile) => boolean): void {
    for (const tile of this.#tiles.values()) if (needsIt(tile)) this.#enqueue(tile);
  }

  #enqueue(tile: Tile): void {
    this.#queue.set(tile, this.#draw(tile));
    if (!this.#isWorking) this.#setWorking(true);
  }

  #setWorking(isWorking: boolean): void {
    this.#isWorking = isWorking;
    this._map.getContainer().ariaBusy = String(isWorking);
    if (isWorking) this.#nextSlice.port2.postMessage(undefined);
  }

  #work(): void {
    const deadline = performance.now() + SLICE_MILLISECONDS;
    for (const [tile, steps] of this.#queue) {
      while (!steps.next().done) if (performance.now() > deadline) return this.#setWorking(true);
      this.#queue.delete(tile);
    }
    this.#setWorking(false);
  }

  #isCurrent({ coords }: Tile): boolean {
    return coords.z === Math.round(this._map.getZoom());
  }

  #sideOf(tile: Tile): number {
    const stretch = this.#isCurrent(tile) ? 2 ** (this._map.getZoom() - tile.coords.z) : 1;
    return Math.round(TILE_SIZE * Math.max(1, stretch) * devicePixelRatio);
  }

  /** Draws aside, so that the old picture stays until the new one is whole. */
  *#draw(tile: Tile): Generator<void> {
    const { canvas } = tile, box = boxOfTile(tile), { left, top, right, bottom } = pixelRect(box);
    const side = this.#sideOf(tile), scale = side / (right - left);
    const context = clear(this.#draft, side);
    context.setTransform(scale, 0, 0, scale, -left * scale, -top * scale);
    prepare(context);
    const screenPixel = (right - left) / side * devicePixelRatio;
    const reach = this.#isOverPhoto ? CASING_REACH * screenPixel : 0;
    if (this.#netlist) this.#cover(box, this.#netlist);

    for (const layer of this.#netlist ? this.#shown : []) {
      if (!this.#layers.has(layer)) yield* this.#index(layer);
      const { shapes, index } = this.#layers.get(layer)!;
      const found = index?.search(
        left - reach,
        top - reach,
        Math.min(FULL_SIZE, right) + reach,
        Math.min(FULL_SIZE, bottom) + reach,
      );
      const inOrder = Uint32Array.from(found ?? []).sort();
      for (let i = 0; i < inOrder.length; i++) {
        const shape = shapes[inOrder[i]];
        paint(context, this.#isOverPhoto ? encase(context, shape, screenPixel) : shape, scale);
        if ((i + 1) % SHAPES_PER_STEP > 0) continue;
        // A canvas only records until it is read. Reading makes it paint now, within this slice.
        context.getImageData(0, 0, 1, 1);
        yield;
      }
    }
    clear(canvas.getContext("2d")!, side).drawImage(context.canvas, 0, 0);
    tile.announce?.();
    tile.announce = undefined;
    yield;
  }

  /** A new netlist is first built for just the tiles that are there, so that an edit shows soon. */
  #cover(wanted: Box, netlist: Drawable): void {
    const window = this.#window;
    if (window && cornersOf(wanted).every((it) => contains(window.box, it))) return;
    const corners = [...this.#tiles.values()].flatMap((it) => cornersOf(boxOfTile(it)));
    const box = boxAround(window ? [...corners, ...cornersOf(WHOLE_MAP)] : corners);
    this.#window = { box, part: partIn(box, netlist) };
    this.#layers.clear();
  }

  *#index(layer: Layer): Generator<void> {
    const shapes = buildLayer(this.#window!.part, layer);
    yield;
    const index = shapes.length > 0 ? new Flatbush(shapes.length) : undefined;
    for (const shape of shapes) {
      const { left, top, right, bottom } = boundsOf(shape);
      index!.add(left, top, right, bottom);
    }
    index?.finish();
    this.#layers.set(layer, { shapes, index });
    yield;
  }
}

/** Makes a canvas an empty square. It keeps its memory if it has that size already. */
function clear(context: CanvasRenderingContext2D, side: number): CanvasRenderingContext2D {
  const { canvas } = context;
  if (canvas.width !== side || canvas.height !== side) canvas.width = canvas.height = side;
  context.resetTransform();
  context.clearRect(0, 0, side, side);
  return context;
}

function boxOfTile({ coords: { x, y, z } }: Tile): Box {
  const side = TILE_SIZE / 2 ** z;
  return { minY: -(y + 1) * side, minX: x * side, maxY: -y * side, maxX: (x + 1) * side };
}

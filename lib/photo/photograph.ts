/** Reads any part of a placed photograph, at any scale. It loads `sharp`. */

import sharp from "npm:sharp@0.35.6";
import {
  cornersOfView,
  type Grid,
  type Patch,
  pixelAt,
  pointAt,
  resample,
  type View,
  viewOf,
} from "../find/picture.ts";
import { cornersOfPhoto } from "../geometry/photo_place.ts";
import { type Box, boxAround, grow, type Orientation, type Point } from "../geometry/plane.ts";
import { Failure } from "../io/failure.ts";
import { shapeOf, storedCorners, TILE_SIZE } from "./image.ts";
import type { Photograph } from "./open_image.ts";

interface Tile {
  readonly bytes: Uint8Array;
  readonly width: number;
  readonly height: number;
}

export interface CutOptions {
  readonly pixelsPerUnit: number;
  /** A cell's orientation, which is undone. Without it, the picture lies as on the map. */
  readonly orientation?: Orientation;
}

const KEPT_TILES = 96, JPEG_QUALITY = 88;
/** What lies beyond the photograph's edge. */
const BLANK = 128;
/** A level serves a view that is a little finer than itself. */
const MAX_ENLARGEMENT = 1.05;

export class PhotoReader {
  /** Where the stored pixels lie on the map. */
  readonly view: View;
  /** The one that was used last comes last. */
  readonly #tiles = new Map<string, Promise<Tile>>();
  readonly #levels: number;

  constructor(readonly photograph: Photograph) {
    const { size, place } = photograph, { width, height } = size;
    const [origin, right, down] = storedCorners(size, cornersOfPhoto(place, shapeOf(size)));
    const [across, along] = [stepOf(origin, right, width), stepOf(origin, down, height)];
    this.view = { origin, right: across, down: along, width, height };
    this.#levels = Math.ceil(Math.log2(Math.max(width, height)));
  }

  /** The picture of a box, as a JPEG in colour. */
  async cut(box: Box, { pixelsPerUnit, orientation }: CutOptions): Promise<Uint8Array> {
    const channels = 3, view = viewOf(box, pixelsPerUnit, orientation), { width, height } = view;
    const patch = await this.read(view, channels);
    const planes = [0, 1, 2].map((channel) => resample(patch, channel).values);
    const bytes = new Uint8Array(width * height * channels)
      .map((_, i) => Math.round(planes[i % channels][Math.floor(i / channels)]));
    return await sharp(bytes, { raw: { width, height, channels } })
      .jpeg({ quality: JPEG_QUALITY }).toBuffer();
  }

  /** The pixels beneath a view of the map, from the coarsest level that is fine enough. */
  async read(view: View, channels: 1 | 3 = 1): Promise<Patch> {
    const { right } = within(this.view, view);
    const wanted = Math.floor(Math.log2(Math.hypot(right.x, right.y) * MAX_ENLARGEMENT));
    const halvings = Math.max(0, Math.min(wanted, this.#levels));
    const level = this.#levelOf(halvings), local = within(level, view);
    const { minX, minY, maxX, maxY } = grow(boxAround(cornersOfView(local)), 2);
    const left = Math.floor(minX), width = Math.ceil(maxX) - left;
    const top = Math.floor(minY), height = Math.ceil(maxY) - top;
    const bytes = new Uint8Array(width * height * channels).fill(BLANK);

    const side = this.photograph.tiles ? TILE_SIZE : Math.max(level.width, level.height);
    await Promise.all(
      spansOf(top, Math.min(top + height, level.height), side).flatMap((row) =>
        spansOf(left, Math.min(left + width, level.width), side).map(async (column) => {
          const tile = await this.#tile(halvings, column.index, row.index, channels);
          for (let y = row.from; y < row.to; y++) {
            const start = (y - row.start) * tile.width + column.from - column.start;
            bytes.set(
              tile.bytes.subarray(start * channels, (start + column.to - column.from) * channels),
              ((y - top) * width + column.from - left) * channels,
            );
          }
        })
      ),
    );
    const origin = { y: local.origin.y - top, x: local.origin.x - left };
    return { bytes, width, channels, view: { ...local, origin } };
  }

  #levelOf(halvings: number): View {
    const { origin, width: fullWidth, height: fullHeight } = this.view, factor = 2 ** halvings;
    const width = Math.ceil(fullWidth / factor), height = Math.ceil(fullHeight / factor);
    // Tiles are halved exactly, and a whole image is squeezed into whole pixels.
    const [x, y] = this.photograph.tiles
      ? [factor, factor]
      : [fullWidth / width, fullHeight / height];
    const right = stepOf(origin, pointAt(this.view, x, 0));
    return { origin, right, down: stepOf(origin, pointAt(this.view, 0, y)), width, height };
  }

  #tile(halvings: number, column: number, row: number, channels: number): Promise<Tile> {
    const key = [halvings, column, row, channels].join();
    const tile = this.#tiles.get(key) ?? this.#decode(halvings, column, row, channels);
    this.#tiles.delete(key);
    this.#tiles.set(key, tile);
    if (this.#tiles.size > KEPT_TILES) this.#tiles.delete(this.#tiles.keys().next().value!);
    return tile;
  }

  async #decode(halvings: number, column: number, row: number, channels: number): Promise<Tile> {
    const { path, tiles } = this.photograph, { width, height } = this.#levelOf(halvings);
    const image = tiles
      ? sharp(`${tiles.folder}/${this.#levels - halvings}/${column}_${row}.${tiles.format}`)
      : sharp(path, { failOn: "error" }).resize(width, height, { fit: "fill" });
    try {
      const { data, info } = await image.removeAlpha().toColourspace(channels > 1 ? "srgb" : "b-w")
        .raw().toBuffer({ resolveWithObject: true });
      return { bytes: data, width: info.width, height: info.height };
    } catch (error) {
      const reason = (error as Error).message.split("\n")[0];
      throw new Failure(`Cannot read the photograph "${path}": ${reason}`);
    }
  }
}

function stepOf(from: Point, to: Point, steps = 1): Point {
  return { y: (to.y - from.y) / steps, x: (to.x - from.x) / steps };
}

/** A view of the map, counted in the pixels of a grid. */
function within(grid: Grid, view: View): View {
  const [origin, right, down] = [[0, 0], [1, 0], [0, 1]]
    .map(([x, y]) => pixelAt(grid, pointAt(view, x, y)));
  return { ...view, origin, right: stepOf(origin, right), down: stepOf(origin, down) };
}

/** The share of one tile in a range of pixels. Its own pixels begin at `start`. */
interface Span {
  readonly index: number;
  readonly start: number;
  readonly from: number;
  readonly to: number;
}

function spansOf(first: number, end: number, side: number): Span[] {
  const spans: Span[] = [];
  for (let from = Math.max(0, first); from < end; from = spans.at(-1)!.to) {
    const index = Math.floor(from / side), to = Math.min(end, (index + 1) * side);
    // Tiles overlap by a pixel.
    spans.push({ index, start: Math.max(0, index * side - 1), from, to });
  }
  return spans;
}

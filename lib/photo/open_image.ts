/** Decides whether a browser gets an image as it is, or in tiles. */

import type { PhotoPlace } from "../geometry/photo_place.ts";
import { listed } from "../util/messages.ts";
import { attempt, Failure } from "../io/failure.ts";
import { clearProgress } from "../io/terminal.ts";
import { importOnDemand } from "../on_demand.ts";
import { extensionOf, IMAGE_TYPES, type ImageSize } from "./image.ts";
import { TileCache, type Tiles } from "./tile_cache.ts";
import { NoSharp } from "./with_sharp.ts";

/** Up to this size, a browser shows a whole image at once. */
const MAX_PIXELS_WHOLE = 2048 * 2048;
const KINDS = [...IMAGE_TYPES.keys(), "tif", "tiff"];

export interface OpenImage {
  /** Missing where the header does not tell. */
  readonly size?: ImageSize;
  readonly tiles?: Tiles;
}

/** An image that a project places on its map. */
export interface Photograph extends OpenImage {
  readonly name: string;
  readonly path: string;
  readonly size: ImageSize;
  readonly place: PhotoPlace;
}

/** Hears how the opening of photographs goes. */
export interface PhotoListener {
  /** Something works less well than it could. */
  onNotice(notice: string): void;
  onProgress(label: string, share: number): void;
}

/** The cache lies in `folder`, which is empty or ends with a separator. */
export async function openImage(
  path: string,
  folder: string,
  listener: PhotoListener,
): Promise<OpenImage> {
  const extension = extensionOf(path), isShowable = IMAGE_TYPES.has(extension);
  const cache = attempt(`Cannot read the photograph "${path}"`, () => {
    Deno.openSync(path).close();
    return new TileCache(path, folder);
  });
  if (!KINDS.includes(extension)) {
    throw new Failure(
      `A browser cannot show the photograph "${path}": save it as ${listed(KINDS, "or")}`,
    );
  }
  const cached = cache.find();
  // Tiles that were cut before ranges were stretched may be black.
  const mayBeDeep = extension === "png" || !isShowable;
  if (cached && (cached.isRangeChecked || !mayBeDeep)) return { size: cached, tiles: cached };

  const measuring = await importOnDemand<typeof import("./measure.ts")>("lib/photo/measure.ts")
    .catch(() => undefined);
  const size = measuring?.measureImage(path);
  if (size?.isCutShort) throw new Failure(`The photograph "${path}" is cut short: copy it again`);
  const isLarge = size && size.width * size.height > MAX_PIXELS_WHOLE && extension !== "svg";
  if (isShowable && !isLarge && !size?.isDeep) return { size };
  try {
    const tiles = await cache.make((share) => listener.onProgress(`Tiling ${path}`, share));
    return { size: tiles, tiles };
  } catch (error) {
    if (error instanceof NoSharp && cached) return { size: cached, tiles: cached };
    if (!(error instanceof NoSharp && isShowable)) throw error;
    if (!isLarge) return { size };
    listener.onNotice(`${error.message}. Until then it is shown whole, which is slow`);
    return { size };
  } finally {
    clearProgress();
  }
}

/** For a photograph that is to keep its shape. */
export function sizeOf({ size }: OpenImage, path: string): ImageSize {
  if (size) return size;
  throw new Failure(`The photograph "${path}" is damaged, or is not the image that its name says`);
}

/** Finds the photographs of some projects and those that are named apart, and the files that show them. */

import type { Photo } from "../../render/site/data.ts";
import { cornersOfPhoto, fillingPlace, type PhotoPlace } from "../geometry/photo_place.ts";
import { type Point, tidy } from "../geometry/plane.ts";
import { isPhotoUrl } from "../photo/url.ts";
import type { PhotoEntry } from "../project/photos.ts";
import { attempt, Failure } from "../io/failure.ts";
import { pathFrom } from "../io/paths.ts";
import { shellWord } from "../io/terminal.ts";
import {
  extensionOf,
  IMAGE_TYPES,
  type ImageSize,
  shapeOf,
  storedCorners,
  TILE_SIZE,
  tilesByLevel,
  upright,
} from "../photo/image.ts";
import {
  type OpenImage,
  openImage,
  type Photograph,
  type PhotoListener,
  sizeOf,
} from "../photo/open_image.ts";
import { TOP } from "../query/module_ids.ts";
import type { Project } from "./project.ts";

export interface PhotoFiles {
  readonly photos: Photo[];
  /** Those that a project places. They come first among `photos`. */
  readonly placed: readonly Photograph[];
  /** From a path in the site to the file on the disk. Nothing else is ever copied or served. */
  readonly files: Map<string, string>;
}

interface Found extends PhotoFiles {
  readonly id: string;
}

/** Sides that differ by less than this share look square. */
const SQUARE_ENOUGH = 0.01;
const STRETCHED = cornersOfPhoto(fillingPlace(1), 1);

/**
 * The photographs of the netlist with this `id`. `loose` has those that no project places: each
 * name, and its path or URL. They belong to the top.
 */
export async function findPhotos(
  projects: readonly Project[],
  loose: ReadonlyMap<string, string>,
  listener: PhotoListener,
  id = TOP,
): Promise<PhotoFiles> {
  const placed = await openPhotographs(projects, listener);
  const found: Found = { photos: [], placed, files: new Map(), id };
  for (const photograph of placed) {
    const { name, path, size, place } = photograph;
    const shown = addImage(path, photograph, cornersOfPhoto(place, shapeOf(size)), found);
    found.photos.push({ name, ...shown, place });
  }
  for (const [name, path] of id === TOP ? loose : []) {
    const read = <T>(operation: () => T): T =>
      attempt(`Cannot read the photograph "${path}"`, operation);
    if (isPhotoUrl(path)) {
      found.photos.push({ name, url: path });
    } else if (read(() => Deno.statSync(path)).isDirectory) {
      found.photos.push({ name, ...read(() => addTiles(path, nextPlace(found), found.files)) });
    } else {
      const image = await openImage(path, "", listener);
      const { url, frame } = addImage(path, image, STRETCHED, found);
      if (image.size && !isSquare(image.size)) listener.onNotice(stretchNotice(path));
      found.photos.push({ name, url, ...image.tiles && { frame } });
    }
  }
  return found;
}

/** Large ones are cut into tiles, unless that has been done. */
export async function openPhotographs(
  projects: readonly Project[],
  listener: PhotoListener,
): Promise<Photograph[]> {
  const photographs: Photograph[] = [];
  for (const { folder, settings } of projects) {
    for (const entry of settings.photos) {
      const path = pathFrom(folder, entry.path.value),
        image = await openImage(path, folder, listener);
      const size = sizeOf(image, path);
      photographs.push({ ...image, name: entry.name, path, size, place: placeOf(entry, size) });
    }
  }
  return photographs;
}

/** The place that is written down for a new photograph. */
export function firstPlaceOf(size: ImageSize): PhotoPlace {
  const place = fillingPlace(shapeOf(size));
  return { ...place, width: tidy(place.width) };
}

function placeOf({ place }: PhotoEntry, size: ImageSize): PhotoPlace {
  const filling = fillingPlace(shapeOf(size));
  const { corner = filling.corner, width = filling.width, rotation = 0, mirrored } = place;
  return { corner, width, rotation, ...mirrored && { mirrored } };
}

function nextPlace({ photos, id }: Found): string {
  return `${id === TOP ? "photos" : `photos-${id}`}/${photos.length}`;
}

function isSquare(size: ImageSize): boolean {
  return Math.abs(shapeOf(size) - 1) < SQUARE_ENOUGH;
}

function stretchNotice(path: string): string {
  return `"${path}" is not square, and is stretched over the map. ` +
    `To keep its shape, make a project: nlconv init DIR ${shellWord(path)}`;
}

function addImage(
  path: string,
  { size, tiles }: OpenImage,
  corners: readonly Point[],
  found: Found,
): Pick<Photo, "url" | "frame"> {
  const place = nextPlace(found);
  const frameOf = (size: ImageSize): Photo["frame"] & object => ({
    width: size.width,
    height: size.height,
    corners: storedCorners(size, corners),
  });
  if (!tiles) {
    const url = `${place}.${extensionOf(path)}`;
    found.files.set(url, path);
    // A browser turns a whole image upright by itself.
    return { url, frame: size && frameOf(upright(size)) };
  }
  for (const tile of tilesByLevel(tiles).flat()) {
    found.files.set(`${place}/${tile}`, `${tiles.folder}/${tile}`);
  }
  const url = `${place}/{level}/{column}_{row}.${tiles.format}`;
  return { url, frame: { ...frameOf(tiles), tileSize: TILE_SIZE } };
}

function addTiles(
  folder: string,
  place: string,
  files: PhotoFiles["files"],
): Pick<Photo, "url" | "zooms"> {
  const namesIn = (path: string, pattern: RegExp): string[] =>
    Array.from(Deno.readDirSync(path), ({ name }) => name).filter((name) => pattern.test(name))
      .sort();
  const tiles = namesIn(folder, /^\d+$/).flatMap((z) =>
    namesIn(`${folder}/${z}`, /^\d+$/).flatMap((y) =>
      namesIn(`${folder}/${z}/${y}`, /^\d+\.\w+$/).map((x) => `${z}/${y}/${x}`)
    )
  ).filter((tile) => IMAGE_TYPES.has(extensionOf(tile)));
  if (tiles.length === 0) {
    throw new Failure(`The photograph "${folder}" has no tiles named {z}/{y}/{x}.png or .jpg`);
  }

  for (const tile of tiles) files.set(`${place}/${tile}`, `${folder}/${tile}`);
  const zooms = [...new Set(tiles.map((tile) => parseInt(tile)))];
  const suffix = tiles[0].slice(tiles[0].indexOf("."));
  return { url: `${place}/{z}/{y}/{x}${suffix}`, zooms: [Math.min(...zooms), Math.max(...zooms)] };
}

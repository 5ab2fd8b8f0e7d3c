/** Finds the photographs of a command's projects and of `--photo`, and the files that show them. */

import type { Photo } from "../../../render/site/data.ts";
import { cornersOfPhoto, fillingPlace, type PhotoPlace } from "../../geometry/photo_place.ts";
import type { Point } from "../../geometry/plane.ts";
import { safeUrl } from "../../names/links.ts";
import type { PhotoEntry } from "../../project/photos.ts";
import type { Command } from "../flags/command.ts";
import { attempt, Failure, UsageError } from "../io/failure.ts";
import { say } from "../io/terminal.ts";
import type { PhotoFiles } from "../outputs/output.ts";
import {
  extensionOf,
  IMAGE_TYPES,
  type ImageSize,
  shapeOf,
  storedCorners,
  TILE_SIZE,
  tilesByLevel,
  upright,
} from "./image.ts";
import { type OpenImage, openImage, sizeOf } from "./open_image.ts";

/** Sides that differ by less than this share look square. */
const SQUARE_ENOUGH = 0.01;
const STRETCHED = cornersOfPhoto(fillingPlace(1), 1);

/** `tell` gets each notice. */
export async function findPhotos(command: Command, tell = say): Promise<PhotoFiles> {
  const found: PhotoFiles = { photos: [], files: new Map() };
  const notify = (notice: string | undefined): void => {
    if (notice && !command.jsonDiagnostics) tell(`nlconv: ${notice}.`);
  };
  const open = async (path: string, folder: string): Promise<OpenImage> => {
    const image = await openImage(path, folder, command.jsonDiagnostics);
    notify(image.drawback);
    return image;
  };

  for (const { folder, settings } of command.projects ?? []) {
    for (const entry of settings.photos) {
      const path = pathOfPhoto(entry, folder), image = await open(path, folder);
      const size = sizeOf(image, path), place = placeOf(entry, size);
      const shown = addImage(path, image, cornersOfPhoto(place, shapeOf(size)), found);
      found.photos.push({ name: entry.name, ...shown, place });
    }
  }
  for (const [name, path] of command.photos) {
    const read = <T>(operation: () => T): T =>
      attempt(`Cannot read the photograph "${path}"`, operation);
    if (path.includes("{z}") || /^https?:\/\//i.test(path)) {
      found.photos.push({ name, url: checkUrl(path) });
    } else if (read(() => Deno.statSync(path)).isDirectory) {
      found.photos.push({ name, ...read(() => addTiles(path, nextPlace(found), found.files)) });
    } else {
      const image = await open(path, ""), { url, frame } = addImage(path, image, STRETCHED, found);
      notify(image.size && stretchNotice(path, image.size));
      found.photos.push({ name, url, ...image.tiles && { frame } });
    }
  }
  return found;
}

export function pathOfPhoto({ path }: PhotoEntry, folder: string): string {
  return /^([/\\]|[a-z]:)/i.test(path.value) ? path.value : folder + path.value;
}

function placeOf({ place }: PhotoEntry, size: ImageSize): PhotoPlace {
  const filling = fillingPlace(shapeOf(size));
  const { corner = filling.corner, width = filling.width, rotation = 0 } = place;
  return { corner, width, rotation };
}

function nextPlace({ photos }: PhotoFiles): string {
  return `photos/${photos.length}`;
}

function stretchNotice(path: string, size: ImageSize): string | undefined {
  if (Math.abs(shapeOf(size) - 1) < SQUARE_ENOUGH) return undefined;
  return `"${path}" is not square, and --photo stretches it over the map. ` +
    `To keep its shape, make a project: nlconv --init DIR ${path}`;
}

function checkUrl(url: string): string {
  const slots = new Set(url.match(/\{[^}]*\}/g));
  const isTemplate = ["{z}", "{y}", "{x}"].every((slot) => slots.delete(slot));
  slots.delete("{s}");
  if (safeUrl(url) && slots.size === 0 && (isTemplate || !url.includes("{"))) return url;
  throw new UsageError(
    `--photo takes an image's URL, or a template with {z}, {y} and {x}, not "${url}"`,
  );
}

function addImage(
  path: string,
  { size, tiles }: OpenImage,
  corners: readonly Point[],
  found: PhotoFiles,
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

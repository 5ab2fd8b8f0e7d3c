/** `--photo`: finds out what each path is, and which files the site shows for it. */

import type { Photo } from "../../../render/site/data.ts";
import { safeUrl } from "../../names/links.ts";
import { listed } from "../../util/messages.ts";
import { attempt, Failure, UsageError } from "../io/failure.ts";

export const IMAGE_TYPES: ReadonlyMap<string, string> = new Map([
  ["avif", "image/avif"],
  ["gif", "image/gif"],
  ["jpeg", "image/jpeg"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["svg", "image/svg+xml"],
  ["webp", "image/webp"],
]);

export interface PhotoFiles {
  readonly photos: Photo[];
  /** From a path in the site to the file on the disk. Nothing else is ever copied or served. */
  readonly files: Map<string, string>;
}

export function findPhotos(paths: ReadonlyMap<string, string>): PhotoFiles {
  const photoFiles: PhotoFiles = { photos: [], files: new Map() };
  for (const [name, path] of paths) {
    const isUrl = path.includes("{z}") || /^https?:\/\//i.test(path);
    const place = `photos/${photoFiles.photos.length}`;
    const found = isUrl ? { url: checkUrl(path) } : attempt(
      `Cannot read the photograph "${path}"`,
      () => (Deno.statSync(path).isDirectory ? addTiles : addImage)(path, place, photoFiles.files),
    );
    photoFiles.photos.push({ name, ...found });
  }
  return photoFiles;
}

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1).toLowerCase();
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

function addImage(path: string, place: string, files: PhotoFiles["files"]): Pick<Photo, "url"> {
  if (!IMAGE_TYPES.has(extensionOf(path))) {
    throw new Failure(
      `A browser cannot show the photograph "${path}": save it as ${
        listed([...IMAGE_TYPES.keys()], "or")
      }`,
    );
  }
  Deno.openSync(path).close();
  const url = `${place}.${extensionOf(path)}`;
  files.set(url, path);
  return { url };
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

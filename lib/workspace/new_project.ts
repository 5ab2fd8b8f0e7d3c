/** Makes a project of photographs, or of a Deroute tracing and its photograph. */

import { basename, resolve } from "node:path";
import { Failure } from "../io/failure.ts";
import { importOnDemand } from "../on_demand.ts";
import type { ImageSize } from "../photo/image.ts";
import { openImage, type PhotoListener, sizeOf } from "../photo/open_image.ts";
import { starterFiles } from "../project/starter.ts";
import { NewFolder } from "./new_folder.ts";
import { firstPlaceOf } from "./photos.ts";

/** At a `png-scale` of 1, a wire is 5 pixels wide in a picture of this size. */
const FULL_PICTURE = 16_384, MAX_SCALE = 6;

export interface NewProject {
  readonly folder: string;
  readonly photos: readonly string[];
  readonly tracing?: string;
  /** The one layer of the tracing to take. */
  readonly layer?: string;
}

type CopiedPhoto = ImageSize & { readonly path: string };

/** Gives the importer's summary, a line each. */
export async function makeProject(
  { folder: path, photos: sources, tracing, layer }: NewProject,
  listener: PhotoListener,
): Promise<readonly string[]> {
  const title = basename(resolve(path));
  const importer = tracing &&
    await (await importOnDemand<typeof import("./tracing.ts")>("lib/workspace/tracing.ts"))
      .openTracing(tracing);
  using folder = new NewFolder(path, sources.concat(tracing ?? []));
  const photos: CopiedPhoto[] = [];
  for (const source of sources) {
    const name = folder.copy(source), copy = folder.path + name;
    const image = await openImage(copy, folder.path, listener).catch((error) => {
      // The copy is about to be removed, so a refusal names the file that was given.
      if (error instanceof Failure) error.message = error.message.replace(copy, () => source);
      throw error;
    });
    const { width, height, orientation } = sizeOf(image, source);
    photos.push({ width, height, orientation, path: name });
  }
  const { files, summary } = importer
    ? importer({ title, layer, photo: photos[0] })
    : { files: emptyProject(title, photos), summary: [] };
  for (const [name, text] of files) folder.write(name, text);
  folder.keep();
  return summary;
}

function emptyProject(title: string, photos: readonly CopiedPhoto[]): Map<string, string> {
  const side = photos[0] ? Math.max(photos[0].width, photos[0].height) : FULL_PICTURE;
  return starterFiles({
    title,
    scale: Number(Math.min(MAX_SCALE, FULL_PICTURE / side).toPrecision(1)),
    photos: photos.map((photo) => ({ path: photo.path, place: firstPlaceOf(photo) })),
  });
}

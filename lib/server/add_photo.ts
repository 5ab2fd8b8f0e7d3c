/** Takes a photograph that the page sends into a project. */

import { applyEdits } from "../edit/apply.ts";
import { attempt, Failure, failureOf } from "../io/failure.ts";
import { statIfThere } from "../io/paths.ts";
import { changesBetween, type FileChange, saveChanges } from "../io/save.ts";
import { LIMITS } from "../limits.ts";
import { extensionOf } from "../photo/image.ts";
import { openImage, type PhotoListener, sizeOf } from "../photo/open_image.ts";
import { CACHE_FOLDER } from "../photo/tile_cache.ts";
import { photoAddition } from "../project/add_photo.ts";
import { PROJECT_FILE } from "../project/name.ts";
import type { PlacedPhoto } from "../project/photos.ts";
import { listed, quote, withCommas } from "../util/messages.ts";
import { firstPlaceOf } from "../workspace/photos.ts";
import type { Project } from "../workspace/project.ts";
import { PHOTO_EXTENSIONS } from "../../render/site/data.ts";

/** A file as it arrives. */
export interface Upload {
  readonly name: string;
  readonly content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const EMPTY_PROJECT = "{\n}\n";

/** Stores a sound image in a folder, under a name that is free. Anything else leaves nothing. */
export async function receivePhoto(
  { name, content }: Upload,
  folder: string,
  listener: PhotoListener,
  maxBytes: number = LIMITS.uploadBytes,
): Promise<PlacedPhoto> {
  checkName(name);
  const cache = folder + CACHE_FOLDER, hadCache = statIfThere(cache) !== undefined;
  const { file, path } = attempt(`Cannot write ${quote(name)}`, () => createFree(folder, name));
  try {
    await fill(file, { name, content }, maxBytes);
    const image = await openImage(folder + path, folder, listener);
    return { path, place: firstPlaceOf(sizeOf(image, name)) };
  } catch (error) {
    Deno.removeSync(folder + path);
    if (!hadCache && statIfThere(cache)) Deno.removeSync(cache, { recursive: true });
    if (error instanceof Failure) error.message = error.message.replace(folder + path, () => name);
    throw error;
  }
}

/** Saves a photograph's entry in the project file, which is made if the folder has none. */
export async function enterPhoto(photo: PlacedPhoto, project: Project): Promise<FileChange[]> {
  const file = project.file ?? { name: project.folder + PROJECT_FILE, content: EMPTY_PROJECT };
  const changes = changesBetween([file], applyEdits([file], photoAddition(file, photo)));
  if (project.file) {
    await saveChanges(changes);
  } else {
    const create = (): void => Deno.writeFileSync(file.name, changes[0].after, { createNew: true });
    attempt(`Cannot write "${file.name}"`, create);
  }
  return changes;
}

function checkName(name: string): void {
  if (/^\.|[/\\:\p{Cc}]/u.test(name)) {
    throw new Failure(`${quote(name)} is not a plain file name: rename the photograph`);
  }
  if (!name.includes(".") || !PHOTO_EXTENSIONS.includes(extensionOf(name))) {
    throw new Failure(`Cannot add ${quote(name)}: save it as ${listed(PHOTO_EXTENSIONS, "or")}`);
  }
}

/** Makes `die.jpg`, or else `die-2.jpg`, and so on. */
function createFree(folder: string, name: string): { file: Deno.FsFile; path: string } {
  for (let number = 1;; number++) {
    const path = number === 1 ? name : name.replace(/\.\w+$/, `-${number}$&`);
    try {
      return { file: Deno.openSync(folder + path, { write: true, createNew: true }), path };
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
    }
  }
}

/** Closes the file once its content is on the disk. */
async function fill(file: Deno.FsFile, { name, content }: Upload, maxBytes: number): Promise<void> {
  let size = 0;
  try {
    for await (const chunk of content) {
      size += chunk.length;
      if (size > maxBytes) break;
      for (let done = 0; done < chunk.length;) done += await file.write(chunk.subarray(done));
    }
    await file.sync();
  } catch (error) {
    throw failureOf(`Cannot receive ${quote(name)}`, error);
  } finally {
    file.close();
  }
  if (size <= maxBytes) return;
  throw new Failure(
    `${quote(name)} has more than ${withCommas(maxBytes)} bytes. ` +
      `Copy it to the project's folder, and list it in ${PROJECT_FILE}`,
  );
}

/** Outputs that are many files. Nothing is deleted, and a file with the right content is not touched. */

import { Buffer } from "node:buffer";
import type { OutputFile } from "../../../render/output_file.ts";
import { TemporaryFile } from "../../io/destination.ts";
import { attempt, Failure } from "../../io/failure.ts";
import { folderOf, statIfThere } from "../../io/paths.ts";

/** Fails now if the folder could not be made or written. Makes nothing. */
export function checkFolder(folder: string): void {
  attempt(`Cannot write in "${folder}"`, () => {
    let existing = folder, info: Deno.FileInfo | undefined;
    while (!(info = statIfThere(existing))) {
      const parent = folderOf(existing.replace(/[/\\]+$/, "")) || ".";
      if (parent === existing) throw new Deno.errors.NotFound();
      existing = parent;
    }
    if (!info.isDirectory) throw new Failure(`Cannot write in "${folder}": it is not a folder`);
    new TemporaryFile(folder, `${existing}/`).discard();
  });
}

export async function writeFolder(folder: string, files: AsyncIterable<OutputFile>): Promise<void> {
  /** For each subfolder, whether this run made it. Then it holds nothing to compare with. */
  const isNew = new Map<string, boolean>();
  for await (const { path, bytes } of files) {
    const place = `${folder}/${path}`, parent = folderOf(place);
    attempt(`Cannot write "${place}"`, () => {
      if (!isNew.has(parent)) {
        isNew.set(parent, !statIfThere(parent));
        Deno.mkdirSync(parent, { recursive: true });
      }
      if (!isNew.get(parent) && holds(place, bytes)) return;
      const temporary = new TemporaryFile(place, place);
      temporary.write(bytes);
      temporary.commit();
    });
  }
}

/** Whether a file is there with exactly this content. */
export function holds(path: string, bytes: Uint8Array): boolean {
  try {
    return Buffer.compare(Deno.readFileSync(path), bytes) === 0;
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return false;
    throw error;
  }
}

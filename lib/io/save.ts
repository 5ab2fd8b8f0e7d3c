/** Writes edited inputs back. This is the only code that changes a user's netlist on the disk. */

import { type Input, isSameContent } from "../source/decode.ts";
import { listed } from "../util/messages.ts";
import { checkWritable, followLinks, TemporaryFile, withCleanUp } from "./destination.ts";
import { attempt, Failure } from "./failure.ts";

/** A file as it was read, and as it is to be. */
export interface FileChange {
  readonly path: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** The files that differ between inputs that were read from the disk and the same after edits. */
export function changesBetween(inputs: readonly Input[], edited: readonly Input[]): FileChange[] {
  const bytesOf = ({ content }: Input): Uint8Array =>
    typeof content === "string" ? new TextEncoder().encode(content) : content;
  return inputs.flatMap((input, index) =>
    isSameContent(input.content, edited[index].content)
      ? []
      : { path: input.name, before: bytesOf(input), after: bytesOf(edited[index]) }
  );
}

/** Changes all of the files or none. It refuses if one is no longer as it was read. */
export function saveChanges(changes: readonly FileChange[]): Promise<void> {
  // Nothing in here waits, so a signal is handled only when all files are in place.
  return withCleanUp(() => {
    changes.forEach(checkUnchanged);
    // The way back is written first too, so that a full disk cannot prevent it.
    const staged = changes.map((change) => ({
      change,
      edited: stage(change.path, change.after),
      backup: changes.length > 1 ? stage(change.path, change.before) : undefined,
    }));
    let done = 0;
    try {
      for (const { change, edited } of staged) {
        edited.commit(() => checkUnchanged(change));
        done++;
      }
    } catch (error) {
      const stuck = staged.slice(0, done).filter(({ backup }) => !restore(backup!));
      if (stuck.length === 0) throw error;
      const names = listed(stuck.map(({ change }) => `"${change.path}"`), "and");
      throw new Failure(`${(error as Error).message}. The change to ${names} could not be undone`);
    }
  });
}

/** False if it fails, so that the other files are still put back. */
function restore(backup: TemporaryFile): boolean {
  try {
    backup.commit();
    return true;
  } catch {
    return false;
  }
}

function checkUnchanged({ path, before }: FileChange): void {
  const now = attempt(`Cannot change "${path}"`, () => {
    if (Deno.statSync(path).isFile) return Deno.readFileSync(path);
    throw new Failure(`Cannot change "${path}": it is not a plain file`);
  });
  if (!isSameContent(now, before)) {
    throw new Failure(`"${path}" has changed since it was read, so no file was changed`);
  }
}

function stage(path: string, content: Uint8Array): TemporaryFile {
  checkWritable(path);
  const file = attempt(
    `Cannot write "${path}"`,
    () => new TemporaryFile(path, followLinks(path), Deno.statSync(path).mode),
  );
  file.write(content);
  file.flush();
  return file;
}

/** Writes edited inputs back. This is the only code that changes a user's netlist on the disk. */

import { basename, dirname, relative, resolve } from "node:path";
import { type Input, isSameContent } from "../source/decode.ts";
import { listed } from "../util/messages.ts";
import { writeAll } from "./blocking.ts";
import { retryWhileBusy, withCleanUp } from "./destination.ts";
import { attempt, Failure } from "./failure.ts";
import { Journal, type JournalRecord } from "./journal.ts";

const SIGNAL_MILLISECONDS = 5;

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

/**
 * Changes all of the files or none. It refuses if one is no longer as it was read.
 *
 * Each file is written in place, since a new one would lack its owner, hard links and extended
 * attributes. Journals make that safe from a kill or a power cut.
 */
export function saveChanges(changes: readonly FileChange[]): Promise<void> {
  return withCleanUp(async () => {
    try {
      // Nothing in here waits, so a signal is handled only when all files are whole.
      saveAtOnce(changes);
    } finally {
      // A signal that came meanwhile gets its turn before the caller goes on.
      await new Promise((resolve) => setTimeout(resolve, SIGNAL_MILLISECONDS));
    }
  });
}

/** Replaces a file's content, and returns once that is on the disk. */
export function overwrite(path: string, content: Uint8Array): void {
  using file = Deno.openSync(path, { write: true });
  writeAll(file, content);
  file.truncateSync(content.length);
  file.syncSync();
}

function saveAtOnce(changes: readonly FileChange[]): void {
  for (const change of changes) {
    checkUnchanged(change);
    whenFree(change, () => Deno.openSync(change.path, { write: true }).close());
  }
  using open = new DisposableStack();
  const journals: Journal[] = [], begun = new Set<FileChange>();
  try {
    for (const { folder, record, path } of journalsFor(changes)) {
      attempt(`Cannot write "${path}"`, () => {
        const journal = open.use(new Journal(folder, { createNew: true }));
        if (journal.isGone) throw new Failure(`Another nlconv is at work on "${path}": try again`);
        journals.push(journal);
        journal.write(record);
      });
    }
    for (const change of changes) {
      whenFree(change, () => {
        // If someone else has written the file, it is theirs and must not be put back.
        begun.delete(change);
        checkUnchanged(change);
        begun.add(change);
        overwrite(change.path, change.after);
      });
    }
  } catch (error) {
    const stuck = [...begun].filter((change) => !restore(change));
    if (stuck.length === 0) throw error;
    // The journals stay, since they may hold the only whole copy.
    journals.length = 0;
    const names = listed(stuck.map(({ path }) => `"${path}"`), "and");
    throw new Failure(
      `${(error as Error).message}. The change to ${names} could not be undone, ` +
        "so the next run will finish the save",
    );
  } finally {
    for (const journal of journals) journal.remove();
  }
}

/** What to record in each folder, with one of its files to name in a message. */
function journalsFor(
  changes: readonly FileChange[],
): { folder: string; record: JournalRecord; path: string }[] {
  const placed = changes.map((it) => ({ ...it, real: Deno.realPathSync(resolve(it.path)) }));
  const byFolder = Map.groupBy(placed, ({ real }) => dirname(real));
  const id = crypto.randomUUID(), folders = [...byFolder.keys()].sort();
  return folders.map((folder) => {
    const own = byFolder.get(folder)!;
    const files = own.map(({ real, before, after }) => ({ name: basename(real), before, after }));
    const record = { id, folders: folders.map((it) => relative(folder, it)), files };
    return { folder, record, path: own[0].path };
  });
}

/** False if it fails, so that the other files are still put back. */
function restore(change: FileChange): boolean {
  const { path, before } = change;
  try {
    whenFree(change, () => {
      if (!isSameContent(Deno.readFileSync(path), before)) overwrite(path, before);
    });
    return true;
  } catch {
    return false;
  }
}

function whenFree({ path }: FileChange, write: () => void): void {
  attempt(`Cannot write "${path}"`, () => retryWhileBusy(write));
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

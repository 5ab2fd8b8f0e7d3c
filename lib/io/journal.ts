/**
 * The record of a save that is under way, from which a later run can finish it. Each folder of the
 * save has one for its own files. No file changes until all are whole, and none is removed until
 * all files are whole. So a save needs finishing only if every one of its journals is there.
 */

import { Buffer } from "node:buffer";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { writeAll } from "./blocking.ts";
import { JOURNAL_NAME } from "./paths.ts";

export interface JournalRecord {
  /** This is the same in all the journals of a save. */
  readonly id: string;
  /** All the folders of the save, from this one. */
  readonly folders: readonly string[];
  readonly files: readonly JournalEntry[];
}

export interface JournalEntry {
  readonly name: string;
  readonly before: Uint8Array;
  readonly after: Uint8Array;
}

/** The first line. The contents follow it, and then a checksum. */
interface Header extends Omit<JournalRecord, "files"> {
  readonly files: readonly { name: string; before: number; after: number }[];
}

const CHECKSUM_BYTES = 4, LINE_FEED = 0x0a;

/** An open journal. It is locked, so a save that is still running is not taken for a dead one. */
export class Journal {
  readonly path: string;
  readonly #file: Deno.FsFile;

  /** It waits for a process that has the journal open. */
  constructor(readonly folder: string, { createNew }: { createNew: boolean }) {
    this.path = join(folder, JOURNAL_NAME);
    this.#file = Deno.openSync(this.path, { read: true, write: true, createNew, mode: 0o600 });
    ifSupported(() => this.#file.lockSync(true));
  }

  /** True if the process that was waited for has removed it. */
  get isGone(): boolean {
    return this.#file.statSync().nlink === 0;
  }

  /** Returns once the record is on the disk. */
  write({ id, folders, files }: JournalRecord): void {
    const sizes = files.map((it) => ({ ...it, before: it.before.length, after: it.after.length }));
    const header = Buffer.from(
      `${JSON.stringify({ id, folders, files: sizes } satisfies Header)}\n`,
    );
    let checksum = 0;
    for (const part of [header, ...files.flatMap(({ before, after }) => [before, after])]) {
      writeAll(this.#file, part);
      if (part.length > 0) checksum = crc32(part, checksum);
    }
    const trailer = Buffer.alloc(CHECKSUM_BYTES);
    trailer.writeUInt32BE(checksum);
    writeAll(this.#file, trailer);
    this.#file.syncSync();
    ifSupported(() => {
      using folder = Deno.openSync(this.folder);
      folder.syncSync();
    });
  }

  /** Gives nothing if the record was not written to its end. */
  read(): JournalRecord | undefined {
    const bytes = Buffer.alloc(this.#file.statSync().size), end = bytes.length - CHECKSUM_BYTES;
    for (let done = 0, count; (count = this.#file.readSync(bytes.subarray(done)));) done += count;
    if (end <= 0 || crc32(bytes.subarray(0, end)) !== bytes.readUInt32BE(end)) return undefined;
    let offset = bytes.indexOf(LINE_FEED) + 1;
    const header: Header = JSON.parse(bytes.toString("utf8", 0, offset));
    const take = (length: number): Uint8Array => bytes.subarray(offset, offset += length);
    const files = header.files.map((it) => ({
      ...it,
      before: take(it.before),
      after: take(it.after),
    }));
    return { ...header, files };
  }

  remove(): void {
    Deno.removeSync(this.path);
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}

/** Some network drives have no locks, and Windows cannot flush a folder. */
function ifSupported(operation: () => void): void {
  try {
    operation();
  } catch {
    // The journal is still of use.
  }
}

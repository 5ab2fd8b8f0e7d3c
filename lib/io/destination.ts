/** Where an output goes. A file is written beside its place and renamed, so it is never half there. */

import { pause, writeAll } from "./blocking.ts";
import { attempt, Failure } from "./failure.ts";
import { folderOf, followLinks, statIfThere } from "./paths.ts";
import { clearProgress, STANDARD_STREAM, writeUnlessClosed } from "./terminal.ts";

export interface Destination {
  /** False once nobody is reading. */
  write(content: string | Uint8Array): boolean;
  /** Puts what was written in its place. */
  commit(): void;
}

/** The signals that ask a program to stop, with the exit status that a shell gives each. */
const EXIT_CODES: readonly (readonly [Deno.Signal, number])[] = [
  ["SIGHUP", 129],
  ["SIGINT", 130],
  ["SIGQUIT", 131],
  ["SIGTERM", 143],
  ["SIGBREAK", 149],
];
/** The waits, in milliseconds, for another program to let go of a file. About a second in all. */
const BUSY_WAITS = [10, 20, 40, 80, 160, 320, 400];
/** These name a stream that is already open, even where a plain file is behind it. */
const OPEN_STREAM = /^\/(dev\/(stderr$|fd\/)|proc\/)/;

const temporaryFiles = new Set<TemporaryFile>();
let temporaryCount = 0;
let isListening = false;
/** What a signal does in place of ending the process. */
let stopWork: ((exitCode: number) => void) | undefined;

/** Fails now if writing would fail later, and leaves no trace. */
export function checkWritable(path: string): void {
  attempt(`Cannot write "${path}"`, () => {
    const info = statIfThere(path);
    if (info?.isDirectory) throw new Failure(`Cannot write "${path}": it is a folder`);
    if (isDirect(path, info)) return;
    // Renaming would replace even a file that is protected against writing.
    if (info) Deno.openSync(path, { write: true }).close();
    new TemporaryFile(path, followLinks(path)).discard();
  });
}

export function openDestination(path: string): Destination {
  if (path === STANDARD_STREAM) return directly("standard output", Deno.stdout, () => {});
  return attempt(`Cannot write "${path}"`, () => {
    const info = statIfThere(path);
    if (!isDirect(path, info)) return new TemporaryFile(path, followLinks(path), info?.mode);
    const file = Deno.openSync(path, { append: true });
    return directly(`"${path}"`, file, () => file.close());
  });
}

/**
 * Runs `work`. However it ends, by a failure or by a signal, no temporary file is left behind. With
 * `onSignal`, a signal only tells the work to stop, and which exit status to give.
 */
export async function withCleanUp<T>(
  work: () => T | Promise<T>,
  onSignal?: (exitCode: number) => void,
): Promise<T> {
  listenToSignals();
  const outer = stopWork;
  stopWork = onSignal;
  try {
    return await work();
  } finally {
    stopWork = outer;
    cleanUp();
  }
}

function cleanUp(): void {
  clearProgress();
  for (const temporary of temporaryFiles) temporary.discard();
}

/** The listeners stay for good. A signal that came just before one was removed would be lost. */
function listenToSignals(): void {
  if (isListening) return;
  isListening = true;
  for (const [signal, code] of EXIT_CODES) {
    listen(signal, () => {
      if (stopWork) return stopWork(code);
      cleanUp();
      Deno.exit(code);
    });
  }
  // Unheard, the signal for a file over its quota kills the process. Heard, the write just fails.
  listen("SIGXFSZ", () => {});
}

function listen(signal: Deno.Signal, listener: () => void): void {
  try {
    Deno.addSignalListener(signal, listener);
  } catch {
    // This system lacks the signal.
  }
}

/** On Windows, a virus scanner or an indexer holds a new file for a moment. */
export function retryWhileBusy(operation: () => void): void {
  for (const wait of Deno.build.os === "windows" ? BUSY_WAITS : []) {
    try {
      return operation();
    } catch (error) {
      // Access is denied, or there is a sharing or a lock violation.
      if (!/\(os error (5|32|33)\)/.test(String(error))) throw error;
      pause(wait);
    }
  }
  operation();
}

export class TemporaryFile implements Destination {
  readonly #path: string;
  readonly #file: Deno.FsFile;
  #isOpen = true;

  /** `name` is for messages. `mode` is that of the file to be replaced. */
  constructor(readonly name: string, readonly place: string, readonly mode?: number | null) {
    this.#path = `${folderOf(place)}.nlconv-${Deno.pid}-${Date.now()}-${temporaryCount++}.part`;
    this.#file = Deno.openSync(this.#path, { write: true, createNew: true });
    temporaryFiles.add(this);
  }

  write(content: string | Uint8Array): boolean {
    attempt(`Cannot write "${this.name}"`, () => writeAll(this.#file, content));
    return true;
  }

  commit(): void {
    attempt(`Cannot write "${this.name}"`, () => {
      this.#close();
      if (this.mode && Deno.build.os !== "windows") {
        Deno.chmodSync(this.#path, this.mode & 0o777);
      }
      retryWhileBusy(() => Deno.renameSync(this.#path, this.place));
    });
    temporaryFiles.delete(this);
  }

  discard(): void {
    temporaryFiles.delete(this);
    this.#close();
    if (statIfThere(this.#path)) retryWhileBusy(() => Deno.removeSync(this.#path));
  }

  #close(): void {
    if (this.#isOpen) this.#file.close();
    this.#isOpen = false;
  }
}

/** Devices and pipes cannot be renamed over. */
function isDirect(path: string, info: Deno.FileInfo | undefined): boolean {
  return info !== undefined && (!info.isFile || OPEN_STREAM.test(path));
}

function directly(
  name: string,
  writer: Pick<Deno.FsFile, "writeSync">,
  commit: () => void,
): Destination {
  return {
    write: (content) => attempt(`Cannot write ${name}`, () => writeUnlessClosed(writer, content)),
    commit,
  };
}

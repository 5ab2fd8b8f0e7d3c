/** Where an output goes. A file is written beside its place and renamed, so it is never half there. */

import { attempt, Failure } from "./failure.ts";
import { clearProgress, STANDARD_STREAM, writeAll, writeUnlessClosed } from "./terminal.ts";

export interface Destination {
  /** False once nobody is reading. */
  write(content: string | Uint8Array): boolean;
  /** Puts what was written in its place. */
  commit(): void;
}

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;
const MOST_LINKS = 40;
/** These name a stream that is already open, even where a plain file is behind it. */
const OPEN_STREAM = /^\/(dev\/(stderr$|fd\/)|proc\/)/;

const temporaryFiles = new Set<TemporaryFile>();
let temporaryCount = 0;

export function statIfThere(path: string): Deno.FileInfo | undefined {
  try {
    return Deno.statSync(path);
  } catch (error) {
    if (error instanceof Deno.errors.NotFound) return undefined;
    throw error;
  }
}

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

/** Runs `work`. However it ends, by a failure or by a signal, no temporary file is left behind. */
export async function withCleanUp(work: () => void | Promise<void>): Promise<void> {
  const cleanUp = (): void => {
    clearProgress();
    for (const temporary of temporaryFiles) temporary.discard();
  };
  const listeners = Object.entries(EXIT_CODES).map((
    [signal, code],
  ): [string, () => void] => [signal, () => {
    cleanUp();
    Deno.exit(code);
  }]);
  // Unheard, the signal for a file over its quota kills the process. Heard, the write just fails.
  // This listener stays, since Deno writes its own caches on the way out.
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGXFSZ", () => {});
  const usable = listeners.filter(([signal]) => Deno.build.os !== "windows" || signal === "SIGINT");
  for (const [signal, listener] of usable) Deno.addSignalListener(signal as Deno.Signal, listener);
  try {
    await work();
  } finally {
    cleanUp();
    for (const [signal, listener] of usable) {
      Deno.removeSignalListener(signal as Deno.Signal, listener);
    }
  }
}

/** The file that a path leads to, even if it is not there yet. A link to it stays a link. */
export function followLinks(path: string): string {
  for (let count = 0; count < MOST_LINKS; count++) {
    let target: string;
    try {
      target = Deno.readLinkSync(path);
    } catch {
      break;
    }
    path = /^([/\\]|[a-z]:)/i.test(target) ? target : folderOf(path) + target;
  }
  return path;
}

/** With its final separator, or empty for the current folder. */
export function folderOf(path: string): string {
  const separator = Deno.build.os === "windows" ? /[^/\\]*$/ : /[^/]*$/;
  return path.replace(separator, "");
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

  /** Waits until the content is on the disk, so that no crash can leave an empty file in place. */
  flush(): void {
    attempt(`Cannot write "${this.name}"`, () => this.#file.syncSync());
  }

  commit(): void {
    attempt(`Cannot write "${this.name}"`, () => {
      this.#close();
      if (this.mode && Deno.build.os !== "windows") {
        Deno.chmodSync(this.#path, this.mode & 0o777);
      }
      Deno.renameSync(this.#path, this.place);
    });
    temporaryFiles.delete(this);
  }

  discard(): void {
    temporaryFiles.delete(this);
    this.#close();
    if (statIfThere(this.#path)) Deno.removeSync(this.#path);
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

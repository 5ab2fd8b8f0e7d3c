/** Reads and writes that wait, even on a stream that another program has made non-blocking. */

/** A file or a standard stream. */
export type Writer = Pick<Deno.FsFile, "writeSync">;

const RETRY_MILLISECONDS = 1;
/** POSIX promises that a pipe takes this much whole or not at all. */
const ATOMIC_BYTES = 512;
const NEWLINE = 10;
const NOTHING = new Uint8Array(0);

/** Stops the thread. No signal handler runs meanwhile. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Repeats a read or a write until its stream is ready. */
export function whenReady<T>(operation: () => T): T {
  while (true) {
    try {
      return operation();
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      pause(RETRY_MILLISECONDS);
    }
  }
}

/** Writes every byte once, however slow the reader is. */
export function writeAll(writer: Writer, content: string | Uint8Array): void {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  const write = writer === Deno.stdout && Deno.build.os !== "windows"
    ? standardOutputWriter()
    : (rest: Uint8Array): number => whenReady(() => writer.writeSync(rest));
  for (let done = 0; done < bytes.length;) done += write(bytes.subarray(done));
}

/**
 * Deno buffers standard output by lines, and a write that would block does not say how much it
 * took, so repeating it would repeat output. Two kinds of short piece leave no doubt: whole lines
 * are not taken at all, and part of a line stays in the buffer until the next write.
 */
function standardOutputWriter(): (bytes: Uint8Array) => number {
  const isTerminal = Deno.stdout.isTerminal();
  return (bytes) => {
    const start = bytes.subarray(0, ATOMIC_BYTES);
    // A terminal may take a part of anything, so there each line break goes alone.
    const end = isTerminal ? start.indexOf(NEWLINE) || 1 : start.lastIndexOf(NEWLINE) + 1;
    const piece = end > 0 ? start.subarray(0, end) : start;
    if (piece.at(-1) === NEWLINE) return whenReady(() => Deno.stdout.writeSync(piece));
    try {
      return Deno.stdout.writeSync(piece);
    } catch (error) {
      if (!wouldBlock(error)) throw error;
      whenReady(() => Deno.stdout.writeSync(NOTHING));
      return piece.length;
    }
  };
}

function wouldBlock(error: unknown): boolean {
  return error instanceof Error && error.name === "WouldBlock";
}

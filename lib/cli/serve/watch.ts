/**
 * Notices saves by looking at the files' times and sizes. Unlike the system's notifications, that
 * survives saving by renaming, folders that a checkout replaces, and network drives.
 */

const POLL_MILLISECONDS = 50, SETTLE_MILLISECONDS = 25;

/** Starts from how the files are now. Gives a function that waits for their next settled change. */
export function watch(paths: readonly string[]): () => Promise<void> {
  let known = fingerprint(paths);
  return async () => {
    while (fingerprint(paths) === known) await sleep(POLL_MILLISECONDS);
    // An editor may empty or remove a file first, or save it twice.
    for (let now; (now = fingerprint(paths)) !== known; await sleep(SETTLE_MILLISECONDS)) {
      known = now;
    }
  };
}

function fingerprint(paths: readonly string[]): string {
  return paths.map((path) => {
    try {
      const { ino, size, mtime, ctime } = Deno.statSync(path);
      return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
    } catch {
      return "missing";
    }
  }).join(";");
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

const POLL_MILLISECONDS = 50, SETTLE_MILLISECONDS = 25;

/**
 * Notices changes by looking at times and sizes. Unlike the system's notifications, that survives
 * saving by renaming, folders that a checkout replaces, and network drives.
 */
export class Watcher {
  readonly #stamps = new Map<string, string>();

  /** Call this before reading the file or listing the folder, or a change could slip between. */
  add(path: string): void {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  }

  hasChanged(): boolean {
    return this.#stamps.entries().some(([path, stamp]) => stampOf(path) !== stamp);
  }

  /** Waits for a change, and then for quiet: an editor may empty a file first, or save it twice. */
  async settledChange(): Promise<void> {
    while (!this.hasChanged()) await sleep(POLL_MILLISECONDS);
    do {
      for (const path of this.#stamps.keys()) this.#stamps.set(path, stampOf(path));
      await sleep(SETTLE_MILLISECONDS);
    } while (this.hasChanged());
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtime, ctime } = Deno.statSync(path);
    return [ino, size, mtime?.getTime(), ctime?.getTime()].join();
  } catch {
    return "missing";
  }
}

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/// <reference lib="dom" />

/** A token bucket: it allows a burst of calls at once, and then one in each interval. */
export class RateLimit {
  #spent = 0;

  /** `onRefill` is the moment to try again what was refused. */
  constructor(
    readonly burst: number,
    readonly milliseconds: number,
    readonly onRefill: () => void,
  ) {}

  /** Whether a call may be made now. If so, it is counted. */
  take(): boolean {
    if (this.#spent === this.burst) return false;
    if (this.#spent++ === 0) this.#refillLater();
    return true;
  }

  #refillLater(): void {
    setTimeout(() => {
      if (--this.#spent > 0) this.#refillLater();
      this.onRefill();
    }, this.milliseconds);
  }
}

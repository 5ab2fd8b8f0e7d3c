/** Runs jobs on workers and on this thread, and gives their results in order. */

import { LIMITS } from "../../lib/limits.ts";
import { readFont, readResvgWasm } from "../assets.ts";
import type { GlyphCache } from "./glyphs.ts";
import { type Job, type ResultOf, runJob } from "./jobs.ts";
import type { Rasteriser } from "./paint.ts";
import { glyphCacheOf, startRasteriser, type Toolkit } from "./resvg.ts";
import type { Answer } from "./worker.ts";

/** How drawing is spread over threads. It never changes a byte of the result. */
export interface DrawOptions {
  /** The most threads that draw, the caller's included. By default one for each core, up to 8. */
  readonly jobs?: number;
  /** Called as the work goes on, with the share that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Each worker has its own heap and its own resvg, so this keeps memory modest on a large machine. */
const MAX_DEFAULT_THREADS = 8;
/** A worker has its next jobs waiting, so that it never idles while this thread is busy. */
const JOBS_PER_WORKER = 3;
/** How far the pool may run ahead of the result that is due, in jobs for each thread. */
const LEAD_PER_THREAD = 4;

let toolkit: Promise<Toolkit> | undefined;

async function loadToolkit(): Promise<Toolkit> {
  const [wasm, font] = await Promise.all([readResvgWasm(), readFont()]);
  return { wasm: new WebAssembly.Module(wasm), font };
}

/** The workers to start, beside this thread. */
export function workerCount({ jobs }: DrawOptions): number {
  const count = jobs ?? Math.min(navigator.hardwareConcurrency, MAX_DEFAULT_THREADS);
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.jobs) {
    throw new RangeError(`The count of jobs is 1 to ${LIMITS.jobs}, not ${count}`);
  }
  return count - 1;
}

export class Pool {
  readonly #threads: Thread[] = [];
  readonly glyphCache: GlyphCache;

  private constructor(readonly toolkit: Toolkit, readonly rasterise: Rasteriser) {
    this.glyphCache = glyphCacheOf(toolkit);
  }

  static async start(): Promise<Pool> {
    const loaded = await (toolkit ??= loadToolkit());
    return new Pool(loaded, await startRasteriser(loaded));
  }

  /** Starts workers until there are this many. */
  startWorkers(workers: number, script = new URL("./worker.ts", import.meta.url)): void {
    while (this.#threads.length < workers) this.#threads.push(new Thread(script, this.toolkit));
  }

  /**
   * This thread draws too, whenever the result that is due has not come. It takes jobs only as fast
   * as the results are used, so few of either are in memory.
   */
  async *run<J extends Job>(jobs: Iterable<J>): AsyncGenerator<ResultOf<J>> {
    const source = jobs[Symbol.iterator](), tickets: Ticket[] = [];
    const take = (): J | undefined =>
      tickets.length < LEAD_PER_THREAD * (this.#threads.length + 1)
        ? source.next().value
        : undefined;
    while (true) {
      for (const thread of this.#threads) {
        while (thread.load < JOBS_PER_WORKER) {
          const job = take();
          if (!job) break;
          tickets.push(thread.run(job));
        }
      }
      const own = tickets[0]?.isSettled ? undefined : take();
      if (own) {
        tickets.push({ isSettled: true, result: runJob(own, this.rasterise) });
        // This allows a turn of the event loop, in which workers' answers and Ctrl-C are noticed.
        await new Promise((resolve) => setTimeout(resolve));
      } else if (tickets.length > 0) {
        yield await tickets.shift()!.result as ResultOf<J>;
      } else {
        return;
      }
    }
  }

  close(): void {
    for (const thread of this.#threads) thread.close();
  }
}

/** A job's result, or the promise of it. */
interface Ticket {
  isSettled: boolean;
  readonly result: unknown;
}

class Thread {
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<unknown>[] = [];
  #failure: Error | undefined;

  constructor(script: URL, toolkit: Toolkit) {
    this.#worker = new Worker(script, { type: "module" });
    this.#worker.onmessage = ({ data }: MessageEvent<Answer>) =>
      "failure" in data ? this.#fail(data.failure) : this.#waiting.shift()?.resolve(data.result);
    this.#worker.onmessageerror = () => this.#fail("its answer could not be read");
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message);
    };
    this.#worker.postMessage(toolkit);
  }

  get load(): number {
    return this.#waiting.length;
  }

  run(job: Job): Ticket {
    if (this.#failure) throw this.#failure;
    const answer = Promise.withResolvers<unknown>();
    const ticket = { isSettled: false, result: answer.promise };
    // A failure is thrown in its turn. Until then it must not count as unhandled.
    answer.promise.catch(() => {}).then(() => ticket.isSettled = true);
    this.#waiting.push(answer);
    this.#worker.postMessage(job);
    return ticket;
  }

  close(): void {
    this.#worker.terminate();
  }

  #fail(reason: string): void {
    this.#failure = new Error(`A drawing worker died: ${reason.split("\n")[0]}`);
    for (const answer of this.#waiting.splice(0)) answer.reject(this.#failure);
  }
}

/** Runs jobs on workers, or on this thread, and gives their results in order. */

import { LIMITS } from "../../lib/limits.ts";
import { readFont, readResvgWasm } from "../assets.ts";
import { type Job, type ResultOf, runJob } from "./jobs.ts";
import { startRasteriser, type Toolkit } from "./resvg.ts";

/** How drawing is spread over threads. It never changes a byte of the result. */
export interface DrawOptions {
  /** The most workers to start. By default one for each core, up to 8. With 1, none is started. */
  readonly jobs?: number;
  /** Called as the work goes on, with the share that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

/** Each worker holds about 70 MB, and past this many the main thread cannot feed them. */
const MOST_DEFAULT_WORKERS = 8;
/** A worker has its next job waiting, so that it never idles while this thread is busy. */
const JOBS_PER_WORKER = 2;
/** How far the pool may run ahead of the result that is due, in jobs for each worker. */
const LEAD_PER_WORKER = 4;

let toolkit: Promise<Toolkit> | undefined;

async function loadToolkit(): Promise<Toolkit> {
  const [wasm, font] = await Promise.all([readResvgWasm(), readFont()]);
  return { wasm: new WebAssembly.Module(wasm), font };
}

/** The workers to start: 0 where this thread should do the work itself. */
export function workerCount({ jobs }: DrawOptions): number {
  const count = jobs ?? Math.min(navigator.hardwareConcurrency, MOST_DEFAULT_WORKERS);
  if (!Number.isInteger(count) || count < 1 || count > LIMITS.jobs) {
    throw new RangeError(`The count of jobs is 1 to ${LIMITS.jobs}, not ${count}`);
  }
  return count === 1 ? 0 : count;
}

export class Pool {
  readonly #threads: Thread[];

  private constructor(readonly toolkit: Toolkit, workers: number, script: URL) {
    this.#threads = Array.from({ length: workers }, () => new Thread(script, toolkit));
  }

  static async start(
    workers: number,
    script = new URL("./worker.ts", import.meta.url),
  ): Promise<Pool> {
    return new Pool(await (toolkit ??= loadToolkit()), workers, script);
  }

  /** Takes jobs only as fast as the results are used, so few of either are in memory. */
  async *run<J extends Job>(jobs: Iterable<J>): AsyncGenerator<ResultOf<J>> {
    if (this.#threads.length === 0) return yield* this.#runHere(jobs);
    const source = jobs[Symbol.iterator]();
    const results: Promise<unknown>[] = [];
    const fill = (): void => {
      while (results.length < LEAD_PER_WORKER * this.#threads.length) {
        const thread = this.#threads.reduce((a, b) => b.load < a.load ? b : a);
        if (thread.load >= JOBS_PER_WORKER) return;
        const { done, value } = source.next();
        if (done) return;
        const result = thread.run(value).then((value) => (fill(), value));
        // It is awaited in its turn; until then a failure must not count as unhandled.
        result.catch(() => {});
        results.push(result);
      }
    };
    for (fill(); results.length > 0; fill()) yield await results.shift() as ResultOf<J>;
  }

  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  async *#runHere<J extends Job>(jobs: Iterable<J>): AsyncGenerator<ResultOf<J>> {
    const rasterise = await startRasteriser(this.toolkit);
    for (const job of jobs) {
      yield runJob(job, rasterise);
      // A turn of the event loop, in which Ctrl-C can be noticed.
      await new Promise((resolve) => setTimeout(resolve));
    }
  }
}

class Thread {
  readonly #worker: Worker;
  readonly #waiting: PromiseWithResolvers<unknown>[] = [];
  #failure: Error | undefined;

  constructor(script: URL, toolkit: Toolkit) {
    this.#worker = new Worker(script, { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#waiting.shift()?.resolve(data);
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

  run(job: Job): Promise<unknown> {
    if (this.#failure) return Promise.reject(this.#failure);
    const answer = Promise.withResolvers<unknown>();
    this.#waiting.push(answer);
    this.#worker.postMessage(job);
    return answer.promise;
  }

  close(): void {
    this.#worker.terminate();
  }

  #fail(reason: string): void {
    this.#failure = new Error(`A drawing worker died: ${reason.split("\n")[0]}`);
    for (const answer of this.#waiting.splice(0)) answer.reject(this.#failure);
  }
}

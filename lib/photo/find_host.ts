/** Gives a search the pixels of a photograph, and workers for its jobs. */

import type { Host } from "../find/host.ts";
import type { Jobs } from "../find/jobs.ts";
import { cornersOfView, type Patch, pixelAt, type View } from "../find/picture.ts";
import { type Box, boxAround, centreOf, contains } from "../geometry/plane.ts";
import type { Order } from "./find_worker.ts";
import type { Photograph } from "./open_image.ts";
import { PhotoReader } from "./photograph.ts";

interface Thread {
  readonly worker: Worker;
  readonly waiting: PromiseWithResolvers<unknown>[];
}

/** While a worker is busy, its next patch is read. */
const ITEMS_PER_WORKER = 2;

export class WorkerHost implements Host {
  readonly bounds: Box;
  readonly pixelsPerUnit: number;
  readonly #reader: PhotoReader;
  readonly #threads: Thread[];
  readonly #stopped = new AbortController();

  constructor(photograph: Photograph, workers: number, signal: AbortSignal | undefined) {
    this.#reader = new PhotoReader(photograph);
    const { view } = this.#reader;
    this.bounds = boxAround(cornersOfView(view));
    this.pixelsPerUnit = 1 / Math.hypot(view.right.x, view.right.y);
    this.#threads = Array.from({ length: workers }, () => this.#start());
    signal?.addEventListener("abort", () => this.stop(signal.reason), {
      signal: this.#stopped.signal,
    });
  }

  shows(box: Box): boolean {
    const { view } = this.#reader,
      whole = { minY: 0, minX: 0, maxY: view.height, maxX: view.width };
    return contains(whole, pixelAt(view, centreOf(box)));
  }

  read(view: View): Promise<Patch> {
    this.#stopped.signal.throwIfAborted();
    return this.#reader.read(view);
  }

  run<Name extends keyof Jobs>(
    name: Name,
    ...input: Parameters<Jobs[Name]>
  ): Promise<ReturnType<Jobs[Name]>> {
    const idlest = this.#threads.reduce((a, b) => b.waiting.length < a.waiting.length ? b : a);
    return this.#send(idlest, [name, input]) as Promise<ReturnType<Jobs[Name]>>;
  }

  async load(...input: Parameters<Jobs["load"]>): Promise<void> {
    await Promise.all(this.#threads.map((thread) => this.#send(thread, ["load", input])));
  }

  async map<Item, Result>(
    items: readonly Item[],
    work: (item: Item) => Promise<Result>,
    onProgress?: (share: number) => void,
  ): Promise<Result[]> {
    const results = new Array<Result>(items.length), queue = items.entries();
    let done = 0;
    const lane = async (): Promise<void> => {
      for (const [i, item] of queue) {
        results[i] = await work(item);
        done++;
        onProgress?.(done / items.length);
      }
    };
    await Promise.all(Array.from({ length: ITEMS_PER_WORKER * this.#threads.length }, lane));
    return results;
  }

  /** Ends the workers. Whatever waits for them fails with the reason. */
  stop(reason?: unknown): void {
    this.#stopped.abort(reason);
    for (const { worker, waiting } of this.#threads) {
      worker.terminate();
      for (const answer of waiting.splice(0)) answer.reject(this.#stopped.signal.reason);
    }
  }

  #send({ worker, waiting }: Thread, order: Order): Promise<unknown> {
    this.#stopped.signal.throwIfAborted();
    const answer = Promise.withResolvers<unknown>();
    waiting.push(answer);
    worker.postMessage(order);
    return answer.promise;
  }

  #start(): Thread {
    const worker = new Worker(new URL("./find_worker.ts", import.meta.url), { type: "module" });
    const waiting: Thread["waiting"] = [];
    worker.onmessage = ({ data }) => waiting.shift()?.resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new Error(`A searching worker died: ${event.message.split("\n")[0]}`));
    };
    return { worker, waiting };
  }
}

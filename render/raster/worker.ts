/** A thread that draws. Its first message is the toolkit, and each later one a job. */

import { type Job, runJob } from "./jobs.ts";
import type { Rasteriser } from "./paint.ts";
import { startRasteriser, type Toolkit } from "./resvg.ts";

/** An error that is left uncaught would print its stack, so it is sent as text. */
export type Answer = { readonly result: unknown } | { readonly failure: string };

interface WorkerScope {
  onmessage: (event: MessageEvent<Toolkit | Job>) => void;
  postMessage(answer: Answer): void;
}

const scope = self as unknown as WorkerScope;
let rasteriser: Promise<Rasteriser>;

scope.onmessage = async ({ data }) => {
  try {
    if ("wasm" in data) await (rasteriser = startRasteriser(data));
    else scope.postMessage({ result: runJob(data, await rasteriser) });
  } catch (error) {
    scope.postMessage({ failure: String(error) });
  }
};

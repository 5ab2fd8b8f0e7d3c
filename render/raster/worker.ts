/** A thread that draws. Its first message is the toolkit, and each later one a job. */

import { type Job, runJob } from "./jobs.ts";
import { type Rasteriser, startRasteriser, type Toolkit } from "./resvg.ts";

interface WorkerScope {
  onmessage: (event: MessageEvent<Toolkit | Job>) => void;
  postMessage(result: unknown): void;
}

const scope = self as unknown as WorkerScope;
let rasteriser: Promise<Rasteriser>;

scope.onmessage = async ({ data }) => {
  if ("wasm" in data) rasteriser = startRasteriser(data);
  else scope.postMessage(runJob(data, await rasteriser));
};

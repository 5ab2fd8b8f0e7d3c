/** Runs the jobs of a search for cells, and answers each in turn. */

import { Jobs } from "../find/jobs.ts";

export type Order = readonly [name: keyof Jobs, input: readonly unknown[]];

const jobs = new Jobs();
const port = self as unknown as Pick<MessagePort, "onmessage" | "postMessage">;
port.onmessage = ({ data: [name, input] }: MessageEvent<Order>) =>
  port.postMessage(Reflect.apply(jobs[name], jobs, input));

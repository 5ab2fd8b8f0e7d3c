/// <reference lib="dom" />

/** The entry point of the worker that runs the chip. */

import { Runner } from "./runner.ts";

// A browser holds each timer back by some milliseconds, but not a message.
const channel = new MessageChannel(), waiting: (() => void)[] = [];
channel.port1.onmessage = () => waiting.shift()!();

const runner = new Runner({
  reply: (reply) => postMessage(reply),
  later(work, milliseconds): void {
    if (milliseconds > 0) return void setTimeout(work, milliseconds);
    waiting.push(work);
    channel.port2.postMessage(undefined);
  },
});
addEventListener("message", ({ data }) => runner.take(data));

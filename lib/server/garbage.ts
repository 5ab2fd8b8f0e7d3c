import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** The heap may grow by this factor before it is collected. */
const MAX_GROWTH = 1.5;
/** It may grow by this much more. A collection drops compiled code, which slows the next edit. */
const SLACK_BYTES = 48 * 2 ** 20;

let collect: (() => void) | undefined;
let bytesInUse = 0;

/**
 * Each edit leaves a whole netlist behind. Left to itself, V8 lets the heap grow to several times
 * what is in use before it frees those, and is slow to give the memory back.
 */
export function collectGarbageIfGrown(): void {
  if (Deno.memoryUsage().heapUsed < MAX_GROWTH * bytesInUse + SLACK_BYTES) return;
  if (!collect) setFlagsFromString("--expose-gc");
  // Only a new context has the function. A runtime that withholds it just uses more memory.
  collect ??= runInNewContext("globalThis.gc ?? (() => {})");
  collect!();
  bytesInUse = Deno.memoryUsage().heapUsed;
}

/// <reference lib="dom" />

import { LIMITS } from "../../../../lib/limits.ts";
import type { FlatCell } from "../../../../lib/query/flatten.ts";
import { HexFileError, isHexFile, parseHexFile } from "../../../../lib/simulate/hex_file.ts";
import { whyNotLoadable } from "../../../../lib/simulate/memory_array.ts";
import { quote } from "../../../../lib/util/messages.ts";

/** Reads raw bytes or a `.hex` file. It throws unless they fit the cell's memory. */
export async function readMemoryFile(file: File, { name, type }: FlatCell): Promise<Uint8Array> {
  const memory = type.memory!, failure = `Cannot load ${quote(file.name)}`;
  if (file.size > LIMITS.inputBytes) {
    throw new Error(`${failure}: the limit is ${LIMITS.inputBytes / 2 ** 20} MiB.`);
  }
  if (!isHexFile(file.name)) {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const problem = whyNotLoadable(bytes, memory, name);
    if (problem) throw new Error(`${failure}. ${problem}.`);
    return bytes;
  }
  const text = await file.text();
  try {
    return parseHexFile(text, memory);
  } catch (error) {
    if (!(error instanceof HexFileError)) throw error;
    const line = text.slice(0, error.start).split("\n").length;
    throw new Error(`${failure}. Line ${line}: ${error.message}.`);
  }
}

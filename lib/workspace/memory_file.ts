import { Log, makeDiagnostic } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { readInputs } from "../io/inputs.ts";
import { LIMITS } from "../limits.ts";
import type { FlatCell } from "../query/flatten.ts";
import { HexFileError, isHexFile, parseHexFile } from "../simulate/hex_file.ts";
import { bytesOfMemory, whyNotLoadable } from "../simulate/memory_array.ts";
import { decode } from "../source/decode.ts";
import { quote } from "../util/messages.ts";

/** Reads raw bytes or a `.hex` file, and checks that they fit the cell's memory. */
export function readMemoryFile(path: string, { name, type }: FlatCell): Uint8Array {
  const memory = type.memory!, [input] = readInputs([path]), failure = `Cannot load "${path}"`;
  if (input.content.length > LIMITS.inputBytes) {
    throw new Failure(`${failure}: the limit is ${LIMITS.inputBytes / 2 ** 20} MiB`);
  }
  if (bytesOfMemory(memory) > LIMITS.simulatedMemoryBytes) {
    throw new Failure(`${failure}: ${quote(name)} is too large to simulate`);
  }
  const bytes = isHexFile(path) ? readHex() : input.content as Uint8Array;
  const problem = whyNotLoadable(bytes, memory, name);
  if (problem) throw new Failure(`${failure}. ${problem}`);
  return bytes;

  function readHex(): Uint8Array {
    const source = decode(input, 0, new Log());
    try {
      return parseHexFile(source.text, memory);
    } catch (error) {
      if (!(error instanceof HexFileError)) throw error;
      const { start, end, message } = error;
      throw new DiagnosedFailure(`${failure} into ${quote(name)}`, [
        makeDiagnostic("invalid-hex", { source, start, end }, message, []),
      ]);
    }
  }
}

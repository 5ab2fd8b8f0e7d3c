import { LIMITS } from "../limits.ts";
import type { Input } from "../source/decode.ts";
import { whenReady } from "./blocking.ts";
import { attempt, Failure, UsageError } from "./failure.ts";
import { expandPattern, isPattern, type Search } from "./glob.ts";
import { exists, identityOfFile } from "./paths.ts";
import { STANDARD_STREAM } from "./terminal.ts";

const CHUNK_BYTES = 1 << 16;

/** The files of a pattern, unless a file has that very name. */
export function expandInput(path: string, search: Search): string[] {
  if (!isPattern(path) || exists(path)) return [path];
  const files = expandPattern(path, "", search);
  if (files.length === 0) throw new Failure(`Cannot read "${path}": no file matches it`);
  return files;
}

/** Refuses what cannot be read or is given twice. Gives the files' identities. */
export function checkInputs(paths: readonly string[]): Set<string> {
  const seen = new Map<string, string>();
  for (const path of paths) {
    const identity = path === STANDARD_STREAM ? path : identityOfFile(path);
    const first = seen.get(identity);
    if (first !== undefined) {
      const alias = first === path ? "" : `, first as "${first}"`;
      throw new UsageError(`"${path}" is given twice${alias}: name each file once`);
    }
    seen.set(identity, path);
  }
  return new Set(seen.keys());
}

/** Reading stops just past the limit, which the reader then reports. So an endless pipe ends too. */
export function readInputs(paths: readonly string[]): Input[] {
  let room = LIMITS.inputBytes + 1;
  return paths.map((path) => {
    const name = path === STANDARD_STREAM ? "<stdin>" : path;
    const content = attempt(`Cannot read "${name}"`, () => {
      if (path === STANDARD_STREAM) return readUpTo(Deno.stdin, room, CHUNK_BYTES);
      using file = Deno.openSync(path);
      return readUpTo(file, room, file.statSync().size + 1);
    });
    room -= content.length;
    return { name, content };
  });
}

function readUpTo(
  reader: Pick<Deno.FsFile, "readSync">,
  most: number,
  expected: number,
): Uint8Array {
  let bytes = new Uint8Array(Math.min(most, expected)), length = 0;
  while (length < most) {
    if (length === bytes.length) {
      const larger = new Uint8Array(Math.min(most, 2 * length + CHUNK_BYTES));
      larger.set(bytes);
      bytes = larger;
    }
    const count = whenReady(() => reader.readSync(bytes.subarray(length)));
    if (!count) break;
    length += count;
  }
  return bytes.subarray(0, length);
}

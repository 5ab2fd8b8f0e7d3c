/** Flags that name a file or a folder to write. */

import { UsageError } from "../../io/failure.ts";
import { STANDARD_STREAM } from "../../io/terminal.ts";
import type { Field, FlagSpec } from "../flags/flag.ts";
import { looksLikeFlag } from "../flags/parse.ts";
import type { Output, OutputBase, Target } from "./output.ts";

/** An output of any command, as far as its flag and its path go. */
export interface AnyOutput extends OutputBase {
  readonly kind: Output["kind"] | "recording";
}

export type AnyTarget<T extends AnyOutput = AnyOutput> = Target<T>;

export function targetsField<T extends AnyOutput>(
  outputs: readonly T[],
): Field<readonly AnyTarget<T>[]> {
  return {
    initial: [],
    flags: outputs.map((output) => ({
      name: output.flag,
      value: output.kind === "folder" ? "DIR" : "[FILE]",
      help: output.help,
      needs: output.needs,
      read: (path, soFar) => [...soFar, { output, path: readPath(output, path) }],
    })),
  };
}

/** `printers` are the flags that use standard output, apart from those of outputs. */
export function validateTargets(
  targets: readonly AnyTarget[],
  flags: readonly FlagSpec[],
  printers: readonly string[] = [],
): void {
  const flag = targets.find(({ path }) => looksLikeFlag(path, flags))?.path;
  if (flag) throw new UsageError(`"${flag}" is a flag. For a file of that name, write "./${flag}"`);
  const [first, second] = printers.concat(
    targets.filter(({ path }) => path === STANDARD_STREAM).map(({ output }) => output.flag),
  );
  if (second) {
    const both = `--${first} and --${second}`;
    throw new UsageError(`${both} both go to standard output: give one of them a file`);
  }
}

function readPath({ kind, flag, example }: AnyOutput, path = STANDARD_STREAM): string {
  if (kind === "folder" && (path === STANDARD_STREAM || path === "")) {
    throw new UsageError(`--${flag} needs a folder, as in --${flag} ${example}`);
  }
  if (path === "") throw new UsageError(`--${flag} has an empty file name`);
  return path === "/dev/stdout" ? STANDARD_STREAM : path;
}

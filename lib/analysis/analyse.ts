import { asInputs, readFiles, type ReadOptions, type ReadResult } from "../read.ts";
import { finishNetlist } from "../resolve/finish.ts";
import { type Input, isSameContent } from "../source/decode.ts";
import { type ParsedFile, parseFile } from "../syntax/parse.ts";
import { Symbols } from "./symbols.ts";

/** All that is known of some files, errors or not. */
export interface Analysis extends ReadResult {
  /** What was read. */
  readonly inputs: readonly Input[];
  /** How it was read. */
  readonly options: ReadOptions;
  /** The statements of each input, with those that a condition drops. A limit may cut it short. */
  readonly files: readonly ParsedFile[];
  /** The names that those statements define and refer to. */
  readonly symbols: Symbols;
}

/** The part of an analysis that needs no resolving. */
export type Parsed = Pick<Analysis, "inputs" | "options" | "files" | "symbols">;

/**
 * Reads as `readNetlist` does, and keeps what an editor needs. Given the `previous` analysis, it
 * parses only the inputs whose name, content or place in the list has changed since.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const { netlist, symbols } = analyse("type inv a y:out; cell u1:inv; wire w u1.y -> u1.");
 * strictEqual(netlist, undefined);
 * strictEqual(symbols.occurrencesOf(symbols.lookUp("cell", "u1")[0]).length, 3);
 * ```
 */
export function analyse(
  textOrInputs: string | readonly Input[],
  options: ReadOptions = {},
  previous?: Pick<Analysis, "inputs" | "files">,
): Analysis {
  const inputs = asInputs(textOrInputs).map(({ name, content }) => ({ name, content }));
  const result = readFiles(
    inputs,
    options,
    (input, index) => parseIfChanged(input, index, previous),
  );
  const netlist = result.netlist && finishNetlist(result.netlist);
  return { ...result, netlist, inputs, options, symbols: new Symbols(result.files) };
}

/** Parses the inputs that have changed, and resolves nothing. */
export function reparse(inputs: readonly Input[], previous: Parsed): Parsed {
  const files = inputs.map((input, index) => parseIfChanged(input, index, previous));
  return { inputs, options: previous.options, files, symbols: new Symbols(files) };
}

function parseIfChanged(
  input: Input,
  index: number,
  previous?: Pick<Analysis, "inputs" | "files">,
): ParsedFile {
  const old = previous?.inputs[index];
  const isUnchanged = old?.name === input.name && isSameContent(old.content, input.content);
  const reusable = isUnchanged ? previous?.files[index] : undefined;
  return reusable ?? parseFile(input, index);
}

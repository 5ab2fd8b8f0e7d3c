import { checkKeywordPorts } from "./checks/keyword_ports.ts";
import { checkOpenInputs } from "./checks/open_inputs.ts";
import { checkParallelInverters } from "./checks/sources.ts";
import { withoutAllowed } from "./diagnostics/allow.ts";
import { type Diagnostic, givesUp, Log } from "./diagnostics/log.ts";
import { LIMITS } from "./limits.ts";
import type { Netlist } from "./model.ts";
import { canonicalInput } from "./query/lookup.ts";
import { overridesAsStatements } from "./resolve/defines.ts";
import { finishNetlist } from "./resolve/finish.ts";
import { resolve } from "./resolve/resolve.ts";
import type { Input } from "./source/decode.ts";
import { type ParsedFile, parseFile, TOO_MANY_STATEMENTS } from "./syntax/parse.ts";

/** Choices that change what a netlist means. */
export interface ReadOptions {
  /** The tags that conditions test, as `--cond` gives them. */
  readonly conditions?: readonly string[];
  /** Values that win over the netlist's own defines, as `--define` gives them. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** What reading gives. */
export interface ReadResult {
  /** It is missing if, and only if, a diagnostic is an error. */
  readonly netlist: Netlist | undefined;
  /** Errors and warnings, sorted by place. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads and checks a netlist: one text, or several files in order. No input makes it throw.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * const { netlist } = readNetlist("type inv a y:out; cell u1:inv; wire loop u1.y -> u1.a;");
 * equal(netlist?.wires[0].drains[0].cell.type.name, "inv");
 *
 * const { diagnostics } = readNetlist([{ name: "chip.nl", content: "cell u1:inv;" }]);
 * equal(diagnostics[0].code, "unknown-type");
 * ```
 */
export function readNetlist(
  inputs: string | readonly Input[],
  options: ReadOptions = {},
): ReadResult {
  const { netlist, diagnostics } = readFiles(asInputs(inputs), options);
  return { netlist: netlist && finishNetlist(netlist), diagnostics };
}

export function asInputs(inputs: string | readonly Input[]): readonly Input[] {
  return typeof inputs === "string" ? [{ name: "<input>", content: inputs }] : inputs;
}

/** Does all of reading except `finishNetlist`. `parse` may give a file that it has parsed before. */
export function readFiles(
  inputs: readonly Input[],
  { conditions = [], defines = {} }: ReadOptions,
  parse: (input: Input, index: number) => ParsedFile = parseFile,
): ReadResult & { readonly files: readonly ParsedFile[] } {
  const log = new Log(), files: ParsedFile[] = [];
  let netlist: Netlist | undefined;
  givesUp(() => {
    checkSize(inputs, log);
    let room = LIMITS.statements;
    for (const [index, input] of inputs.entries()) {
      const file = parse(input, index);
      files.push(file);
      for (const diagnostic of file.diagnostics) log.add(diagnostic);
      if (file.isTruncated) return;
      const excess = file.statementSpans[room];
      if (excess) log.giveUp(excess, TOO_MANY_STATEMENTS);
      room -= file.statementSpans.length;
    }
    const tags = new Set(conditions.map(canonicalInput));
    netlist = resolve(files, tags, overridesAsStatements(defines), log);
    // A wire with an error leaves inputs open, so these would mostly repeat that error.
    if (!netlist) return;
    checkKeywordPorts(netlist, log, "sure");
    checkOpenInputs(netlist, log);
    checkParallelInverters(netlist, log);
  });
  const allowances = files.flatMap((file) => file.allowances);
  return { files, netlist, diagnostics: withoutAllowed(log.sorted(), allowances) };
}

function checkSize(files: readonly Input[], log: Log): void {
  let total = 0;
  const excess = files.find(({ content }) => {
    total += content.length;
    return total > LIMITS.inputBytes;
  });
  if (!excess) return;
  const span = { source: { name: excess.name, text: "", index: 0 }, start: 0, end: 0 };
  log.giveUp(
    span,
    `The input is too large: the limit is ${LIMITS.inputBytes / 2 ** 20} MiB in all`,
  );
}

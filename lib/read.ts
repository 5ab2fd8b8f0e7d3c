import { checkOpenInputs } from "./checks/open_inputs.ts";
import { checkParallelInverters } from "./checks/sources.ts";
import { withoutAllowed } from "./diagnostics/allow.ts";
import { type Diagnostic, GIVEN_UP, Log } from "./diagnostics/log.ts";
import { LIMITS } from "./limits.ts";
import type { Netlist } from "./model.ts";
import { canonicalName } from "./names/overbars.ts";
import { overridesAsStatements } from "./resolve/defines.ts";
import { resolve } from "./resolve/resolve.ts";
import { decode, type Input } from "./source/decode.ts";
import { parse } from "./syntax/parse.ts";

/** Choices that change what a netlist means. */
export interface ReadOptions {
  /** The tags that conditions test, as `--cond` gives them. */
  readonly conditions?: readonly string[];
  /** Values that win over the netlist's own defines, as `--define` gives them. */
  readonly defines?: Readonly<Record<string, string>>;
}

/** What reading gives. */
export interface ReadResult {
  /** Missing if, and only if, a diagnostic is an error. */
  readonly netlist: Netlist | undefined;
  /** Errors and warnings, sorted by place. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads and checks a netlist: one text, or several files in order. No input makes it throw.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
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
  { conditions = [], defines = {} }: ReadOptions = {},
): ReadResult {
  const files = typeof inputs === "string" ? [{ name: "<input>", content: inputs }] : inputs;
  const log = new Log();
  try {
    checkSize(files, log);
    const syntax = parse(files.map((file, index) => decode(file, index, log)), log);
    const tags = new Set(conditions.map((tag) => canonicalName(tag.normalize("NFC"))));
    const netlist = resolve(syntax, tags, overridesAsStatements(defines), log);
    // A wire with an error leaves inputs open, so these would mostly repeat that error.
    if (netlist) {
      checkOpenInputs(netlist, log);
      checkParallelInverters(netlist, log);
    }
    return { netlist, diagnostics: withoutAllowed(log.sorted(), syntax.allowances) };
  } catch (thrown) {
    if (thrown !== GIVEN_UP) throw thrown;
    return { netlist: undefined, diagnostics: log.sorted() };
  }
}

function checkSize(files: readonly Input[], log: Log): void {
  let total = 0;
  const excess = files.find(({ content }) => (total += content.length) > LIMITS.inputBytes);
  if (!excess) return;
  const span = { source: { name: excess.name, text: "", index: 0 }, start: 0, end: 0 };
  log.giveUp(
    span,
    `The input is too large: the limit is ${LIMITS.inputBytes / 2 ** 20} MiB in all`,
  );
}

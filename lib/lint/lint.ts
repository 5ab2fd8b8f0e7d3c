/** Compares what was typed with what was drawn, and with what the logic says. */

import { checkKeywordPorts } from "../checks/keyword_ports.ts";
import { checkSharedLatches } from "../logic/shared_latches.ts";
import { withoutAllowed } from "../diagnostics/allow.ts";
import type { Code } from "../diagnostics/catalogue.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Netlist } from "../model.ts";
import { findBusConflicts, findDifferingOutputs } from "./contention.ts";
import { LintContext } from "./context.ts";
import { findExchangedPorts, findMissedPorts, findSwappedPorts } from "./misses.ts";
import { findOddBits } from "./odd_bits.ts";
import { findOffMap } from "./off_map.ts";
import { findWiresInPieces } from "./pieces.ts";
import {
  findMissingOrientations,
  findSameBoxes,
  findWrongOrientations,
  findWrongSizes,
} from "./placement.ts";
import { findOppositeOutputs, findSameSignals } from "./polarity.ts";
import {
  findMissingGlyphs,
  findMisspeltDefines,
  findRepeatedAttributes,
  findUnusedConditions,
} from "./slips.ts";
import {
  findFloatingWires,
  findForeignPorts,
  findSourcelessWires,
  findUnlistedPorts,
} from "./unlisted.ts";

/** Choices for the lint. */
export interface LintOptions {
  /** Findings not to look for, as `--allow` gives them. They then explain no others. */
  readonly allow?: Iterable<string>;
}

/** What linting gives. */
export interface LintResult {
  /** The findings, all warnings, sorted by place. */
  readonly diagnostics: readonly Diagnostic[];
  /** The connections whose port and wire are both drawn. */
  readonly compared: number;
  /** The connections that are not drawn yet, or are on a virtual cell. */
  readonly skipped: number;
}

/** A rule that explains more comes first: those after it keep quiet about what it has explained. */
const RULES: readonly (readonly [Code, (context: LintContext) => void])[] = [
  ["off-map", findOffMap],
  ["same-box", findSameBoxes],
  ["swapped-ports", findSwappedPorts],
  ["missed-port", findExchangedPorts],
  ["wrong-orientation", findWrongOrientations],
  ["box-size", findWrongSizes],
  ["missing-orientation", findMissingOrientations],
  ["missed-port", findMissedPorts],
  ["no-source", findSourcelessWires],
  ["unlisted-port", findUnlistedPorts],
  ["foreign-port", findForeignPorts],
  ["wire-in-pieces", findWiresInPieces],
  ["floating-wire", findFloatingWires],
  ["same-signal", findSameSignals],
  ["opposite-output", findOppositeOutputs],
  ["bus-conflict", findBusConflicts],
  ["outputs-differ", findDifferingOutputs],
  ["out-as-tri", ({ netlist, log }) => checkSharedLatches(netlist, log)],
  ["odd-bit", findOddBits],
  ["keyword-as-port", ({ netlist, log }) => checkKeywordPorts(netlist, log, "unsure")],
  ["unused-condition", findUnusedConditions],
  ["misspelt-define", findMisspeltDefines],
  ["repeated-attribute", findRepeatedAttributes],
  ["missing-glyph", findMissingGlyphs],
];

/**
 * Finds tracing mistakes.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const { netlist } = readNetlist("wire w @-1,1,-1,5 @-1,6,-1,9;");
 * equal(lint(netlist!).diagnostics[0].code, "wire-in-pieces");
 * ```
 */
export function lint(netlist: Netlist, options: LintOptions = {}): LintResult {
  const context = new LintContext(netlist), allowed = new Set(options.allow);
  for (const [code, rule] of RULES) if (!allowed.has(code)) rule(context);
  const { log, compared, skipped } = context;
  return { diagnostics: withoutAllowed(log.sorted(), netlist.allowances), compared, skipped };
}

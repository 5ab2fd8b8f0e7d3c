/** Compares what was typed with what was drawn. */

import { withoutAllowed } from "../diagnostics/allow.ts";
import type { Diagnostic } from "../diagnostics/log.ts";
import type { Netlist } from "../model.ts";
import { LintContext } from "./context.ts";
import { findExchangedPorts, findMissedPorts, findSwappedPorts } from "./misses.ts";
import { findOffMap } from "./off_map.ts";
import { findWiresInPieces } from "./pieces.ts";
import { findSameBoxes, findWrongOrientations, findWrongSizes } from "./placement.ts";
import { findSourcelessWires, findUnlistedPorts } from "./unlisted.ts";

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
const RULES: readonly ((context: LintContext) => void)[] = [
  findOffMap,
  findSameBoxes,
  findSwappedPorts,
  findExchangedPorts,
  findWrongOrientations,
  findWrongSizes,
  findMissedPorts,
  findSourcelessWires,
  findUnlistedPorts,
  findWiresInPieces,
];

/**
 * Finds tracing mistakes.
 *
 * ```ts
 * import { equal } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const { netlist } = readNetlist("wire w @-1,1,-1,5 @-1,6,-1,9;");
 * equal(lint(netlist!).diagnostics[0].code, "wire-in-pieces");
 * ```
 */
export function lint(netlist: Netlist): LintResult {
  const context = new LintContext(netlist);
  for (const rule of RULES) rule(context);
  const { log, compared, skipped } = context;
  return { diagnostics: withoutAllowed(log.sorted(), netlist.allowances), compared, skipped };
}

/** Prints what a check of the traced cells against a photograph has found. */

import { diagnosticRecord } from "../../diagnostics/format.ts";
import type { Verdict } from "../../find/doubts.ts";
import { tell, writeUnlessClosed } from "../../io/terminal.ts";
import { warningsOf } from "../../lint/looks.ts";
import type { Netlist } from "../../model.ts";
import { counted } from "../../util/messages.ts";
import type { Reporting } from "../flags/shared.ts";
import { passes, report } from "./report.ts";

export interface PhotoCheck extends Verdict {
  readonly netlist: Netlist;
  /** Its path. */
  readonly photograph: string;
  /** The number of cells that were compared. */
  readonly compared: number;
  /** The number that have a box, but lie off the photograph or are too small in it. */
  readonly skipped: number;
  readonly allowed: ReadonlySet<string>;
}

/** Gives the exit status. With `isJson`, the warnings go to standard output. */
export function reportDoubts(
  check: PhotoCheck,
  request: Reporting & { readonly isJson?: boolean },
): number {
  const { doubts, netlist, allowed } = check;
  const [plain, harmless] = [false, true].map((isHarmless) =>
    warningsOf(
      doubts.filter((it) => (it.isHarmless && !request.allWarnings) === isHarmless),
      netlist,
    )
      .filter(({ code }) => !allowed.has(code))
  );
  const checked = { netlist, diagnostics: plain };
  if (request.isJson) {
    const lines = plain.map((warning) => `${JSON.stringify(diagnosticRecord(warning))}\n`);
    writeUnlessClosed(Deno.stdout, lines.join(""));
  } else report(checked, { ...request, strict: false }, "ask");
  tell(summaryOf(check, plain.length, harmless.length, request));
  return passes(checked, request) ? 0 : 1;
}

function* summaryOf(
  check: PhotoCheck,
  warnings: number,
  harmless: number,
  { strict }: Reporting,
): Generator<string> {
  const { photograph, compared, skipped, alone } = check;
  const tally = counted(warnings, "warning") + (strict ? ", which --strict does not allow" : "");
  yield `Compared ${counted(compared, "cell")} in "${photograph}": ` +
    `${warnings > 0 ? tally : "no warnings"}.`;
  if (harmless > 0) {
    yield `${counted(harmless, "cell looks", "cells look")} turned in a way that changes no ` +
      "connection (--all-warnings shows them).";
  }
  if (alone.length > 0) {
    yield `${
      counted(alone.length, "cell")
    } had no other of the same type and size to compare with.`;
  }
  if (skipped > 0) {
    yield `${counted(skipped, "cell was", "cells were")} left out: off the photograph, or too ` +
      "small or too long in it.";
  }
}

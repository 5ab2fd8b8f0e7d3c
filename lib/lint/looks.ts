/** Words the doubts that a photograph casts on traced cells. */

import type { Diagnostic } from "../diagnostics/log.ts";
import type { Doubt } from "../find/doubts.ts";
import { orientationOf } from "../find/wired_turn.ts";
import { centreOf, formatOrientation } from "../geometry/plane.ts";
import type { Netlist } from "../model.ts";
import { quote } from "../util/messages.ts";
import { LintContext } from "./context.ts";
import { turn } from "./fixes.ts";

/** A warning for each doubt that no comment allows. */
export function warningsOf(doubts: readonly Doubt[], netlist: Netlist): Diagnostic[] {
  const context = new LintContext(netlist);
  for (const { cell, own, rival } of doubts) {
    const isTurn = rival.type === cell.type;
    const [traced, seen] = [orientationOf(cell), rival.orientation].map(formatOrientation);
    const message = isTurn
      ? `Cell ${quote(cell.name)} is ${traced}, but looks more like ${seen}`
      : `Cell ${quote(cell.name)} has the type ${quote(cell.type.name)}, ` +
        `but looks more like ${quote(rival.type.name)}${seen === traced ? "" : ` at ${seen}`}`;
    const asTraced = own
      ? `and ${own.score.toFixed(2)} as it is traced`
      : `and as it is traced no other ${quote(cell.type.name)} has its size`;
    context.report(isTurn ? "looks-turned" : "looks-like-type", cell.span, message, [
      `It scores ${rival.score.toFixed(2)} that way, ${asTraced}`,
      { message: `Compare it with ${quote(rival.example.name)}`, span: rival.example.span },
      isTurn ? turn(cell, rival.orientation, false) : undefined,
    ], centreOf(cell.box!));
  }
  return context.log.sorted();
}

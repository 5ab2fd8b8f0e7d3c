/** Ports that a wire should list, and does not. */

import type { Pin } from "../model.ts";
import { drives, quotePin } from "../query/pins.ts";
import { quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";
import { endsOf } from "./drawing.ts";

/** A wire ends on a port that no wire lists. */
export function findUnlistedPorts(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (context.misplaced.has(wire)) continue;
    for (const end of endsOf(wire)) {
      const pins = context.freePinsAt(end);
      if (pins.length === 0) continue;
      const isExplained = (pin: Pin): boolean =>
        context.misplaced.has(pin.cell) || context.drawnTo(wire).has(pin);
      // Ports may lie closer than the tolerance, so an end on a listed one is at home.
      if (pins.some(isExplained) || context.isOnListedPin(wire, end)) continue;
      const [pin] = pins, { direction } = pin.port;
      const message = `Wire ${quote(wire.name)} ends on ${quotePin(pin)}, but does not list it`;
      const cure = direction === "nc"
        ? `${quotePin(pin)} is "nc", so no wire should reach it`
        : `If they are connected, list it ${drives(direction) ? "before" : "after"} "->"`;
      context.report("unlisted-port", wire.span, message, [cure], end);
      context.drawnTo(wire).add(pin);
    }
  }
}

/** A wire has drains and nothing that drives them. */
export function findSourcelessWires(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (wire.sources.length > 0 || wire.drains.length === 0) continue;
    const driver = endsOf(wire).flatMap((end) => context.freePinsAt(end)).find((pin) =>
      drives(pin.port.direction)
    );
    if (driver) context.drawnTo(wire).add(driver);
    context.report("no-source", wire.span, `Wire ${quote(wire.name)} has drains and no source`, [
      driver && `It is drawn to ${quotePin(driver)}`,
    ], wire.polylines[0]?.[0] ?? wire.drains[0].polylines[0]?.[0]);
  }
}

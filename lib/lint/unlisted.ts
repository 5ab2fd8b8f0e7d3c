/** Ports that a wire should list, and does not. */

import type { Pin } from "../model.ts";
import { drives, quotePin } from "../pins.ts";
import { quote } from "../wording.ts";
import { endsOf } from "./drawing.ts";
import type { Survey } from "./survey.ts";

/** A wire ends on a port that no wire lists. */
export function findUnlistedPorts(survey: Survey): void {
  for (const wire of survey.netlist.wires) {
    if (survey.misplaced.has(wire)) continue;
    for (const end of endsOf(wire)) {
      const pins = survey.freePinsAt(end);
      if (pins.length === 0) continue;
      const isExplained = (pin: Pin): boolean =>
        survey.misplaced.has(pin.cell) || survey.drawnTo(wire).has(pin);
      // Ports may lie closer than the tolerance, so an end on a listed one is at home.
      if (pins.some(isExplained) || survey.isOnListedPin(wire, end)) continue;
      const [pin] = pins, { direction } = pin.port;
      const message = `Wire ${quote(wire.name)} ends on ${quotePin(pin)}, but does not list it`;
      const cure = direction === "nc"
        ? `${quotePin(pin)} is "nc", so no wire should reach it`
        : `If they are connected, list it ${drives(direction) ? "before" : "after"} "->"`;
      survey.report("unlisted-port", wire.span, message, [cure], end);
      survey.drawnTo(wire).add(pin);
    }
  }
}

/** A wire has drains and nothing that drives them. */
export function findSourcelessWires(survey: Survey): void {
  for (const wire of survey.netlist.wires) {
    if (wire.sources.length > 0 || wire.drains.length === 0) continue;
    const driver = endsOf(wire).flatMap((end) => survey.freePinsAt(end)).find((pin) =>
      drives(pin.port.direction)
    );
    if (driver) survey.drawnTo(wire).add(driver);
    survey.report("no-source", wire.span, `Wire ${quote(wire.name)} has drains and no source`, [
      driver && `It is drawn to ${quotePin(driver)}`,
    ], wire.polylines[0]?.[0] ?? wire.drains[0].polylines[0]?.[0]);
  }
}

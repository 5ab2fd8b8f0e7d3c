/** Ports that a wire should list, and does not. */

import type { Pin, Wire } from "../model.ts";
import { drives, quotePin } from "../query/pins.ts";
import { quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";
import { endsOf } from "./drawing.ts";
import { list } from "./fixes.ts";

/** A wire ends on a port that no wire lists. */
export function findUnlistedPorts(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (context.misplaced.has(wire)) continue;
    for (const end of endsOf(wire)) {
      const pins = context.freePinsAt(end);
      if (pins.length === 0) continue;
      // Ports may lie closer than the tolerance, so an end on a listed one is at home.
      if (isExplained(wire, pins, context) || context.isOnListedPin(wire, end)) continue;
      const [pin] = pins, { direction } = pin.port;
      const message = `Wire ${quote(wire.name)} ends on ${quotePin(pin)}, but does not list it`;
      const cure = direction === "nc"
        ? `${quotePin(pin)} is "nc", so no wire should reach it`
        : `If they are connected, list it ${drives(direction) ? "before" : "after"} "->"`;
      context.report("unlisted-port", wire.span, message, [
        cure,
        direction === "nc" ? undefined : list(pin, wire),
      ], end);
      context.drawnTo(wire).add(pin);
    }
  }
}

/** A loose end of a wire lies on a port that another wire lists. */
export function findForeignPorts(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (context.misplaced.has(wire) || isFloating(wire)) continue;
    for (const end of context.looseEndsOf(wire)) {
      const pins = context.wiredPinsAt(end), [pin] = pins;
      if (!pin || isExplained(wire, [...pins, ...context.freePinsAt(end)], context)) continue;
      // A power rail runs over a row of ports on another layer, and may stop just above the last.
      if (context.arrivesOverPorts(wire, end, pins)) continue;
      const message = `Wire ${quote(wire.name)} ends on ${quotePin(pin)}, which is on another wire`;
      context.report("foreign-port", wire.span, message, [
        { message: `Wire ${quote(pin.wire!.name)} lists it here`, span: pin.span },
        "Either the two are one wire, or this branch is drawn to the wrong place",
      ], end);
      context.drawnTo(wire).add(pin);
    }
  }
}

/** A wire is drawn, and lists no port. */
export function findFloatingWires(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    const [line] = wire.polylines;
    if (!line || !isFloating(wire) || context.misplaced.has(wire)) continue;
    const message = `Wire ${quote(wire.name)} is drawn, but lists no port`;
    context.report("floating-wire", wire.span, message, [], line[0]);
  }
}

/** A wire has drains and nothing that drives them. */
export function findSourcelessWires(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (wire.sources.length > 0 || wire.drains.length === 0) continue;
    const driver = endsOf(wire).flatMap((end) => context.freePinsAt(end)).find((pin) =>
      drives(pin.port.direction)
    );
    const message = `Wire ${quote(wire.name)} has drains and no source`;
    const isShown = context.report("no-source", wire.span, message, [
      driver && `It is drawn to ${quotePin(driver)}`,
      driver && list(driver, wire),
    ], wire.polylines[0]?.[0] ?? wire.drains[0].polylines[0]?.[0]);
    if (isShown && driver) context.drawnTo(wire).add(driver);
  }
}

function isFloating({ sources, drains }: Wire): boolean {
  return sources.length + drains.length === 0;
}

function isExplained(wire: Wire, pins: readonly Pin[], context: LintContext): boolean {
  return pins.some((pin) => context.misplaced.has(pin.cell) || context.drawnTo(wire).has(pin));
}

/** What the portable form has in place of `tran`, and its warnings about what it leaves out. */

import type { Log } from "../../lib/diagnostics/log.ts";
import type { CellType, Pin, Wire } from "../../lib/model.ts";
import { quotePin } from "../../lib/query/pins.ts";
import { quote } from "../../lib/util/messages.ts";
import type { Declaration, Declarations, DeclaredBit } from "./nets.ts";
import type { VerilogSettings } from "./settings.ts";

/** The declarations keep their names, but lose all that needs a `real` or a `tran`. */
export function portableNets(nets: Declarations, log: Log): Declarations {
  const isKept = (net: Declaration): boolean => net.type !== "real";
  const kept = <K>(places: ReadonlyMap<K, DeclaredBit>): Map<K, DeclaredBit> =>
    new Map([...places].filter(([, { net }]) => isKept(net)));
  for (const [wire, { net }] of nets.ofWire) if (!isKept(net)) warnOfReal(wire, nets, log);

  const ofWire = kept(nets.ofWire), ofPortPin = kept(nets.ofPortPin);
  const copies = new Map<Wire, DeclaredBit>();
  const inouts = [...ofPortPin.keys()].filter(({ port }) => port.direction === "inout");
  // Cells connect straight to the module's inout, so that levels pass both ways.
  for (const [wire, pins] of Map.groupBy(inouts, (pin) => pin.wire!)) {
    const own = ofWire.get(wire)!;
    const joined = pins.find((pin) => isSameBit(ofPortPin.get(pin)!, own)) ?? pins[0];
    ofWire.set(wire, ofPortPin.get(joined)!);
    if (own.net.direction === undefined) copies.set(wire, own);
    for (const pin of pins) if (pin !== joined) warnOfOneWay(pin, joined, log);
  }
  return {
    ports: nets.ports.filter(isKept),
    inner: nets.inner.filter(isKept),
    ofWire,
    copies,
    ofPortPin,
  };
}

export function warnOfWeakRules(
  types: readonly CellType[],
  settings: VerilogSettings,
  log: Log,
): void {
  for (const type of types) {
    if (settings.suppliedTypes.has(type) || !type.logic.some((rule) => rule.isWeak)) continue;
    const message = `The WEAK rules of ${quote(type.name)} are left out of portable SystemVerilog`;
    log.report("hdl-left-out", type.span, message, [
      "Yosys has no strengths. With --sv-flat, they work in Icarus and Verilator",
    ]);
  }
}

function isSameBit(a: DeclaredBit, b: DeclaredBit): boolean {
  return a.net === b.net && a.index === b.index;
}

function warnOfReal(wire: Wire, { ofPortPin }: Declarations, log: Log): void {
  const ports = [...wire.sources, ...wire.drains].filter((pin) => ofPortPin.has(pin));
  const message = `The real wire ${quote(wire.name)} is left out of portable SystemVerilog`;
  log.report("hdl-left-out", wire.span, message, [
    "Yosys has no real wires. The cells' ports on this one stay open",
    ...ports.map(({ port }) => `The module's port ${quote(port.name)} is left out with it`),
  ]);
}

function warnOfOneWay(pin: Pin, joined: Pin, log: Log): void {
  const message = `What comes in through ${quotePin(pin)} is left out of portable SystemVerilog`;
  log.report("hdl-left-out", pin.span!, message, [
    `Only "tran" joins two inouts, so this one just shows the level of ${quotePin(joined)}`,
  ]);
}

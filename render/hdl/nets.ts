/** The ports and nets of the top module, and where in them each wire lies. */

import type { Log } from "../../lib/diagnostics/log.ts";
import type { Pin, Wire } from "../../lib/model.ts";
import { quotePin } from "../../lib/query/pins.ts";
import { quote } from "../../lib/util/messages.ts";
import { directionOf, type PortDirection } from "./interfaces.ts";
import { type Claim, flatName, type Identifiers, spell } from "./names.ts";
import type { VerilogSettings } from "./settings.ts";
import { bundle, claimBundle } from "./vectors.ts";

export type DeclaredType = "logic" | "tri logic" | "real";

/** A declared net or module port. */
export interface Declaration {
  readonly claim: Claim;
  readonly type: DeclaredType;
  /** It is missing for a scalar. */
  readonly width: number | undefined;
  /** The wires that are this net, or its bits. */
  readonly wires: readonly Wire[];
  /** Only a module port has one. */
  readonly direction?: PortDirection;
}

export interface DeclaredBit {
  readonly net: Declaration;
  readonly index: number;
}

export interface Declarations {
  readonly ports: readonly Declaration[];
  readonly inner: readonly Declaration[];
  /** Where cells connect to each wire. In the portable form, that may be its `inout` or nowhere. */
  readonly ofWire: ReadonlyMap<Wire, DeclaredBit>;
  /** The bits that have a wire's name but only show its level, since cells connect elsewhere. */
  readonly copies: ReadonlyMap<Wire, DeclaredBit>;
  /** The bit of each connected pin of the port cell. */
  readonly ofPortPin: ReadonlyMap<Pin, DeclaredBit>;
}

const FROM_OUTSIDE = { input: "output", output: "input", inout: "inout" } as const;

/** The port cell stands for the world outside, so what it drives comes in. */
export function moduleDirectionOf(pins: readonly Pin[]): PortDirection {
  return FROM_OUTSIDE[directionOf(pins.map((pin) => pin.port))];
}

export function printBit({ net, index }: DeclaredBit): string {
  const name = spell(net.claim.identifier);
  return net.width === undefined ? name : `${name}[${index}]`;
}

/** Whether the wire floats when nothing drives it, and so needs a keeper. */
export function floats({ sources }: Wire): boolean {
  return sources.length > 0 &&
    sources.every(({ port }) => port.direction === "tri" || port.direction === "inout");
}

export function planNets(
  wires: readonly Wire[],
  { portCell, portable }: VerilogSettings,
  isReal: (wire: Wire) => boolean,
  identifiers: Identifiers,
  log: Log,
): Declarations {
  const ofWire = new Map<Wire, DeclaredBit>(), ofPortPin = new Map<Pin, DeclaredBit>();
  const logicType = (own: readonly Wire[]): DeclaredType =>
    own.some((wire) => wire.sources.length > 1 || floats(wire)) ? "tri logic" : "logic";

  const portPins = (portCell?.pins ?? []).filter((pin) => pin.wire)
    .map((pin) => ({ name: pin.port.name, span: pin.port.span, pin, wire: pin.wire! }));
  const ports = bundle(portPins, ({ wire }) => !isReal(wire), log).map((port): Declaration => {
    const { bits, width } = port;
    const isPortItself = ({ name, wire }: typeof portPins[number]): boolean =>
      !ofWire.has(wire) &&
      (width === undefined ? flatName(wire.name) === flatName(name) : wire.name === name);
    const own = bits.filter(({ member }) => isPortItself(member));
    const ownWires = own.map(({ member }) => member.wire), [{ member: first }] = bits;
    const declared = moduleDirectionOf(bits.map(({ member }) => member.pin));
    // Icarus takes an input that is also driven from inside for an inout. Verilator refuses it.
    const isSharedInput = declared === "input" && ownWires.some((wire) => wire.sources.length > 1);
    const direction = portable && isSharedInput ? "inout" : declared;
    const type = isReal(first.wire)
      ? "real"
      : direction === "inout"
      ? "tri logic"
      : logicType(ownWires);
    const net = {
      claim: claimBundle(identifiers, "module port", port),
      type,
      width,
      wires: ownWires,
      direction,
    };
    for (const { index, member } of bits) ofPortPin.set(member.pin, { net, index });
    for (const { index, member } of own) ofWire.set(member.wire, { net, index });
    return net;
  });

  const inner = bundle(wires.filter((wire) => !ofWire.has(wire)), (wire) => !isReal(wire), log).map(
    (it): Declaration => {
      const own = it.bits.map(({ member }) => member);
      const type = isReal(own[0]) ? "real" : logicType(own);
      const net: Declaration = {
        claim: claimBundle(identifiers, "wire", it),
        type,
        width: it.width,
        wires: own,
      };
      for (const { index, member } of it.bits) ofWire.set(member, { net, index });
      return net;
    },
  );

  return { ports, inner, ofWire, copies: new Map(), ofPortPin };
}

/** A real is a variable, so it takes one driver and passes no `inout`. */
export function checkReals({ ofWire, ofPortPin }: Declarations, log: Log): void {
  for (const [pin, { net }] of ofPortPin) {
    if (net.type !== "real" || net.direction !== "inout") continue;
    const message = `The real wire ${quote(pin.wire!.name)} cannot pass through the inout ${
      quotePin(pin)
    }`;
    log.report("hdl-real-inout", pin.span!, message, ['Make the port "in" or "out"']);
  }
  for (const [wire, { net }] of ofWire) {
    if (net.type !== "real" || wire.sources.length < 2) continue;
    const message = `The real wire ${quote(wire.name)} has several sources`;
    log.report("hdl-real-sources", wire.span, message, [
      "A real takes one driver, so a simulator may refuse the module",
    ]);
  }
}

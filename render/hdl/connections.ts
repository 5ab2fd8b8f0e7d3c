/** Decides how a cell's vector ports reach their wires. */

import type { Cell, Pin } from "../../lib/model.ts";
import { drives } from "../../lib/query/pins.ts";
import type { Interface, InterfacePort } from "./interfaces.ts";
import { flatName, type Identifiers, withBarSuffixes } from "./names.ts";
import type { Declaration, Declarations, DeclaredBit } from "./nets.ts";

/** A bit of a vector port that has a wire. */
export interface WiredBit {
  readonly index: number;
  readonly pin: Pin;
  readonly place: DeclaredBit;
}

/** A net that matches the port bit for bit, or else the port's bits one by one. */
export type VectorConnection = { readonly whole: Declaration } | BitByBit;

export interface BitByBit {
  /** The bits that stand in a concatenation. Only the portable form has any. */
  readonly direct: readonly WiredBit[];
  /** The bits that pass through the helper. */
  readonly joined: readonly WiredBit[];
  /**
   * An extra net as wide as the port, for all bits but the direct ones. It is missing if all bits
   * are direct.
   */
  readonly helper: string | undefined;
}

export function connectVectors(
  cell: Cell,
  module: Interface,
  nets: Declarations,
  portable: boolean,
  identifiers: Identifiers,
): Map<InterfacePort, VectorConnection> {
  const connections = new Map<InterfacePort, VectorConnection>();
  for (const port of module.ports) {
    if (port.width === undefined) continue;
    const bits = port.bits.flatMap(({ index, member }): WiredBit | [] => {
      const pin = cell.pins[module.pinIndex.get(member)!];
      const place = pin.wire && nets.ofWire.get(pin.wire);
      return place ? { index, pin, place } : [];
    });
    if (bits.length === 0) continue;

    // An inout takes only nets that it may drive: no variable, and for Verilator no module input.
    const fitsPort = ({ pin, place: { net } }: WiredBit): boolean =>
      port.direction !== "inout" ||
      net.type === "tri logic" && (!portable || drives(pin.port.direction));
    const { net } = bits[0].place;
    const matches = net.width === port.width && bits.length === port.width &&
      bits.every((bit) => bit.place.net === net && bit.place.index === bit.index && fitsPort(bit));
    if (matches) {
      connections.set(port, { whole: net });
      continue;
    }
    const isDirect = (bit: WiredBit): boolean => portable && fitsPort(bit);
    const direct = bits.filter(isDirect), joined = bits.filter((bit) => !isDirect(bit));
    const helper = direct.length < port.width
      ? identifiers.take(flatName(cell.name, `_port_${withBarSuffixes(port.name)}`))
      : undefined;
    connections.set(port, { direct, joined, helper });
  }
  return connections;
}

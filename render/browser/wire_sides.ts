/** A wire's pins, grouped as both the reference and the map's panel list them. */

import type { Direction } from "../../lib/names/vocabulary.ts";
import { type DirectedPin, drives, readersOf, reads, type WireOf } from "../../lib/query/pins.ts";

export interface WireSide<P> {
  readonly noun: "source" | "drain";
  /** Which way the signal flows, as seen from the other side. */
  readonly arrow: "←" | "→";
  readonly pins: readonly P[];
}

/** The sources, then the drains. An `inout` is on both sides. */
export type WireSides<P> = readonly [sources: WireSide<P>, drains: WireSide<P>];

export function sidesOf<P extends DirectedPin>(wire: WireOf<P>): WireSides<P> {
  return [
    { noun: "source", arrow: "←", pins: wire.sources },
    { noun: "drain", arrow: "→", pins: readersOf(wire) },
  ];
}

/** The sides that a port of this direction reads from or drives. */
export function farSides<P>(sides: WireSides<P>, direction: Direction): WireSide<P>[] {
  return sides.filter(({ noun }) => noun === "source" ? reads(direction) : drives(direction));
}

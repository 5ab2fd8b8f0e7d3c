/** Decides which wires correspond, so that the fewest pins are out of place. */

import { heaviestMatching, type Link } from "../match/assignment.ts";
import { type Both, both } from "../match/graph.ts";
import type { FlatPin, FlatWire } from "../query/flatten.ts";
import { drives } from "../query/pins.ts";
import { getOrCreate } from "../util/collections.ts";

/** A pin without a wire stands for a wire of its own. */
export type Net = FlatWire | FlatPin;

/** All the paired pins that are on one net of A and one net of B. */
export interface Bundle extends Link<Net> {
  readonly pins: readonly Both<FlatPin>[];
}

export interface Wiring {
  /** For a net of either side, the bundle that it shares with its counterpart. */
  readonly kept: ReadonlyMap<Net, Bundle>;
  /** The bundles between nets that do not correspond. */
  readonly strays: readonly Bundle[];
}

/** A wire is known by what drives it, so a driver counts as more than one pin, but not as two. */
const DRIVER_WEIGHT = 1.75;

export function wiringOf(pairs: readonly Both<FlatPin>[]): Wiring {
  const byNets = new Map<Net, Map<Net, Both<FlatPin>[]>>();
  for (const pair of pairs) {
    const [a, b] = both((side): Net => pair[side].wire ?? pair[side]);
    getOrCreate(getOrCreate(byNets, a, () => new Map()), b, () => []).push(pair);
  }
  const bundles = [...byNets].flatMap(([a, own]) =>
    Array.from(own, ([b, pins]): Bundle => ({ a, b, pins, weight: weightOf(pins) }))
  );
  const kept = new Map<Net, Bundle>();
  for (const bundle of heaviestMatching(bundles)) kept.set(bundle.a, bundle).set(bundle.b, bundle);
  return { kept, strays: bundles.filter((bundle) => kept.get(bundle.a) !== bundle) };
}

export function isWire(net: Net | undefined): net is FlatWire {
  return net !== undefined && "sources" in net;
}

export function counterpartOf(net: Net, { kept }: Wiring): Net | undefined {
  const bundle = kept.get(net);
  return bundle?.a === net ? bundle.b : bundle?.a;
}

function weightOf(pins: readonly Both<FlatPin>[]): number {
  const sum = pins.reduce((sum, [a]) => sum + (drives(a.port.direction) ? DRIVER_WEIGHT : 1), 0);
  // Where it is a draw, two wires go together before a wire and a loose pin.
  return pins[0].every(({ wire }) => wire) ? sum + 0.01 : sum;
}

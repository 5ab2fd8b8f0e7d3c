import { evaluate } from "../logic/expression.ts";
import type { FlatPin, FlatWire } from "../query/flatten.ts";
import { quotePin } from "../query/pins.ts";
import { listed, quote, withCommas } from "../util/messages.ts";
import type { Driver, Variable } from "./equations.ts";
import type { Machine } from "./machine.ts";

/** Drivers of one wire that still disagree when all has settled. The wire reads 0. */
export interface Conflict {
  /** The wire. */
  readonly wire: FlatWire;
  /** When it first happened. */
  readonly edge: number;
  /** The pins that pulled it high. The outside has no pin. */
  readonly high: readonly FlatPin[];
  /** The pins that pulled it low. */
  readonly low: readonly FlatPin[];
  /** All of that as a sentence. */
  readonly message: string;
}

/** It returns undefined if the wire's drivers agree now. */
export function conflictOn(wire: FlatWire, machine: Machine, edge: number): Conflict | undefined {
  const { engine, network, equations } = machine,
    { drivers, conflict } = equations.buses.get(wire)!;
  const isHigh = (it: Variable): boolean => engine.read(network.literalOf(it)) === 1;
  if (!isHigh(conflict)) return undefined;
  const active = drivers.filter(({ enable }) => evaluate(enable, isHigh));
  const strong = active.filter(({ isWeak }) => !isWeak);
  const { high = [], low = [] } = Object.groupBy(
    strong.length > 0 ? strong : active,
    ({ data }) => evaluate(data, isHigh) ? "high" : "low",
  );
  const named = (side: Driver[]): string =>
    listed(side.map(({ pin }) => pin ? quotePin(pin) : "the outside"), "and");
  return {
    wire,
    edge,
    high: high.flatMap(({ pin }) => pin ?? []),
    low: low.flatMap(({ pin }) => pin ?? []),
    message: `The drivers of ${quote(wire.name)} disagree at edge ${withCommas(edge)}: ` +
      `1 from ${named(high)}, 0 from ${named(low)}`,
  };
}

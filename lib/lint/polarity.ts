/** Names whose overbars say the opposite of what the logic does. */

import { leaf } from "../logic/expression.ts";
import { behavioursOf } from "../logic/behaviour.ts";
import type { Pin, Wire } from "../model.ts";
import { parseBars, withoutOverbars } from "../names/overbars.ts";
import { drives, quotePin } from "../query/pins.ts";
import { quote, withCommas } from "../util/messages.ts";
import type { LintContext } from "./context.ts";
import { relist } from "./fixes.ts";
import { reasonsFor } from "./reasons.ts";

/** A habit is one that is followed at least this many times for each exception. */
const FOLLOWED_PER_EXCEPTION = 10;

/** A cell's inputs `x` and `~x`, or two wires so named, carry the same signal. */
export function findSameSignals(context: LintContext): void {
  const { netlist, prover } = context, reported = new Map<Wire, Wire>();
  const areSame = (a: Wire, b: Wire): boolean => prover.areEqual(leaf(a), leaf(b));
  if (!netlist.types.some(({ logic }) => logic.length > 0)) return;
  for (const [plain, barred] of complementsAmong(netlist.wires, (wire) => wire.name)) {
    if (!areSame(plain, barred)) continue;
    const message = `Wires ${quote(plain.name)} and ${quote(barred.name)} carry the same signal`;
    const isShown = context.report("same-signal", barred.span, message, [
      { message: `${quote(plain.name)} is defined here`, span: plain.span },
      ...reasonsFor(leaf(plain), leaf(barred)),
    ], barred.polylines[0]?.[0]);
    if (isShown) reported.set(plain, barred).set(barred, plain);
  }
  for (const type of netlist.types) {
    const inputs = type.ports.flatMap((port, index) => port.direction === "in" ? index : []);
    for (const pair of complementsAmong(inputs, (index) => type.ports[index].name)) {
      for (const cell of type.cells.filter(({ flags }) => !flags.includes("spare"))) {
        const [plain, barred] = pair.map((index) => cell.pins[index]),
          a = plain.wire,
          b = barred.wire;
        if (!a || !b || reported.get(a) === b || !areSame(a, b)) continue;
        const message = `${quotePin(plain)} and ${quotePin(barred)} get the same signal`;
        context.report("same-signal", barred.span!, message, [
          { message: `${quotePin(plain)} is on ${quote(a.name)} here`, span: plain.span },
          `${quotePin(barred)} is on ${quote(b.name)}`,
          ...reasonsFor(leaf(a), leaf(b)),
        ], barred.polylines[0]?.[0]);
      }
    }
  }
}

/** A wire is named after its cell, but for the opposite one of outputs such as `q` and `~q`. */
export function findOppositeOutputs(context: LintContext): void {
  const namesakes = context.netlist.types.flatMap((type) => {
    const outputs = type.ports.flatMap(({ name, direction }, index) =>
      drives(direction) && behavioursOf(type).has(name) ? index : []
    );
    const pairs = complementsAmong(outputs, (index) => type.ports[index].name);
    // With several pairs, the cell's name does not say which is meant.
    return pairs.length !== 1 ? [] : type.cells.flatMap(({ pins }) => {
      const [plain, barred] = pairs[0].map((index) => pins[index]);
      return [[plain, barred], [barred, plain]].filter(([pin]) => isNamedAfterCell(pin));
    });
  });
  const exceptions = namesakes.filter(([{ cell, port, wire }]) =>
    isBarred(wire!.name) !== (isBarred(cell.name) !== isBarred(port.name))
  );
  const followers = namesakes.length - exceptions.length;
  if (followers < FOLLOWED_PER_EXCEPTION * exceptions.length) return;
  for (const [pin, other] of exceptions) {
    const message = `Wire ${quote(pin.wire!.name)} is named for ${quotePin(other)}, ` +
      `but is on ${quotePin(pin)}`;
    context.report("opposite-output", pin.span!, message, [
      `${withCommas(followers)} of the ${
        withCommas(namesakes.length)
      } wires that are named after ` +
      "such a cell have an overbar just when their output has one",
      "Either the name is wrong, or the output",
      other.wire ? undefined : relist([[pin, other]], false),
    ], pin.polylines[0]?.[0]);
  }
}

/** The pairs whose names are the same, but for one overbar. */
function complementsAmong<T>(things: readonly T[], nameOf: (thing: T) => string): [T, T][] {
  const byName = new Map(things.map((thing) => [nameOf(thing), thing]));
  return things.flatMap((barred): [T, T][] => {
    const name = nameOf(barred), plain = byName.get(withoutOverbars(name));
    return plain !== undefined && isBarred(name) ? [[plain, barred]] : [];
  });
}

function isBarred(name: string): boolean {
  return parseBars(name).filter((run) => run.barred).length === 1;
}

function isNamedAfterCell({ cell, wire }: Pin): boolean {
  return wire !== undefined && withoutOverbars(wire.name) === withoutOverbars(cell.name);
}

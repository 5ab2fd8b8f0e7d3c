/** The drivers that put one value on the bits of a bus should all work the same way round. */

import { type Drive, isAlwaysOn } from "../logic/behaviour.ts";
import { not } from "../logic/simplify.ts";
import { driveOfPin, isWire, type Term } from "../logic/terms.ts";
import type { Pin } from "../model.ts";
import { quotePin } from "../query/pins.ts";
import { counted, listed, quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";
import { spellFormula } from "./reasons.ts";

const MAX_NAMED = 8;

interface BitDriver extends Drive<Term> {
  readonly pin: Pin;
  readonly bus: string;
}

/** Where a driver stands among those that are like it, but for one inversion. */
interface Side {
  /** Drivers of a bus with the same key belong together. */
  readonly key: string;
  readonly isInverted: boolean;
}

/** A few bits of a bus are driven just when the others are not, or with their data inverted. */
export function findOddBits(context: LintContext): void {
  const { netlist, prover } = context;
  const drivers = netlist.wires.flatMap(({ name, sources }) => {
    const bus = busOf(name);
    return bus === undefined ? [] : sources.flatMap((pin): BitDriver[] => {
      const drive = pin.port.direction === "tri" ? driveOfPin(pin) : undefined;
      return drive && !isAlwaysOn(drive) ? [{ ...drive, pin, bus }] : [];
    });
  });

  const sideOfEnable = ({ enable }: BitDriver): Side | undefined => {
    const on = prover.functionOf(enable), off = prover.functionOf(not(enable));
    if (on === undefined || off === undefined) return undefined;
    return { key: `${Math.min(on, off)}`, isInverted: on > off };
  };
  for (const [odd, usual] of minoritiesAmong(drivers, sideOfEnable)) {
    report(odd, usual, "enable", context);
  }

  const sideOfData = ({ data, enable }: BitDriver): Side | undefined => {
    const isInverted = data.kind === "not", input = isInverted ? data.operands[0] : data;
    const on = prover.functionOf(enable);
    if (on === undefined || input.kind !== "leaf" || !isWire(input.leaf)) return undefined;
    const source = busOf(input.leaf.name);
    return source === undefined ? undefined : { key: `${on} ${source}`, isInverted };
  };
  for (const [odd, usual] of minoritiesAmong(drivers, sideOfData)) {
    report(odd, usual, "data", context);
  }
}

/** Bits are named `d3` as often as `d[3]`, so a bus is the names that differ in their last number. */
function busOf(name: string): string | undefined {
  const number = [...name.matchAll(/\d+/g)].at(-1);
  return number && `${name.slice(0, number.index)}*${name.slice(number.index + number[0].length)}`;
}

/** Yields the smaller and the larger side of each group that has two. */
function* minoritiesAmong(
  drivers: readonly BitDriver[],
  sideOf: (driver: BitDriver) => Side | undefined,
): Generator<[BitDriver[], BitDriver[]]> {
  const placed = drivers.flatMap((driver) => {
    const side = sideOf(driver);
    return side ? { ...driver, ...side } : [];
  });
  for (const group of Map.groupBy(placed, ({ bus, key }) => `${bus} ${key}`).values()) {
    // A bit with a driver on each side is a multiplexer.
    if (new Set(group.map(({ pin }) => pin.wire)).size < group.length) continue;
    const [odd, usual] = [true, false].map((side) => group.filter((it) => it.isInverted === side))
      .sort((a, b) => a.length - b.length);
    if (odd.length > 0 && odd.length < usual.length) yield [odd, usual];
  }
}

function report(
  odd: readonly BitDriver[],
  usual: readonly BitDriver[],
  part: keyof Drive<Term>,
  context: LintContext,
): void {
  const [{ pin, bus }] = odd;
  const names = listed(odd.map((it) => quotePin(it.pin)), "and", { max: MAX_NAMED });
  const message = `On bus ${quote(bus)}, the ${part} of ${names} is inverted, ` +
    `unlike that of ${counted(usual.length, "other bit")}`;
  const notes = [odd[0], usual[0]].map(({ pin, data, enable }) => ({
    message: `${quotePin(pin)} drives ${spellFormula(data)} while ${spellFormula(enable)}, ` +
      `by the ${quote(pin.cell.type.name)} here`,
    span: pin.cell.span,
  }));
  context.report("odd-bit", pin.span!, message, notes, pin.polylines[0]?.[0]);
}

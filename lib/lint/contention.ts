/** Sources of one wire that are sure to fight. */

import type { Code } from "../diagnostics/catalogue.ts";
import type { Note } from "../diagnostics/log.ts";
import { type Drive, isAlwaysOn } from "../logic/behaviour.ts";
import { BDD_FALSE } from "../logic/bdd.ts";
import { and } from "../logic/simplify.ts";
import { activeDriveOf, type Term } from "../logic/terms.ts";
import type { Pin } from "../model.ts";
import { quotePin } from "../query/pins.ts";
import { quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";
import { reasonsFor, spellFormula } from "./reasons.ts";

interface Driver extends Drive<Term> {
  readonly pin: Pin;
}

/** Two drivers of a bus are always on together, with different data. */
export function findBusConflicts(context: LintContext): void {
  for (const [first, other] of rivalsOf(context, (driver) => !isAlwaysOn(driver))) {
    report("bus-conflict", first, other, "are always on together, with different data", context);
  }
}

/** Cells that share an output compute different things. */
export function findDifferingOutputs(context: LintContext): void {
  for (const [first, other] of rivalsOf(context, isAlwaysOn)) {
    report("outputs-differ", first, other, "compute different things", context);
  }
}

/**
 * Among the drivers with one enable, it pairs the first with one that disagrees with it while they
 * are on.
 */
function* rivalsOf(
  { netlist, prover }: LintContext,
  isWanted: (driver: Driver) => boolean,
): Generator<[Driver, Driver]> {
  for (const { sources } of netlist.wires.filter((wire) => wire.sources.length > 1)) {
    const drivers = sources.flatMap((pin) => {
      const drive = activeDriveOf(pin);
      return drive ? { ...drive, pin } : [];
    }).filter(isWanted);
    for (const [enable, group] of Map.groupBy(drivers, (it) => prover.functionOf(it.enable))) {
      if (enable === undefined || enable === BDD_FALSE) continue;
      const [first, ...others] = group;
      const rival = others.find(({ data }) =>
        prover.differ(first.data, data) &&
        !prover.areEqual(and(first.enable, first.data), and(first.enable, data))
      );
      if (rival) yield [first, rival];
    }
  }
}

function report(code: Code, a: Driver, b: Driver, fault: string, context: LintContext): void {
  const describe = (driver: Driver): Note => {
    const { pin, data, enable } = driver;
    const when = isAlwaysOn(driver) ? "" : ` while ${spellFormula(enable)}`;
    const message = `${quotePin(pin)} drives ${spellFormula(data)}${when}, and is defined here`;
    return { message, span: pin.cell.span };
  };
  const pair = `${quotePin(a.pin)} and ${quotePin(b.pin)}`;
  context.report(code, b.pin.span!, `On wire ${quote(a.pin.wire!.name)}, ${pair} ${fault}`, [
    describe(a),
    describe(b),
    ...isAlwaysOn(a) ? reasonsFor(a.data, b.data) : reasonsFor(a.enable, b.enable),
  ], b.pin.polylines[0]?.[0]);
}

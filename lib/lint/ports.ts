/** Mistakes in which ports a wire lists. */

import { remember } from "../collections.ts";
import type { Hint } from "../diagnostics/log.ts";
import { formatOrientation, type Point } from "../geometry.ts";
import type { Pin, Wire } from "../model.ts";
import { drives, quotePin } from "../pins.ts";
import { compareSpans } from "../source/source.ts";
import { listed, quote } from "../wording.ts";
import { endsOf } from "./drawing.ts";
import { narrowestGap } from "./gaps.ts";
import { fittingOrientations } from "./placement.ts";
import { roundForShow, type Survey } from "./survey.ts";

/** How many ports of one cell, and how many loose ends of one wire, are tried as the one meant. */
const MOST_CANDIDATES = 64;

/** Two wires each list the port that the other is drawn to. */
export function findSwappedPorts(survey: Survey): void {
  for (const pin of survey.misses) {
    const isCrossed = (other: Pin): boolean =>
      other.wire !== undefined && isAlike(other, pin) && !survey.misplaced.has(other.wire) &&
      survey.isComparable(other) &&
      !survey.drawnTo(pin.wire!).has(other) &&
      // A wire that crosses its own port in passing has not missed it, but must end on this one.
      (survey.misses.has(other)
        ? survey.touches(other.wire, pin.polylines)
        : survey.endsOn(other.wire, pin) && !survey.endsOn(other.wire, other));
    const partner = findDrawnInstead(pin, survey, isCrossed);
    if (!partner) continue;
    const turned = fittingOrientations(pin.cell, survey).map(formatOrientation);
    // More misses on the cell that one turn would mend too are better told as that turn.
    const isElsewhere = (it: Pin): boolean => it !== pin && it !== partner && survey.misses.has(it);
    if (turned.length > 0 && pin.cell.pins.some(isElsewhere)) continue;

    const [first, second] = [pin, partner].sort((a, b) => compareSpans(a.span!, b.span!));
    const wires = `${quote(first.wire!.name)} and ${quote(second.wire!.name)}`;
    const message = `${quotePin(first)} and ${quotePin(second)} are swapped between wires ${wires}`;
    survey.report("swapped-ports", first.span!, message, [
      `Wire ${quote(first.wire!.name)} is drawn to ${quotePin(second)}`,
      {
        message: `Wire ${quote(second.wire!.name)} is drawn to ${quotePin(first)}, but lists ${
          quotePin(second)
        }`,
        span: second.span,
      },
      turned.length > 0
        ? `Or the cell is turned wrongly: its wires fit ${listed(turned, "or")}`
        : undefined,
    ], placeOfMiss(pin, survey).point);
    survey.drawnTo(pin.wire!).add(partner);
    survey.drawnTo(partner.wire!).add(pin);
    survey.misses.delete(pin);
    survey.misses.delete(partner);
  }
}

/**
 * A cell's one miss, where the wire ends on a free port of the same kind beside it. Some other
 * orientation often fits as well, but `q` for `~q` is the likelier slip.
 */
export function findExchangedPorts(survey: Survey): void {
  for (const [cell, [pin, another]] of Map.groupBy(survey.misses, (pin) => pin.cell)) {
    const isMeant = (other: Pin): boolean =>
      !other.wire && isAlike(other, pin) && survey.endsOn(pin.wire!, other);
    const meant = another ? undefined : cell.pins.slice(0, MOST_CANDIDATES).find(isMeant);
    if (!meant) continue;
    const turned = fittingOrientations(cell, survey).map(formatOrientation);
    const hint = turned.length > 0
      ? `Or the cell is turned wrongly: its wires fit ${listed(turned, "or")}`
      : undefined;
    reportMiss(pin, meant, survey, hint);
  }
}

/** A wire misses a port that it lists, and no other rule has said why. */
export function findMissedPorts(survey: Survey): void {
  for (const pin of survey.misses) {
    const isUnclaimed = (other: Pin): boolean => !survey.drawnTo(pin.wire!).has(other);
    const meant = findDrawnInstead(pin, survey, (other) =>
      isUnclaimed(other) && survey.endsOn(pin.wire!, other)) ??
      findDrawnInstead(pin, survey, (other) =>
        isUnclaimed(other) && !other.wire && isAlike(other, pin));
    reportMiss(pin, meant, survey);
  }
}

/** A wire ends on a port that no wire lists. */
export function findUnlistedPorts(survey: Survey): void {
  for (const wire of survey.netlist.wires) {
    if (survey.misplaced.has(wire)) continue;
    for (const end of endsOf(wire)) {
      const pins = survey.freePinsAt(end);
      if (pins.length === 0) continue;
      const isExplained = (pin: Pin): boolean =>
        survey.misplaced.has(pin.cell) || survey.drawnTo(wire).has(pin);
      // Ports may lie closer than the tolerance, so an end on a listed one is at home.
      if (pins.some(isExplained) || survey.isOnListedPin(wire, end)) continue;
      const [pin] = pins, { direction } = pin.port;
      const message = `Wire ${quote(wire.name)} ends on ${quotePin(pin)}, but does not list it`;
      const cure = direction === "nc"
        ? `${quotePin(pin)} is "nc", so no wire should reach it`
        : `If they are connected, list it ${drives(direction) ? "before" : "after"} "->"`;
      survey.report("unlisted-port", wire.span, message, [cure], end);
      survey.drawnTo(wire).add(pin);
    }
  }
}

/** A wire has drains and nothing that drives them. */
export function findSourcelessWires(survey: Survey): void {
  for (const wire of survey.netlist.wires) {
    if (wire.sources.length > 0 || wire.drains.length === 0) continue;
    const driver = endsOf(wire).flatMap((end) => survey.freePinsAt(end)).find((pin) =>
      drives(pin.port.direction)
    );
    if (driver) survey.drawnTo(wire).add(driver);
    survey.report("no-source", wire.span, `Wire ${quote(wire.name)} has drains and no source`, [
      driver && `It is drawn to ${quotePin(driver)}`,
    ], wire.polylines[0]?.[0] ?? wire.drains[0].polylines[0]?.[0]);
  }
}

function reportMiss(pin: Pin, meant: Pin | undefined, survey: Survey, hint?: Hint): void {
  const wire = pin.wire!, { point, width } = placeOfMiss(pin, survey);
  const message = `Wire ${quote(wire.name)} lists ${quotePin(pin)}, but misses it by ${
    roundForShow(width)
  }`;
  const owner = meant?.wire ? `, which is on ${quote(meant.wire.name)}` : "";
  survey.report("missed-port", pin.span!, message, [
    meant && `It is drawn to ${quotePin(meant)}${owner}`,
    hint,
  ], point);
  if (meant) survey.drawnTo(wire).add(meant);
  survey.misses.delete(pin);
}

function placeOfMiss(pin: Pin, survey: Survey): { point: Point; width: number } {
  const { from, width } = narrowestGap(pin.polylines, survey.indexOf(pin.wire!));
  return { point: from, width };
}

function isAlike(a: Pin, b: Pin): boolean {
  return drives(a.port.direction) === drives(b.port.direction);
}

/** A port that the pin's wire touches without listing it: on the pin's own cell, or else at a loose end. */
function findDrawnInstead(
  pin: Pin,
  survey: Survey,
  fits: (other: Pin) => boolean,
): Pin | undefined {
  const wire = pin.wire!;
  const alikeFirst = (pins: readonly Pin[]): Pin[] =>
    pins.toSorted((a, b) => +isAlike(b, pin) - +isAlike(a, pin));
  const onCell = pin.cell.pins.slice(0, MOST_CANDIDATES)
    .filter((other) => other.wire !== wire && survey.touches(wire, other.polylines));
  const found = alikeFirst(onCell).find(fits);
  // With the wire's end on a free port beside the pin, there is no need to index all others.
  const isSettled = found ||
    onCell.some((other) => !other.wire && isAlike(other, pin) && survey.endsOn(wire, other));
  return isSettled ? found : alikeFirst(pinsAtLooseEnds(wire, survey)).find(fits);
}

const looseEndCache = new WeakMap<Survey, Map<Wire, Pin[]>>();

function pinsAtLooseEnds(wire: Wire, survey: Survey): Pin[] {
  return remember(
    remember(looseEndCache, survey, () => new Map()),
    wire,
    () =>
      endsOf(wire).filter((end) =>
        !survey.isOnListedPin(wire, end) && !survey.isJunction(wire, end)
      )
        .slice(0, MOST_CANDIDATES)
        .flatMap((end) => [...survey.freePinsAt(end), ...survey.wiredPinsAt(end)]),
  );
}

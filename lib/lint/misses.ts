/** Ports that a wire lists, and is not drawn to. */

import { remember } from "../collections.ts";
import type { Hint } from "../diagnostics/log.ts";
import { formatOrientation, type Point } from "../geometry.ts";
import type { Cell, Pin, Wire } from "../model.ts";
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
    const turn = turnHint(pin.cell, survey);
    // More misses on the cell that one turn would mend too are better told as that turn.
    const isElsewhere = (it: Pin): boolean => it !== pin && it !== partner && survey.misses.has(it);
    if (turn && pin.cell.pins.some(isElsewhere)) continue;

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
      turn,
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
    const isMeant = (other: Pin): boolean => isFreeStandIn(other, pin, survey);
    const meant = another ? undefined : cell.pins.slice(0, MOST_CANDIDATES).find(isMeant);
    if (meant) reportMiss(pin, meant, survey, turnHint(cell, survey));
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

function turnHint(cell: Cell, survey: Survey): Hint {
  const fitting = listed(fittingOrientations(cell, survey).map(formatOrientation), "or");
  return fitting ? `Or the cell is turned wrongly: its wires fit ${fitting}` : undefined;
}

function placeOfMiss(pin: Pin, survey: Survey): { point: Point; width: number } {
  const { from, width } = narrowestGap(pin.polylines, survey.indexOf(pin.wire!));
  return { point: from, width };
}

/** Whether the pin's wire ends on `other`, which is on no wire and could take the pin's place. */
function isFreeStandIn(other: Pin, pin: Pin, survey: Survey): boolean {
  return !other.wire && isAlike(other, pin) && survey.endsOn(pin.wire!, other);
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
    onCell.some((other) => isFreeStandIn(other, pin, survey));
  return isSettled ? found : alikeFirst(pinsAtLooseEnds(wire, survey)).find(fits);
}

const looseEndCache = new WeakMap<Wire, Pin[]>();

function pinsAtLooseEnds(wire: Wire, survey: Survey): Pin[] {
  return remember(
    looseEndCache,
    wire,
    () =>
      endsOf(wire).filter((end) =>
        !survey.isOnListedPin(wire, end) && !survey.isJunction(wire, end)
      )
        .slice(0, MOST_CANDIDATES)
        .flatMap((end) => [...survey.freePinsAt(end), ...survey.wiredPinsAt(end)]),
  );
}

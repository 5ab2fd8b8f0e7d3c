/** Ports that a wire lists, and is not drawn to. */

import type { Hint } from "../diagnostics/log.ts";
import { formatOrientation, type Point } from "../geometry/plane.ts";
import type { Cell, Pin, Wire } from "../model.ts";
import { isAlike, pinsOf, quotePin } from "../query/pins.ts";
import { compareSpans } from "../source/source.ts";
import { getOrCreate } from "../util/collections.ts";
import { listed, quote } from "../util/messages.ts";
import { type LintContext, roundForDisplay } from "./context.ts";
import { fittingOrientations, hasOwnSize } from "./fitting.ts";
import { relist, turn } from "./fixes.ts";
import { narrowestGap } from "./gaps.ts";

/** Up to this many ports of one cell, and loose ends of one wire, are tried as the one meant. */
const MAX_CANDIDATES = 64;

/** Two wires each list the port that the other is drawn to. */
export function findSwappedPorts(context: LintContext): void {
  for (const pin of context.misses) {
    const isCrossed = (other: Pin): boolean =>
      other.wire !== undefined && isAlike(other, pin) && !context.misplaced.has(other.wire) &&
      context.isComparable(other) &&
      !context.drawnTo(pin.wire!).has(other) &&
      // A wire that crosses its own port in passing has not missed it, but must end on this one.
      (context.misses.has(other)
        ? context.touches(other.wire, pin.polylines)
        : context.endsOn(other.wire, pin) && !context.endsOn(other.wire, other));
    const partner = findDrawnInstead(pin, context, isCrossed);
    if (!partner) continue;
    const turns = turnHints(pin.cell, context);
    // More misses on the cell that one turn would mend too are better told as that turn.
    const isElsewhere = (it: Pin): boolean =>
      it !== pin && it !== partner && context.misses.has(it);
    const isBetterTurned = pin.cell.pins.some(isElsewhere) || !hasOwnSize(pin.cell, context);
    if (turns.length > 0 && isBetterTurned) continue;

    const [first, second] = [pin, partner].sort((a, b) => compareSpans(a.span!, b.span!));
    const wires = `${quote(first.wire!.name)} and ${quote(second.wire!.name)}`;
    const message = `${quotePin(first)} and ${quotePin(second)} are swapped between wires ${wires}`;
    context.report("swapped-ports", first.span!, message, [
      `Wire ${quote(first.wire!.name)} is drawn to ${quotePin(second)}`,
      {
        message: `Wire ${quote(second.wire!.name)} is drawn to ${quotePin(first)}, but lists ${
          quotePin(second)
        } here`,
        span: second.span,
      },
      relist([[first, second], [second, first]], turns.length === 0),
      ...turns,
    ], placeOfMiss(pin, context).point);
    context.drawnTo(pin.wire!).add(partner);
    context.drawnTo(partner.wire!).add(pin);
    context.misses.delete(pin);
    context.misses.delete(partner);
  }
}

/**
 * A cell has one miss, and the wire ends on a free port of the same kind beside it. Some other
 * orientation often fits as well, but `q` for `~q` is the likelier slip.
 */
export function findExchangedPorts(context: LintContext): void {
  for (const [cell, [pin, another]] of Map.groupBy(context.misses, (pin) => pin.cell)) {
    const isMeant = (other: Pin): boolean => isFreeStandIn(other, pin, context);
    if (another) continue;
    const [meant, rival] = cell.pins.slice(0, MAX_CANDIDATES).filter(isMeant);
    if (!meant) continue;
    const turns = turnHints(cell, context);
    if (turns.length > 0 && !hasOwnSize(cell, context)) continue;
    reportMiss(pin, meant, context, [
      relist([[pin, meant]], !rival && turns.length === 0),
      ...turns,
    ]);
  }
}

/** A wire misses a port that it lists, and no other rule has said why. */
export function findMissedPorts(context: LintContext): void {
  for (const pin of context.misses) {
    const isUnclaimed = (other: Pin): boolean => !context.drawnTo(pin.wire!).has(other);
    const meant = findDrawnInstead(pin, context, (other) =>
      isUnclaimed(other) && context.endsOn(pin.wire!, other)) ??
      findDrawnInstead(pin, context, (other) =>
        isUnclaimed(other) && !other.wire && isAlike(other, pin));
    const canTakeOver = meant && !meant.wire && isAlike(meant, pin) &&
      meant.port.direction !== "nc";
    const isSure = canTakeOver && isOnlyStandIn(meant, pin, context);
    reportMiss(pin, meant, context, canTakeOver ? [relist([[pin, meant]], isSure!)] : []);
  }
}

function reportMiss(
  pin: Pin,
  meant: Pin | undefined,
  context: LintContext,
  hints: readonly Hint[],
): void {
  const wire = pin.wire!, { point, width } = placeOfMiss(pin, context);
  const message = `Wire ${quote(wire.name)} lists ${quotePin(pin)}, but misses it by ${
    roundForDisplay(width)
  }`;
  const owner = meant?.wire ? `, which is on ${quote(meant.wire.name)}` : "";
  context.report("missed-port", pin.span!, message, [
    meant && `It is drawn to ${quotePin(meant)}${owner}`,
    ...hints,
  ], point);
  if (meant) context.drawnTo(wire).add(meant);
  context.misses.delete(pin);
}

/** The other explanation of a cell's misses, if there is one, and its fixes. */
function turnHints(cell: Cell, context: LintContext): Hint[] {
  const fitting = fittingOrientations(cell, context);
  if (fitting.length === 0) return [];
  return [
    `Or the cell is turned wrongly: its wires fit ${listed(fitting.map(formatOrientation), "or")}`,
    ...fitting.map((orientation) => turn(cell, orientation, false)),
  ];
}

/** Whether the wire ends on `meant`, and neither its misses nor its loose ends leave a choice. */
function isOnlyStandIn(meant: Pin, pin: Pin, context: LintContext): boolean {
  const wire = pin.wire!,
    isRival = (it: Pin): boolean => it !== pin && it !== meant && isAlike(it, pin);
  const misses = (it: Pin): boolean =>
    context.isComparable(it) && !context.touches(wire, it.polylines);
  return context.endsOn(wire, meant) &&
    !pinsAtLooseEnds(wire, context).some((it) => !it.wire && isRival(it)) &&
    !pinsOf(wire).some((it) => isRival(it) && misses(it)) &&
    fittingOrientations(pin.cell, context).length === 0;
}

function placeOfMiss(pin: Pin, context: LintContext): { point: Point; width: number } {
  const { from, width } = narrowestGap(pin.polylines, context.indexOf(pin.wire!));
  return { point: from, width };
}

/** Whether the pin's wire ends on `other`, which is on no wire and could take the pin's place. */
function isFreeStandIn(other: Pin, pin: Pin, context: LintContext): boolean {
  return !other.wire && isAlike(other, pin) && context.endsOn(pin.wire!, other);
}

/** A port that the pin's wire touches without listing it: on the pin's own cell, or else at a loose end. */
function findDrawnInstead(
  pin: Pin,
  context: LintContext,
  fits: (other: Pin) => boolean,
): Pin | undefined {
  const wire = pin.wire!;
  const alikeFirst = (pins: readonly Pin[]): Pin[] =>
    pins.toSorted((a, b) => +isAlike(b, pin) - +isAlike(a, pin));
  const onCell = pin.cell.pins.slice(0, MAX_CANDIDATES)
    .filter((other) => other.wire !== wire && context.touches(wire, other.polylines));
  const found = alikeFirst(onCell).find(fits);
  // With the wire's end on a free port beside the pin, there is no need to index all others.
  const isSettled = found ||
    onCell.some((other) => isFreeStandIn(other, pin, context));
  return isSettled ? found : alikeFirst(pinsAtLooseEnds(wire, context)).find(fits);
}

const looseEndCache = new WeakMap<Wire, Pin[]>();

function pinsAtLooseEnds(wire: Wire, context: LintContext): Pin[] {
  return getOrCreate(
    looseEndCache,
    wire,
    () =>
      context.looseEndsOf(wire).slice(0, MAX_CANDIDATES)
        .flatMap((end) => [...context.freePinsAt(end), ...context.wiredPinsAt(end)]),
  );
}

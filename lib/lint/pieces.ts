import { formatPoints } from "../geometry/plane.ts";
import { areWithin, type Segment, segmentsOf } from "../geometry/segments.ts";
import type { Wire } from "../model.ts";
import { pinsOf } from "../query/pins.ts";
import { UnionFind } from "../util/graph.ts";
import { quote } from "../util/messages.ts";
import { type LintContext, pointForDisplay, roundForDisplay } from "./context.ts";
import { narrowestGap } from "./gaps.ts";

/** A wire's polylines do not all join, either directly or through its ports. */
export function findWiresInPieces(context: LintContext): void {
  for (const wire of context.netlist.wires) {
    if (wire.polylines.length < 2 || context.misplaced.has(wire)) continue;
    const pieces = piecesOf(wire, context);
    if (pieces.count === 1 || pinsOf(wire).some((pin) => context.misplaced.has(pin.cell))) continue;

    const groups = Map.groupBy(wire.polylines, (_, line) => pieces.find(line));
    const [smallest, lines] = [...groups].reduce((a, b) => b[1].length <= a[1].length ? b : a);
    const { from, to, width } = narrowestGap(
      lines,
      context.indexOf(wire),
      (it) => pieces.find(it.line) !== smallest,
    );
    const message = `Wire ${quote(wire.name)} is in ${pieces.count} pieces, with a gap of ${
      roundForDisplay(width)
    }`;
    const ends = [from, to].map((end) => formatPoints([pointForDisplay(end)]));
    context.report(
      "wire-in-pieces",
      wire.span,
      message,
      [`The gap runs from ${ends.join(" to ")}`],
      from,
    );
  }
}

function piecesOf(wire: Wire, context: LintContext): UnionFind {
  const index = context.indexOf(wire), { tolerance } = context;
  const pieces = new UnionFind(wire.polylines.length);
  /** Joins all that touches `own` to polyline `line`, or to the first that does. Gives that polyline. */
  const joinTouching = (own: Segment, line: number | undefined): number | undefined => {
    index.find(own, tolerance, (other) => {
      const isApart = line === undefined || pieces.find(line) !== pieces.find(other.line);
      if (isApart && areWithin(own, other, tolerance)) {
        line ??= other.line;
        pieces.union(line, other.line);
      }
      return pieces.count === 1;
    });
    return line;
  };

  for (const own of index.items) {
    joinTouching(own, own.line);
    if (pieces.count === 1) return pieces;
  }
  for (const pin of [...pinsOf(wire), ...context.drawnTo(wire)]) {
    let line: number | undefined;
    for (const own of segmentsOf(pin.polylines)) line = joinTouching(own, line);
    if (pieces.count === 1) break;
  }
  return pieces;
}

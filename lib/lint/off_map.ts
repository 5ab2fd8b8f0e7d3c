import { formatPoints, type Point, type Polyline } from "../geometry/plane.ts";
import type { Span } from "../source/source.ts";
import { counted, quote } from "../util/messages.ts";
import type { LintContext } from "./context.ts";

/** A coordinate lies off the map. Types are not checked: their points are only relative to their boxes. */
export function findOffMap(context: LintContext): void {
  const isOff = (point: Point): boolean => !context.isOnMap(point);
  const leavesMap = (line: Polyline): boolean => line.some(isOff);
  const report = (what: string, span: Span, lines: readonly Polyline[]): boolean => {
    const [first, ...others] = lines.flat().filter(isOff);
    return context.report("off-map", span, `${what} is off the map at ${formatPoints([first])}`, [
      likelyCause(first, context),
      others.length > 0 ? `It has ${counted(others.length, "more point")} off the map` : undefined,
    ], first);
  };

  for (const cell of context.cells) {
    if (
      !leavesMap(cell.corners) &&
      !cell.pins.some((pin) => pin.hasOwnPoints && pin.polylines.some(leavesMap))
    ) {
      continue;
    }
    const ownPoints = cell.pins.flatMap((pin) => pin.hasOwnPoints ? pin.polylines : []);
    const lines = [cell.corners, ...ownPoints];
    if (report(`Cell ${quote(cell.name)}`, cell.span, lines)) context.misplace(cell);
  }
  for (const wire of context.netlist.wires) {
    if (!wire.polylines.some(leavesMap)) continue;
    if (report(`Wire ${quote(wire.name)}`, wire.span, wire.polylines)) context.misplace(wire);
  }
  for (const { position, span } of context.netlist.labels) {
    if (isOff(position)) report("This label", span, [[position]]);
  }
}

function likelyCause({ y, x }: Point, context: LintContext): string {
  const repairs = [
    { point: { y: x, x: y }, cause: "Y and X look swapped: Y comes first" },
    { point: { y: -y, x }, cause: "A minus sign looks missing: Y runs from 0 down to -256" },
    { point: { y, x: -x }, cause: "X has a minus sign, but runs from 0 up to 256" },
  ];
  const repair = repairs.find(({ point }) => context.isOnMap(point));
  return repair
    ? `${repair.cause}. Did you mean ${formatPoints([repair.point])}?`
    : "Y runs from 0 to -256, and X from 0 to 256";
}

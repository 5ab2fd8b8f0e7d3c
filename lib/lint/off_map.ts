import { formatPoints, type Point, type Polyline } from "../geometry.ts";
import type { Span } from "../source/source.ts";
import { counted, quote } from "../wording.ts";
import type { Survey } from "./survey.ts";

/** A coordinate lies off the map. Types are not checked: their points are only relative to their boxes. */
export function findOffMap(survey: Survey): void {
  const isOff = (point: Point): boolean => !survey.isOnMap(point);
  const leavesMap = (line: Polyline): boolean => line.some(isOff);
  const report = (what: string, span: Span, lines: readonly Polyline[]): void => {
    const [first, ...others] = lines.flat().filter(isOff);
    survey.report("off-map", span, `${what} is off the map at ${formatPoints([first])}`, [
      likelyCause(first, survey),
      others.length > 0 ? `It has ${counted(others.length, "more point")} off the map` : undefined,
    ], first);
  };

  for (const cell of survey.cells) {
    if (
      !leavesMap(cell.corners) &&
      !cell.pins.some((pin) => pin.hasOwnPoints && pin.polylines.some(leavesMap))
    ) {
      continue;
    }
    const ownPoints = cell.pins.flatMap((pin) => pin.hasOwnPoints ? pin.polylines : []);
    report(`Cell ${quote(cell.name)}`, cell.span, [cell.corners, ...ownPoints]);
    survey.misplace(cell);
  }
  for (const wire of survey.netlist.wires) {
    if (!wire.polylines.some(leavesMap)) continue;
    report(`Wire ${quote(wire.name)}`, wire.span, wire.polylines);
    survey.misplace(wire);
  }
  for (const { position, span } of survey.netlist.labels) {
    if (isOff(position)) report("This label", span, [[position]]);
  }
}

function likelyCause({ y, x }: Point, survey: Survey): string {
  const repairs = [
    { point: { y: x, x: y }, cause: "Y and X look swapped: Y comes first" },
    { point: { y: -y, x }, cause: "A minus sign looks missing: Y runs from 0 down to -256" },
    { point: { y, x: -x }, cause: "X has a minus sign, but runs from 0 up to 256" },
  ];
  const repair = repairs.find(({ point }) => survey.isOnMap(point));
  return repair
    ? `${repair.cause}. Did you mean ${formatPoints([repair.point])}?`
    : "Y runs from 0 to -256, and X from 0 to 256";
}

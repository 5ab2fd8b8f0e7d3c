import { formatPoints } from "../../../../lib/geometry/plane.ts";
import type { MapInstance } from "./map_chip.ts";
import type { NetlistIndex } from "./netlist_index.ts";
import { isGroup, kindOf, pointsOf, refOf, type Subject } from "./things.ts";

/**
 * What a subject has become in the next version of the netlist. If its name is gone, it is taken
 * to be renamed where exactly one new name stands in its place.
 */
export function successorOf<T extends Subject>(
  old: T,
  before: NetlistIndex,
  after: NetlistIndex,
): T | undefined {
  const namesake = after.resolve(refOf(old));
  if (namesake) return namesake as T;
  const place = placeOf(old);
  const heirs = after.subjects(kindOf(old))
    .filter((it) => !before.resolve(refOf(it)) && placeOf(it) === place);
  return heirs.length === 1 ? heirs[0] as T : undefined;
}

/** What an instance has become in the chip with this top. It follows renamed cells. */
export function successorInstance(
  { holder }: MapInstance,
  top: MapInstance,
): MapInstance | undefined {
  if (!holder) return top;
  const outer = successorInstance(holder.instance, top);
  const cell = outer && successorOf(holder.target, holder.instance.index, outer.index);
  return cell && outer.inside(cell);
}

/** Where it is drawn, or else where it is written. */
function placeOf(subject: Subject): string {
  const points = isGroup(subject) ? [] : pointsOf(subject);
  return points.length > 0 ? formatPoints(points) : `${subject.file}:${subject.line}`;
}

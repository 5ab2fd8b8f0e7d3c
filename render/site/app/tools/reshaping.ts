/** Changing a type through one of its cells. The requests are in the type's own coordinates. */

import type { TypeStep } from "../../../../lib/edit/change.ts";
import {
  boxAround,
  compose,
  cornersOf,
  distance,
  ORIENTATIONS,
  outlineOf,
  placePort,
  type Point,
  type Polyline,
  shifted,
} from "../../../../lib/geometry/plane.ts";
import { refitted } from "../../../../lib/geometry/refit.ts";
import { distanceToSegment, segmentsOf } from "../../../../lib/geometry/segments.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { inheritedPoints } from "../../../../lib/query/pins.ts";
import type { MapCell } from "../../map_netlist.ts";
import {
  closed,
  nearestWithin,
  shiftBetween,
  snapShift,
  withCornerMoved,
} from "../netlist/tracing.ts";
import { submit } from "../state/editing.ts";
import type { Pending, State } from "../state/state.ts";
import { whyNoBox } from "./drawing.ts";

/** What the pointer holds, in the map's coordinates. */
export interface Grip {
  /** These are a line of a port, or else the corners of the cell. */
  readonly points: Polyline;
  readonly port?: { readonly name: string; readonly line: number };
  /** It is missing where the whole line is held. */
  readonly corner?: Point;
  readonly from: Point;
  readonly to?: Point;
}

/** Whether the type's ports and box can be shown on this cell. */
export function isPlaced({ type, box, orientation }: MapCell): boolean {
  return Boolean(type.box && box && orientation);
}

export function handlesOfType(cell: MapCell): Point[] {
  const ofPorts = cell.type.ports.flatMap((port) => inheritedPoints(cell, port).flat());
  return [...ofPorts, ...outlineOf(cell.box!)];
}

/** The nearest handle comes first, and then the nearest line of a port. */
export function gripAt(cell: MapCell, from: Point, reach: number): Grip | undefined {
  const lines = cell.type.ports.flatMap((port) =>
    inheritedPoints(cell, port).map((points, line) => ({ points, port: { name: port.name, line } }))
  );
  const handles = [
    ...lines.flatMap((it) => it.points.map((corner) => ({ ...it, corner }))),
    ...outlineOf(cell.box!).map((corner) => ({ points: cell.corners, corner })),
  ];

  const handle = nearestWithin(handles, reach, ({ corner }) => distance(corner, from));
  if (handle) return { ...handle, from: handle.corner };
  const line = nearestWithin(
    lines,
    reach,
    ({ points }) => Math.min(...segmentsOf([points]).map((it) => distanceToSegment(from, it))),
  );
  return line && { ...line, from };
}

/** A small sidestep is dropped, so that what is dragged along an axis stays in line. */
export function gripTo(grip: Grip, pointer: Point, reach: number): Grip {
  const { from } = grip;
  const axis = Math.abs(pointer.y - from.y) < Math.abs(pointer.x - from.x) ? "y" : "x";
  const sidestep = snapShift([pointer[axis]], [from[axis]], reach);
  return { ...grip, to: shifted(pointer, { y: 0, x: 0, [axis]: sidestep }) };
}

function pointsOfGrip({ points, port, corner, from, to = from }: Grip): Polyline {
  if (!port) return withCornerMoved(points, from, to);
  const by = shiftBetween(from, to);
  return points.map((it) => !corner || it === corner ? shifted(it, by) : it);
}

export function outlineOfGrip(grip: Grip): Polyline {
  return grip.port ? pointsOfGrip(grip) : closed(pointsOfGrip(grip));
}

export function release(state: State, cell: MapCell, grip: Grip): State {
  if (!grip.to || distance(grip.from, grip.to) === 0) return state;
  const { name: type, box } = cell.type, moved = pointsOfGrip(grip);
  const outline = [outlineOfGrip(grip)], points = onType(cell, moved);
  if (grip.port) {
    const { name: port, line } = grip.port;
    return submit(state, { kind: "move-port", type, port, line, points }, { outline });
  }
  const problem = whyNoBox(moved);
  if (problem) return { ...state, message: problem };
  const from = boxAround(onType(cell, cell.corners));
  const corners = cornersOf(boxAround(refitted(cornersOf(box!), from, boxAround(points))));
  return submit(state, { kind: "resize-type", type, corners }, { outline });
}

/** Carries points from a cell back to its type's box. */
export function onType({ type, box, orientation }: MapCell, points: Polyline): Polyline {
  const back = ORIENTATIONS.find((it) => compose(orientation!, it) === ORIENTATIONS[0])!;
  return placePort([points], box!, type.box!, back)[0];
}

export function renamePort(state: State, request: TypeStep & { kind: "rename-port" }): State {
  // The edits that were made while this one waited still have the old name.
  const follow = (pending: Pending): Pending => {
    const { request: it } = pending;
    return "port" in it && it.kind !== "add-port" && it.type === request.type &&
        it.port === request.port
      ? { ...pending, request: { ...it, port: canonicalInput(request.to) } }
      : pending;
  };
  const onDone = (later: State): State => ({ ...later, outbox: later.outbox.map(follow) });
  return submit(state, request, { onDone });
}

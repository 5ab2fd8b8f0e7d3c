/** Drawing a wire. Its connections are whatever its two ends were put on. */

import { flatten, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import { drives } from "../../../../lib/query/pins.ts";
import type { PlainConnection } from "../../../../lib/syntax/plain.ts";
import { quote } from "../../../../lib/util/messages.ts";
import type { MapPin } from "../../map_netlist.ts";
import { proposeWireName, whyNotFree } from "../netlist/naming.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { pinsAt, rounded, withoutJog } from "../netlist/tracing.ts";
import { adding, submitDrawing, takenNames } from "./editing.ts";
import { linesOf } from "./sketch.ts";
import { addClick } from "./sketching.ts";
import type { State } from "./state.ts";

/** A click that reaches a port ends the wire. */
export function clickForWire(state: State, points: Polyline, snapReach: number): State {
  const index = state.index!, isFirst = state.sketch.clicks.length === 0, end = points.at(-1)!;
  const isOnPort = snapReach > 0 && pinsAt([end], index).length > 0;
  if (isFirst) return addClick(state, [isOnPort ? end : ontoWire(end, snapReach, index)]);
  const next = addClick(state, points);
  return isOnPort ? finishWire(next, snapReach) : next;
}

/** Adds a wire or, if an end lies on one, a branch of that. An end may miss it by `snapReach`. */
export function finishWire(state: State, snapReach = 0): State {
  const index = state.index!, [drawn = []] = linesOf(state.sketch);
  if (drawn.length < 2) return state;
  const pinAt = (point: Point): MapPin | undefined => pinsAt([point], index)[0];
  const last = drawn.at(-1)!;
  const line = pinAt(last)
    ? withoutJog(drawn, snapReach)
    : drawn.with(-1, ontoWire(last, snapReach, index));
  const ends = [line[0], line.at(-1)!], pins = pinsAt(ends, index);
  const [wire, other] = new Set(ends.flatMap((end) => {
    const pin = pinAt(end), { lintTolerance } = index.netlist.settings;
    return (pin ? pin.wire : index.segmentsAt(end, lintTolerance)[0]?.owner) ?? [];
  }));
  if (other) {
    const message = `This would join the wires ${quote(wire.name)} and ${quote(other.name)}. ` +
      "If they are one, delete one of them first. Backspace takes back a click.";
    return { ...state, message };
  }
  if (wire) {
    const connect = pins.filter((pin) => !pin.wire).map(connectionOf);
    return submitDrawing(state, { kind: "add-branch", wire: wire.name, line, connect }, [line]);
  }
  const isTaken = takenNames(state, "wire");
  const name = state.sketch.wireName.trim() || proposeWireName(pins, isTaken);
  const problem = whyNotFree(name, isTaken);
  if (problem) return { ...state, message: problem };
  const side = (isSource: boolean): PlainConnection[] =>
    pins.filter((pin) => drives(pin.port.direction) === isSource).map(connectionOf);
  const request = adding(state, {
    kind: "wire",
    name,
    sources: side(true),
    drains: side(false),
    polylines: [flatten(line)],
  });
  return submitDrawing(state, request, [line]);
}

export function connectionOf({ cell, port }: MapPin): PlainConnection {
  return { cell: cell.name, port: port.name };
}

function ontoWire(point: Point, reach: number, index: NetlistIndex): Point {
  const [segment] = index.segmentsAt(point, reach);
  return segment ? rounded(nearestPoint(point, segment.a, segment.b), index) : point;
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Drawing a wire. Its connections are whatever its two ends were put on. */

import type { VNode } from "npm:preact@10.29.6";
import { distance, flatten, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import { drives, quotePin } from "../../../../lib/query/pins.ts";
import type { PlainConnection } from "../../../../lib/syntax/plain.ts";
import { quote } from "../../../../lib/util/messages.ts";
import type { EditRequest } from "../../data.ts";
import type { MapPin, MapWire } from "../../map_netlist.ts";
import { useStore } from "../widgets/hooks.ts";
import { TextField } from "../widgets/widgets.tsx";
import { across, type Axis, axisBetween, elbowOf } from "../netlist/elbows.ts";
import { proposeWireName, whyNotFree } from "../netlist/naming.ts";
import type { Owned } from "../netlist/netlist_index.ts";
import { connectionOf, pinsAt, pointsForClick, rounded, withoutJog } from "../netlist/tracing.ts";
import { editDraft, withTool } from "../state/drafting.ts";
import { adding, submitDraft, takenNames } from "../state/editing.ts";
import { snapReachOf } from "../state/pointer.ts";
import { shownWires } from "../state/seeing.ts";
import type { State, Tool } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import {
  addClick,
  emptyDrawing,
  hasClicks,
  lastPoint,
  linesOf,
  marksOfDrawing,
  type NamedDrawing,
  undoClick,
  withoutUsedName,
} from "./drawing.ts";
import { FileMenu, FinishButton, ToolForm } from "./panel_parts.tsx";

interface WireDraft extends NamedDrawing {
  /** Whether the next L goes the other way round. */
  readonly isTurnedOver: boolean;
  /** The wires of a row leave their ports alike, so a wire sets off as the one before it did. */
  readonly setsOff?: Axis;
}

const NEW_WIRE: WireDraft = { ...emptyDrawing("line"), name: "", isTurnedOver: false };

export const WIRE: Tool<WireDraft> = {
  start: () => NEW_WIRE,
  hint,
  holdsWork,
  click,
  move: (state, draft, input) =>
    editDraft(state, WIRE, { preview: pointsToAdd(state, draft, input) }),
  leave: (state) => editDraft(state, WIRE, { preview: undefined }),
  back: (state, draft) =>
    draft.clicks.length > 0 ? editDraft(state, WIRE, undoClick(draft)) : undefined,
  finish: (state, draft) => finishWire(state, draft, state.snapReach),
  cancel: (state, draft) =>
    holdsWork(draft) ? withTool(state, WIRE, { ...draft, ...NEW_WIRE }) : undefined,
  bindings: [{ keys: ["L"], help: "Turn the L over", action: turnOver }],
  reload: ({ index }, draft) => withoutUsedName(draft, index!),
  marks: (_state, draft) => marksOfDrawing(draft),
  Panel,
};

/** It names the port that a click would snap to, since ports lie close together. */
function hint({ index }: State, draft: WireDraft): string {
  const [pin] = draft.preview ? pinsAt(draft.preview.slice(-1), index!) : [];
  const port = pin && quotePin(pin);
  if (!hasClicks(draft)) {
    return port
      ? `Click to start a ${pin.wire ? "branch" : "wire"} on ${port}.`
      : "Click a port to start a wire, or a wire to start a branch.";
  }
  const next = port ? `Click to end on ${port}.` : "Click a corner, or a port to end there.";
  const ending = draft.clicks.length > 1 ? " Enter ends the wire at your last click." : "";
  return `${next} L turns the bend over.${ending}`;
}

function holdsWork(draft: WireDraft): boolean {
  return hasClicks(draft) || draft.name !== "";
}

/** A click that reaches a port ends the wire. */
function click(state: State, draft: WireDraft, input: PointerInput): State {
  const index = state.index!, snapReach = snapReachOf(input);
  const points = pointsToAdd(state, draft, input), end = points.at(-1)!;
  const isOnPort = snapReach > 0 && pinsAt([end], index).length > 0;
  if (draft.clicks.length === 0) {
    const start = isOnPort ? end : ontoWire(end, snapReach, state);
    return editDraft(state, WIRE, { ...addClick(draft, [start]), isTurnedOver: false });
  }
  const longer = { ...addClick(draft, points), isTurnedOver: false };
  const next = editDraft(state, WIRE, longer);
  return isOnPort ? finishWire(next, longer, snapReach) : next;
}

function pointsToAdd(state: State, draft: WireDraft, input: PointerInput): Polyline {
  const last = lastPoint(draft), usual = last && usualFirstLeg(draft, input.point, state);
  const firstLeg = usual && draft.isTurnedOver ? across(usual) : usual;
  const aids = { rightAngles: !input.hasShift, snapReach: snapReachOf(input), firstLeg };
  return pointsForClick(input.point, last, aids, state.index!);
}

/** An L turns from the last leg, or from the wire that it branches off. */
function usualFirstLeg(draft: WireDraft, pointer: Point, state: State): Axis {
  const [last, before] = linesOf(draft)[0].toReversed();
  if (before) return across(axisBetween(before, last));
  const trunk = trunkAt(last, state);
  if (trunk) return across(axisBetween(trunk.a, trunk.b));
  return draft.setsOff ?? axisBetween(last, pointer);
}

/** The preview follows at once, though the pointer has not moved. */
function turnOver(state: State, draft: WireDraft): State {
  const last = lastPoint(draft), [elbow, end] = draft.preview ?? [];
  if (!last) return { ...state, message: "There is no L to turn over until a wire is begun." };
  const preview = end ? [elbowOf(last, end, across(axisBetween(last, elbow))), end] : draft.preview;
  return editDraft(state, WIRE, { isTurnedOver: !draft.isTurnedOver, preview });
}

/** Adds a wire or, if an end lies on one, a branch of that. An end may miss it by `snapReach`. */
function finishWire(state: State, draft: WireDraft, snapReach: number): State {
  const index = state.index!, [drawn = []] = linesOf(draft);
  if (drawn.length < 2) return state;
  const pinAt = (point: Point): MapPin | undefined => pinsAt([point], index)[0];
  const last = drawn.at(-1)!;
  const line = pinAt(last)
    ? withoutJog(straightened(drawn, snapReach, state), snapReach)
    : drawn.with(-1, ontoWire(last, snapReach, state));
  const ends = [line[0], line.at(-1)!], pins = pinsAt(ends, index);
  const [wire, other] = new Set(ends.flatMap((end) => {
    const pin = pinAt(end);
    return (pin ? pin.wire : trunkAt(end, state)?.owner) ?? [];
  }));
  if (other) {
    const message = `This would join the wires ${quote(wire.name)} and ${quote(other.name)}. ` +
      "If they are one, select both and press J. Backspace takes back a click.";
    return { ...state, message };
  }
  if (wire) {
    const connect = pins.filter((pin) => !pin.wire).map(connectionOf);
    return submitWire(state, { kind: "add-branch", wire: wire.name, line, connect }, line);
  }
  const isTaken = takenNames(state, "wire");
  const name = draft.name.trim() || proposeWireName(pins, isTaken);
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
  return submitWire(state, request, line);
}

/** The next wire can be drawn at once. */
function submitWire(state: State, request: EditRequest, line: Polyline): State {
  const leavesPort = pinsAt([line[0]], state.index!).length > 0;
  const next = leavesPort ? { ...NEW_WIRE, setsOff: axisBetween(line[0], line[1]) } : NEW_WIRE;
  return editDraft(submitDraft(state, request, [line]), WIRE, next);
}

/** A branch that just misses its port slides along its wire, and so needs no jog. */
function straightened(line: Polyline, reach: number, state: State): Polyline {
  const [start, corner, end] = line;
  if (line.length !== 3 || distance(corner, end) > reach) return line;
  const jog = axisBetween(corner, end), slid = elbowOf(start, end, jog);
  const trunk = trunkAt(start, state);
  const canSlide = trunk && axisBetween(trunk.a, trunk.b) === jog && trunk === trunkAt(slid, state);
  return canSlide ? [ontoWire(slid, reach, state), end] : line;
}

/** The segment that a branch from here would leave. A port has none. */
function trunkAt(point: Point, state: State): Owned<MapWire> | undefined {
  const index = state.index!;
  if (pinsAt([point], index).length > 0) return undefined;
  return index.segmentsAt(point, index.netlist.settings.lintTolerance, shownWires(state))[0];
}

function ontoWire(point: Point, reach: number, state: State): Point {
  const index = state.index!, [segment] = index.segmentsAt(point, reach, shownWires(state));
  return segment ? rounded(nearestPoint(point, segment.a, segment.b), index) : point;
}

function Panel({ draft }: { draft: WireDraft }): VNode {
  const store = useStore();
  return (
    <ToolForm title="New wires">
      <div class="buttons">
        <TextField
          id="wire-name"
          label="Name"
          value={draft.name}
          placeholder="that of its source"
          onInput={(name) => store.dispatch(editDraft, WIRE, { name })}
        />
      </div>
      {hasClicks(draft) && (
        <div class="buttons">
          <button
            id="turn-over"
            type="button"
            title="Key: L"
            onClick={() => store.dispatch(turnOver, draft)}
          >
            Turn the L over
          </button>
          {draft.clicks.length > 1 && <FinishButton label="End the wire here" />}
        </div>
      )}
      <FileMenu kind="wire" />
    </ToolForm>
  );
}

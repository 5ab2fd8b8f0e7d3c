/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Drawing a wire. Its connections are whatever its two ends were put on. */

import type { VNode } from "npm:preact@10.29.6";
import { flatten, type Point, type Polyline } from "../../../../lib/geometry/plane.ts";
import { nearestPoint } from "../../../../lib/geometry/segments.ts";
import { drives } from "../../../../lib/query/pins.ts";
import type { PlainConnection } from "../../../../lib/syntax/plain.ts";
import { quote } from "../../../../lib/util/messages.ts";
import type { EditRequest } from "../../data.ts";
import type { MapPin } from "../../map_netlist.ts";
import { useStore } from "../widgets/hooks.ts";
import { TextField } from "../widgets/widgets.tsx";
import { proposeWireName, whyNotFree } from "../netlist/naming.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { connectionOf, pinsAt, pointsForClick, rounded, withoutJog } from "../netlist/tracing.ts";
import { editDraft, withTool } from "../state/drafting.ts";
import { adding, submitDraft, takenNames } from "../state/editing.ts";
import { snapReachOf } from "../state/pointer.ts";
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

type WireDraft = NamedDrawing;

const NEW_WIRE: WireDraft = { ...emptyDrawing("line"), name: "" };

export const WIRE: Tool<WireDraft> = {
  start: () => NEW_WIRE,
  hint: (_state, draft) =>
    hasClicks(draft)
      ? "Click a corner, or a port to end there. Enter ends the wire at your last click."
      : "Click a port to start a wire, or a wire to start a branch.",
  holdsWork: hasClicks,
  click,
  move: (state, draft, input) =>
    editDraft(state, WIRE, { preview: pointsToAdd(state, draft, input) }),
  leave: (state) => editDraft(state, WIRE, { preview: undefined }),
  back: (state, draft) =>
    draft.clicks.length > 0 ? editDraft(state, WIRE, undoClick(draft)) : undefined,
  finish: (state, draft) => finishWire(state, draft, state.snapReach),
  cancel: (state, draft) => hasClicks(draft) ? withTool(state, WIRE, NEW_WIRE) : undefined,
  reload: ({ index }, draft) => withoutUsedName(draft, index!),
  marks: (_state, draft) => marksOfDrawing(draft),
  Panel,
};

/** A click that reaches a port ends the wire. */
function click(state: State, draft: WireDraft, input: PointerInput): State {
  const index = state.index!, snapReach = snapReachOf(input);
  const points = pointsToAdd(state, draft, input), end = points.at(-1)!;
  const isOnPort = snapReach > 0 && pinsAt([end], index).length > 0;
  if (draft.clicks.length === 0) {
    const start = isOnPort ? end : ontoWire(end, snapReach, index);
    return editDraft(state, WIRE, addClick(draft, [start]));
  }
  const longer = addClick(draft, points), next = editDraft(state, WIRE, longer);
  return isOnPort ? finishWire(next, longer, snapReach) : next;
}

function pointsToAdd({ index }: State, draft: WireDraft, input: PointerInput): Polyline {
  const aids = { rightAngles: !input.hasShift, snapReach: snapReachOf(input) };
  return pointsForClick(input.point, lastPoint(draft), aids, index!);
}

/** Adds a wire or, if an end lies on one, a branch of that. An end may miss it by `snapReach`. */
function finishWire(state: State, draft: WireDraft, snapReach: number): State {
  const index = state.index!, [drawn = []] = linesOf(draft);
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
  return editDraft(submitDraft(state, request, [line]), WIRE, NEW_WIRE);
}

function ontoWire(point: Point, reach: number, index: NetlistIndex): Point {
  const [segment] = index.segmentsAt(point, reach);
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
      {draft.clicks.length > 1 && <FinishButton label="End the wire here" />}
      <FileMenu kind="wire" />
    </ToolForm>
  );
}

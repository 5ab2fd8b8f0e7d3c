/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Copying cells with the wires among them, and stamping the copy. */

import type { VNode } from "npm:preact@10.29.6";
import {
  boxAround,
  centreOf,
  compose,
  formatOrientation,
  type Orientation,
  ORIENTATIONS,
  type Point,
  pointsFrom,
  shifted,
  turn,
} from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { counted } from "../../../../lib/util/messages.ts";
import { carried, type Clipping, clippingOf, cornersIn, renumbered } from "../netlist/clipping.ts";
import { isCell, thingsIn } from "../netlist/things.ts";
import { closed, rounded, shiftedBox, snapToNeighbours } from "../netlist/tracing.ts";
import { editDraft, resumeDraft } from "../state/drafting.ts";
import { adding, submit, takenNames } from "../state/editing.ts";
import { snapReachOf } from "../state/pointer.ts";
import { selectedThings } from "../state/selection.ts";
import type { State, Tool } from "../state/state.ts";
import type { Marks, PointerInput } from "../state/tool.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import type { Operation } from "./operation.ts";
import { FileMenu, ToolForm } from "./panel_parts.tsx";
import { turnBindings, TurnButtons } from "./turning.tsx";

const NAMES_SHOWN = 12;

interface PasteDraft {
  readonly clipping: Clipping;
  readonly orientation: Orientation;
}

export const PASTE: Tool<PasteDraft> = {
  start: ({ clipboard }) =>
    clipboard
      ? { clipping: clipboard, orientation: ORIENTATIONS[0] }
      : "There is nothing to paste. Select some cells, and press Ctrl+C.",
  hint: () => "Click the middle of each copy. R turns it, F flips it, and Escape stops.",
  click: stamp,
  bindings: turnBindings(turnGhost),
  marks,
  Panel,
};

export const COPY_OPERATION: Operation = {
  id: "copy-cells",
  label: "Copy",
  keys: ["Ctrl+C"],
  help: "Copy the cells, and the wires among them",
  appliesTo: (subjects) => subjects.length > 0,
  whyDisabled: (subjects) =>
    subjects.flatMap(thingsIn).some((it) => isCell(it) && it.box)
      ? undefined
      : "Select cells that are drawn. The wires among them are copied with them.",
  action: copy,
};

export const PASTE_OPERATION: Operation = {
  id: "paste-cells",
  keys: ["Ctrl+V"],
  help: "Paste them, with each click",
  appliesTo: () => true,
  action(state): State {
    const draft = PASTE.start(state);
    if (typeof draft === "string") return { ...state, message: draft };
    return resumeDraft({ ...state, message: "" }, { tool: PASTE, draft });
  },
};

function copy(state: State): State {
  const clipboard = clippingOf(selectedThings(state), state.index!.netlist.settings.lintTolerance);
  return { ...state, clipboard, message: `Copied ${contentsOf(clipboard)}. Ctrl+V pastes.` };
}

function contentsOf({ cells, wires }: Clipping): string {
  return `${counted(cells.length, "cell")} and ${counted(wires.length, "wire")}`;
}

function stamp(state: State, draft: PasteDraft, input: PointerInput): State {
  const ghost = ghostAt(draft, input.point, snapReachOf(input), state);
  const request = adding(state, ...statementsOf(ghost, state));
  return submit(state, request, { outline: cornersIn(ghost).map(closed) });
}

function statementsOf(
  clipping: Clipping,
  state: Pick<State, "index" | "outbox">,
): ReturnType<typeof renumbered> {
  return renumbered(clipping, { cell: takenNames(state, "cell"), wire: takenNames(state, "wire") });
}

function turnGhost(state: State, { orientation }: PasteDraft, by: Orientation): State {
  return editDraft(state, PASTE, { orientation: compose(orientation, by) });
}

function marks(state: State, draft: PasteDraft): Marks {
  if (!state.pointer) return {};
  const ghost = ghostAt(draft, state.pointer, state.snapReach, state);
  const lines = ghost.wires.flatMap(({ polylines = [] }) => polylines.map(pointsFrom));
  return { ghosts: [...cornersIn(ghost).map(closed), ...lines], ports: ghost.ports };
}

/** The box around the cells snaps as one cell would. */
function ghostAt(
  { clipping, orientation }: PasteDraft,
  centre: Point,
  snapReach: number,
  state: State,
): Clipping {
  const box = boxAround(cornersIn(clipping).flat().map((it) => turn(it, orientation)));
  const { y, x } = centreOf(box);
  const loose = rounded({ y: centre.y - y, x: centre.x - x }, state.index!);
  const near = shiftedBox(box, loose);
  return carried(clipping, orientation, shifted(loose, snapToNeighbours(near, snapReach, state)));
}

function Panel({ draft }: { draft: PasteDraft }): VNode {
  const store = useStore(), state = useFields("index", "outbox");
  const names = [...new Set(statementsOf(draft.clipping, state).map((it) => shortName(it.name)))];
  return (
    <ToolForm title={`Pasting ${contentsOf(draft.clipping)}`}>
      <div class="buttons">
        <TurnButtons onTurn={(by) => store.dispatch(turnGhost, draft, by)} />
        <output id="orientation">{formatOrientation(draft.orientation)}</output>
      </div>
      <p id="next-names">
        Next: {names.slice(0, NAMES_SHOWN).join(", ")}
        {names.length > NAMES_SHOWN && ", …"}
      </p>
      <FileMenu kind="cell" />
      {draft.clipping.wires.length > 0 && <FileMenu kind="wire" />}
    </ToolForm>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Stamping cells of a type. */

import type { VNode } from "npm:preact@10.29.6";
import {
  type Box,
  boxAround,
  compose,
  cornersOf,
  flatten,
  formatOrientation,
  type Orientation,
  ORIENTATIONS,
  placePort,
  type Point,
  shifted,
} from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { quote } from "../../../../lib/util/messages.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Menu, TextField } from "../widgets/widgets.tsx";
import { proposeCellName, whyNotFree } from "../netlist/naming.ts";
import { isCell } from "../netlist/things.ts";
import { closed, rounded, snapToNeighbours } from "../netlist/tracing.ts";
import { editDraft } from "../state/drafting.ts";
import { adding, submit, takenNames } from "../state/editing.ts";
import { snapReachOf } from "../state/pointer.ts";
import { soleSelected, type State, type Tool } from "../state/state.ts";
import type { Marks, PointerInput, PortMark } from "../state/tool.ts";
import { FileMenu, ToolForm } from "./panel_parts.tsx";
import { turnBindings, TurnButtons } from "./turning.tsx";

interface CellDraft {
  readonly type: string;
  readonly orientation: Orientation;
  /** It is empty for the name that is proposed. */
  readonly name: string;
}

/** Where a cell would lie. */
interface Ghost {
  readonly box: Box;
  readonly ports: readonly PortMark[];
}

export const CELL: Tool<CellDraft> = {
  start,
  hint: (_state, { type }) =>
    `Click the middle of a cell of the type ${quote(type)}. R turns it, and F flips it.`,
  click: stamp,
  bindings: turnBindings(turn),
  marks,
  Panel,
};

/** The new cells take after the selected cell or type. */
function start(state: State): CellDraft | string {
  const subject = soleSelected(state), model = subject && isCell(subject) ? subject : undefined;
  const types = drawnTypes(state);
  const type = types.find((name) => name === (model?.type ?? subject)?.name) ?? types[0];
  if (!type) return "A cell needs a type that has a box. Draw one first, with Type.";
  return { type, orientation: model?.orientation ?? ORIENTATIONS[0], name: "" };
}

function drawnTypes({ index }: Pick<State, "index">): string[] {
  return index?.netlist.types.filter(({ box }) => box).map(({ name }) => name) ?? [];
}

function stamp(state: State, draft: CellDraft, input: PointerInput): State {
  const ghost = ghostAt(draft, input.point, snapReachOf(input), state);
  if (!ghost) return state;
  const { type, orientation } = draft, isTaken = takenNames(state, "cell");
  const name = draft.name.trim() || proposeCellName(type, isTaken), corners = cornersOf(ghost.box);
  const problem = whyNotFree(name, isTaken);
  if (problem) return { ...state, message: problem };
  const request = adding(state, { kind: "cell", name, type, orientation, box: flatten(corners) });
  return submit(editDraft(state, CELL, { name: "" }), request, { outline: [closed(corners)] });
}

function turn(state: State, { orientation }: CellDraft, by: Orientation): State {
  return editDraft(state, CELL, { orientation: compose(orientation, by) });
}

function marks(state: State, draft: CellDraft): Marks {
  const ghost = state.pointer && ghostAt(draft, state.pointer, state.snapReach, state);
  return ghost ? { ghosts: [closed(cornersOf(ghost.box))], ports: ghost.ports } : {};
}

function ghostAt(
  { type: name, orientation }: CellDraft,
  centre: Point,
  snapReach: number,
  state: Pick<State, "index" | "outbox">,
): Ghost | undefined {
  const index = state.index!;
  const type = index.netlist.types.find((it) => it.name === name);
  if (!type?.box) return undefined;
  const exact = boxAround(
    placePort([cornersOf(type.box)], type.box, boxAround([centre]), orientation)[0],
  );
  const moved = (box: Box, by: Point): Box =>
    boxAround(cornersOf(box).map((it) => shifted(it, by)));
  const [corner] = cornersOf(exact), { y, x } = rounded(corner, index);
  const loose = moved(exact, { y: y - corner.y, x: x - corner.x });
  const box = moved(loose, snapToNeighbours(loose, snapReach, state));
  const ports = type.ports.map((port) => ({
    ...port,
    polylines: placePort(port.polylines, type.box!, box, orientation),
  }));
  return { box, ports };
}

function Panel({ draft }: { draft: CellDraft }): VNode {
  const store = useStore(), state = useFields("index", "outbox");
  const edit = (fields: Partial<CellDraft>): void => store.dispatch(editDraft, CELL, fields);
  return (
    <ToolForm title="New cells">
      <div class="buttons">
        <Menu
          id="cell-type"
          label="Type"
          options={drawnTypes(state)}
          value={draft.type}
          onChange={(type) => edit({ type })}
        />
        <TurnButtons onTurn={(by) => store.dispatch(turn, draft, by)} />
        <output id="orientation">{formatOrientation(draft.orientation)}</output>
      </div>
      <div class="buttons">
        <TextField
          id="cell-name"
          label="Name"
          value={draft.name}
          placeholder={shortName(proposeCellName(draft.type, takenNames(state, "cell")))}
          onInput={(name) => edit({ name })}
        />
      </div>
      <FileMenu kind="cell" />
    </ToolForm>
  );
}

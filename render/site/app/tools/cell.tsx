/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Stamping cells of a type. */

import type { VNode } from "npm:preact@10.29.6";
import { proposeCellName } from "../../../../lib/edit/new_cells.ts";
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
} from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { quote } from "../../../../lib/util/messages.ts";
import type { MapCell } from "../../map_netlist.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Menu, TextField } from "../widgets/widgets.tsx";
import { whyNotFree } from "../netlist/naming.ts";
import { isCell } from "../netlist/things.ts";
import {
  closed,
  rounded,
  shiftBetween,
  shiftedBox,
  snapToNeighbours,
  turnedInto,
} from "../netlist/tracing.ts";
import { editDraft } from "../state/drafting.ts";
import { adding, destinationsOf, submit, takenNames } from "../state/editing.ts";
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
  hint,
  holdsWork: ({ name }) => name !== "",
  click,
  cancel: (state, { name }) => name === "" ? undefined : editDraft(state, CELL, { name: "" }),
  bindings: turnBindings(turn),
  marks,
  Panel,
};

/** The new cells take after the selected cell or type, or else after the latest cell. */
function start(state: State): CellDraft | string {
  const subject = soleSelected(state) ?? latestCell(state);
  const model = subject && isCell(subject) ? subject : undefined;
  const types = drawnTypes(state);
  const type = types.find((name) => name === (model?.type ?? subject)?.name) ?? types[0];
  if (!type) return "A cell needs a type that has a box. Draw one first, with Type.";
  return { type, orientation: model?.orientation ?? ORIENTATIONS[0], name: "" };
}

/** New cells go to the end of their file, so the last one there is the latest. */
function latestCell(state: State): MapCell | undefined {
  const file = destinationsOf(state).cell;
  return state.index?.netlist.cells.filter((cell) => cell.box && cell.file === file)
    .sort((a, b) => a.line - b.line).at(-1);
}

function drawnTypes({ index }: Pick<State, "index">): string[] {
  return index?.netlist.types.filter(({ box }) => box).map(({ name }) => name) ?? [];
}

function hint(state: State, { type }: CellDraft): string {
  const model = state.pointer && modelAt(state.pointer, state.snapReach, state);
  return model
    ? `Click to stamp more cells like this ${quote(model.type.name)}. Hold Alt to stamp over it.`
    : `Click the middle of each ${quote(type)}. R turns it, and F flips it. ` +
      "For another type, click a cell that has it.";
}

/** A cell is seldom meant to lie on another, so a click on one takes up its type instead. */
function click(state: State, draft: CellDraft, input: PointerInput): State {
  const model = modelAt(input.point, snapReachOf(input), state);
  if (!model) return stamp(state, draft, input);
  const { type, orientation = draft.orientation } = model;
  return editDraft(state, CELL, { type: type.name, orientation });
}

/** The cell under the pointer, to take after. There is none while Alt is held. */
function modelAt(point: Point, snapReach: number, { index }: State): MapCell | undefined {
  if (snapReach === 0) return undefined;
  return index!.thingsAt(point, 0).filter(isCell).find(({ type }) => type.box);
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
  const { pointer, snapReach } = state;
  if (!pointer || modelAt(pointer, snapReach, state)) return {};
  const ghost = ghostAt(draft, pointer, snapReach, state);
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
  const exact = turnedInto(type.box, orientation, boxAround([centre]));
  const [corner] = cornersOf(exact);
  const loose = shiftedBox(exact, shiftBetween(corner, rounded(corner, index)));
  const box = shiftedBox(loose, snapToNeighbours(loose, snapReach, state));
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

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Correcting a type, on any of its cells. */

import type { VNode } from "npm:preact@10.29.6";
import { cornersOf, type Polyline } from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { refTo } from "../../../../lib/names/ref.ts";
import {
  type Colour,
  COLOURS,
  type Direction,
  DIRECTIONS,
} from "../../../../lib/names/vocabulary.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { inheritedPoints } from "../../../../lib/query/pins.ts";
import { counted } from "../../../../lib/util/messages.ts";
import type { MapCell, MapCellType, MapPort } from "../../map_netlist.ts";
import { guessDirection, savedName, whyNotFree } from "../netlist/naming.ts";
import { isCell, thingsIn } from "../netlist/things.ts";
import { closed, rounded } from "../netlist/tracing.ts";
import { editDraft } from "../state/drafting.ts";
import { submit } from "../state/editing.ts";
import { grabReachOf, snapReachOf, thingsUnder } from "../state/pointer.ts";
import { soleSelected, type State, type Tool } from "../state/state.ts";
import type { Marks, PointerInput } from "../state/tool.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { SavedField } from "../widgets/saved_field.tsx";
import { CloseButton, Menu, TextField } from "../widgets/widgets.tsx";
import { ToolForm } from "./panel_parts.tsx";
import {
  type Grip,
  gripAt,
  gripTo,
  handlesOfType,
  isPlaced,
  onType,
  outlineOfGrip,
  release,
  renamePort,
} from "./reshaping.ts";

interface EditTypeDraft {
  /** The type is shown on this cell. */
  readonly cell?: string;
  /** This is for a type that has no cell. */
  readonly type?: string;
  /** The next click places the port of this name. It is new, or has no points yet. */
  readonly placing: string;
  readonly grip?: Grip;
}

export const EDIT_TYPE: Tool<EditTypeDraft> = {
  start,
  hint,
  click,
  down(state, draft, input): State | undefined {
    const cell = !draft.placing && placedCellOf(state, draft);
    const grip = cell && gripAt(cell, rounded(input.point, state.index!), grabReachOf(input));
    return grip ? editDraft(state, EDIT_TYPE, { grip }) : undefined;
  },
  move(state, { grip }, input): State {
    if (!grip) return state;
    const pointer = rounded(input.point, state.index!);
    return editDraft(state, EDIT_TYPE, { grip: gripTo(grip, pointer, snapReachOf(input)) });
  },
  up(state, draft): State {
    const cell = placedCellOf(state, draft),
      next = editDraft(state, EDIT_TYPE, { grip: undefined });
    return cell && draft.grip ? release(next, cell, draft.grip) : next;
  },
  cancel: (state, { grip, placing }) =>
    grip || placing ? editDraft(state, EDIT_TYPE, { grip: undefined, placing: "" }) : undefined,
  marks,
  Panel,
};

function start(state: State): EditTypeDraft {
  const subject = soleSelected(state), cells = subject ? thingsIn(subject).filter(isCell) : [];
  const cell = cells.find((it) => isPlaced(it) && !hasOwnPoints(it)) ?? cells[0];
  return cell ? { cell: cell.name, placing: "" } : { type: subject?.name, placing: "" };
}

function cellOf({ index }: Pick<State, "index">, { cell }: EditTypeDraft): MapCell | undefined {
  const subject = cell === undefined ? undefined : index?.resolve(refTo("cell", cell));
  return subject && isCell(subject) ? subject : undefined;
}

function placedCellOf(state: State, draft: EditTypeDraft): MapCell | undefined {
  const cell = cellOf(state, draft);
  return cell && isPlaced(cell) ? cell : undefined;
}

function typeOf(state: Pick<State, "index">, draft: EditTypeDraft): MapCellType | undefined {
  return cellOf(state, draft)?.type ??
    state.index?.netlist.types.find(({ name }) => name === draft.type);
}

function hint(state: State, draft: EditTypeDraft): string {
  if (!typeOf(state, draft)) return "Click a cell to edit its type.";
  const cell = placedCellOf(state, draft);
  if (!cell) {
    return "To place ports, click a cell that has an orientation, and whose type has a box.";
  }
  if (draft.placing) return `Click where the port "${draft.placing}" lies on this cell.`;
  return hasOwnPoints(cell)
    ? "This cell gives some ports points of its own, which stay when the type's ports are dragged."
    : "Drag a port or a corner of the box. Click another cell to edit its type.";
}

function hasOwnPoints({ pins }: MapCell): boolean {
  return pins.some((pin) => pin.hasOwnPoints);
}

function click(state: State, draft: EditTypeDraft, { point, zoom }: PointerInput): State {
  const cell = placedCellOf(state, draft);
  if (cell && draft.placing) {
    return addPort(state, cell.type, draft.placing, onType(cell, [rounded(point, state.index!)]));
  }
  const other = thingsUnder(state.index!, point, zoom).find(isCell);
  return other ? editDraft(state, EDIT_TYPE, { cell: other.name, placing: "" }) : state;
}

function addPort(state: State, type: MapCellType, written: string, points: Polyline): State {
  const port = written.trim(), known = type.ports.find((it) => it.name === canonicalInput(port));
  const problem = whyNotFree(port, () => known !== undefined && known.polylines.length > 0);
  if (problem) return { ...state, message: problem };
  const common = { type: type.name, port, points };
  return submit(
    editDraft(state, EDIT_TYPE, { placing: "" }),
    known
      ? { kind: "move-port", ...common, line: 0 }
      : { kind: "add-port", ...common, direction: guessDirection(port) },
  );
}

function marks(state: State, draft: EditTypeDraft): Marks {
  const cell = placedCellOf(state, draft), { grip } = draft;
  if (!cell) return {};
  const ports = cell.type.ports.map((port) => ({
    ...port,
    polylines: inheritedPoints(cell, port),
  }));
  const ghosts = [
    closed(cornersOf(cell.box!)),
    ...ports.flatMap(({ polylines }) => polylines),
    ...grip?.to ? [outlineOfGrip(grip)] : [],
  ];
  return { ports, ghosts, handles: [...handlesOfType(cell), ...grip?.to ? [grip.to] : []] };
}

function Panel({ draft }: { draft: EditTypeDraft }): VNode {
  // A refusal brings a message, and the menus must then show the saved values again.
  const store = useStore(), state = useFields("index", "message"), type = typeOf(state, draft);
  if (!type) return <ToolForm title="Edit a type" />;
  const count = state.index!.netlist.cells.filter((cell) => cell.type === type).length;
  const addUnplaced = (name: string): void => {
    if (!placedCellOf(store.state, draft)) store.dispatch(addPort, type, name, []);
  };
  return (
    <ToolForm key={type.name} title={`Edit the type ${shortName(type.name)}`}>
      <div class="buttons">
        <span class="faint">It has {counted(count, "cell")}. Colour</span>
        <Menu
          id="type-colour"
          label="Colour"
          options={COLOURS}
          value={type.colour}
          onChange={(it) =>
            store.dispatch(submit, { kind: "set-colour", type: type.name, colour: it as Colour })}
        />
      </div>
      {/* A renamed port keeps its row and the focus. A removed one passes its row to no other. */}
      <div key={type.ports.length}>
        {type.ports.map((port, row) => <PortRow type={type.name} port={port} row={row} />)}
      </div>
      <div class="buttons">
        <TextField
          id="new-port"
          label="New port"
          value={draft.placing}
          placeholder="Name it, then click its place"
          onInput={(placing) => store.dispatch(editDraft, EDIT_TYPE, { placing })}
          onEnter={addUnplaced}
        />
      </div>
    </ToolForm>
  );
}

function PortRow({ type, port, row }: { type: string; port: MapPort; row: number }): VNode {
  const store = useStore(), named = { type, port: port.name }, name = shortName(port.name);
  return (
    <SavedField
      id={`port-${row}`}
      label="Port"
      saved={name}
      normalise={savedName}
      onSave={(to) => store.dispatch(renamePort, { kind: "rename-port", ...named, to: to.trim() })}
    >
      <Menu
        id={`direction-${row}`}
        label={`Direction of ${name}`}
        options={DIRECTIONS}
        value={port.direction}
        onChange={(it) =>
          store.dispatch(submit, { kind: "set-direction", ...named, direction: it as Direction })}
      />
      <CloseButton
        label={`Remove the port ${name}`}
        onClick={() => store.dispatch(submit, { kind: "delete-port", ...named })}
      />
    </SavedField>
  );
}

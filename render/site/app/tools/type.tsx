/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Drawing a type: its box, then its ports. */

import type { VNode } from "npm:preact@10.29.6";
import { proposeCellName } from "../../../../lib/edit/new_cells.ts";
import {
  type Box,
  cornersOf,
  flatten,
  ORIENTATIONS,
  type Point,
  type Polyline,
} from "../../../../lib/geometry/plane.ts";
import { type Direction, DIRECTIONS } from "../../../../lib/names/vocabulary.ts";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { useStore } from "../widgets/hooks.ts";
import { CloseButton, Menu, TextField } from "../widgets/widgets.tsx";
import { guessDirection, whyNotFree } from "../netlist/naming.ts";
import { closed, rounded } from "../netlist/tracing.ts";
import { editDraft, resumeDraft, withTool } from "../state/drafting.ts";
import { adding, submitDraft, takenNames } from "../state/editing.ts";
import type { State, Tool } from "../state/state.ts";
import type { Marks, PointerInput } from "../state/tool.ts";
import { CELL } from "./cell.tsx";
import {
  addClick,
  type Drawing,
  emptyDrawing,
  hasClicks,
  lastPoint,
  linesOf,
  marksOfDrawing,
  undoClick,
  whyNoBox,
} from "./drawing.ts";
import { FileMenu, FinishButton, ToolForm } from "./panel_parts.tsx";

/** The drawing is the type's box. */
interface TypeDraft extends Drawing {
  readonly name: string;
  readonly ports: readonly DraftPort[];
}

interface DraftPort {
  readonly name: string;
  /** Until it is chosen, it is guessed from the name. */
  readonly direction?: Direction;
  readonly point: Point;
}

const NEW_TYPE: TypeDraft = { ...emptyDrawing("box"), name: "", ports: [] };

export const TYPE: Tool<TypeDraft> = {
  start: () => NEW_TYPE,
  hint,
  holdsWork: hasClicks,
  click,
  move: (state, draft, { point }) =>
    cornersOfDraft(draft)
      ? state
      : editDraft(state, TYPE, { preview: [rounded(point, state.index!)] }),
  leave: (state) => editDraft(state, TYPE, { preview: undefined }),
  back,
  finish,
  cancel: (state, draft) => hasClicks(draft) ? withTool(state, TYPE, NEW_TYPE) : undefined,
  marks,
  Panel,
};

/** Takes up the tool with its box already drawn. */
export function startTypeOn(state: State, box: Box): State {
  const corners = cornersOf(box).map((corner) => rounded(corner, state.index!));
  const draft = corners.reduce((it, corner) => addClick(it, [corner]), NEW_TYPE);
  return resumeDraft(state, { tool: TYPE, draft });
}

function hint(_state: State, draft: TypeDraft): string {
  if (!hasClicks(draft)) return "Click a corner of one cell of the new type.";
  if (!cornersOfDraft(draft)) return "Click the opposite corner.";
  return draft.name === ""
    ? "Type a name for this kind of cell. Then click its first port."
    : "Click a port, and type its name. After the last port's name, press Enter twice to save.";
}

function click(state: State, draft: TypeDraft, input: PointerInput): State {
  const point = rounded(input.point, state.index!);
  if (cornersOfDraft(draft)) {
    return editDraft(state, TYPE, { ports: [...draft.ports, { name: "", point }] });
  }
  const first = lastPoint(draft), problem = first && whyNoBox([first, point]);
  if (problem) return { ...state, message: problem };
  return editDraft({ ...state, message: "" }, TYPE, addClick(draft, [point]));
}

function back(state: State, draft: TypeDraft): State | undefined {
  if (draft.ports.length > 0) return editDraft(state, TYPE, { ports: draft.ports.slice(0, -1) });
  return draft.clicks.length > 0 ? editDraft(state, TYPE, undoClick(draft)) : undefined;
}

/** The type was drawn on a cell, so that cell is added too. Then more can be stamped. */
function finish(state: State, draft: TypeDraft): State {
  const { name, ports } = draft, corners = cornersOfDraft(draft);
  if (!corners) return state;
  const problem = whyBadlyNamed(state, draft);
  if (problem) return { ...state, message: problem };

  const box = flatten(corners), type = canonicalInput(name), [orientation] = ORIENTATIONS;
  const request = adding(state, {
    kind: "type",
    name,
    ports: ports.map((port) => ({ name: port.name, direction: directionOf(port) })),
    box,
    portPoints: ports.map((port) => ({ port: port.name, points: flatten([port.point]) })),
  }, {
    kind: "cell",
    name: proposeCellName(type, takenNames(state, "cell")),
    type,
    orientation,
    box,
  });
  const next = submitDraft(state, request, [closed(corners)]);
  return withTool(next, CELL, { type, orientation, name: "" });
}

function whyBadlyNamed(state: State, { name, ports }: TypeDraft): string | undefined {
  const ofType = whyNotFree(name, takenNames(state, "type"));
  if (ofType) return ofType.replace(/^A/, "The type's");
  const earlier = new Set<string>();
  for (const port of ports) {
    const ofPort = whyNotFree(port.name, () => earlier.has(canonicalInput(port.name)));
    if (ofPort) return ofPort.replace(/^A/, "A port's");
    earlier.add(canonicalInput(port.name));
  }
}

/** It gives nothing until both corners have been clicked. */
function cornersOfDraft(draft: TypeDraft): Polyline | undefined {
  return draft.clicks.length === 2 ? linesOf(draft)[0] : undefined;
}

function directionOf({ name, direction }: DraftPort): Direction {
  return direction ?? guessDirection(name);
}

function marks(_state: State, draft: TypeDraft): Marks {
  const ports = draft.ports.map((port) => ({
    name: port.name,
    direction: directionOf(port),
    polylines: [[port.point]],
  }));
  return { ...marksOfDrawing(draft), ports };
}

function Panel({ draft }: { draft: TypeDraft }): VNode {
  const hasBox = cornersOfDraft(draft) !== undefined;
  return (
    <ToolForm title="New type">
      {hasBox && <Names draft={draft} />}
      <FileMenu kind="type" />
    </ToolForm>
  );
}

function Names({ draft: { name, ports } }: { draft: TypeDraft }): VNode {
  const store = useStore();
  const edit = (fields: Partial<TypeDraft>): void => store.dispatch(editDraft, TYPE, fields);
  const editPort = (index: number, fields: Partial<DraftPort>): void =>
    edit({ ports: ports.with(index, { ...ports[index], ...fields }) });
  return (
    <>
      <div class="buttons">
        <TextField
          id="type-name"
          label="Type"
          takesFocus
          value={name}
          onInput={(name) => edit({ name })}
        />
      </div>
      {ports.map((port, i) => (
        <div class="buttons">
          <TextField
            id={`port-${i}`}
            label="Port"
            takesFocus
            value={port.name}
            onInput={(name) => editPort(i, { name })}
          />
          <Menu
            id={`direction-${i}`}
            label="Direction"
            options={DIRECTIONS}
            value={directionOf(port)}
            onChange={(it) => editPort(i, { direction: it as Direction })}
          />
          <CloseButton
            label="Remove this port"
            onClick={() => edit({ ports: ports.toSpliced(i, 1) })}
          />
        </div>
      ))}
      <FinishButton label="Save the type and this cell" />
    </>
  );
}

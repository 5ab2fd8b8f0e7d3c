/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What the tool in use needs to be told, and what to do with it next. */

import type { VNode } from "npm:preact@10.29.6";
import type { DrawnKind } from "../../../../lib/edit/change.ts";
import { formatOrientation } from "../../../../lib/geometry/plane.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { type Direction, DIRECTIONS } from "../../../../lib/names/vocabulary.ts";
import { proposeCellName } from "../netlist/naming.ts";
import { MIN_MATCHES } from "../state/align_tool.ts";
import { editCellTool } from "../state/cell_tool.ts";
import { destinationsOf, takenNames } from "../state/editing.ts";
import { finish } from "../state/keys.ts";
import { editSketch } from "../state/sketching.ts";
import type { AlignTool, CellTool, DraftPort, TypeTool } from "../state/tool.ts";
import { directionOfDraft, draftCorners, editType } from "../state/type_tool.ts";
import { TurnButtons } from "./change_form.tsx";
import { useFields, useStore } from "./hooks.ts";
import { Menu, TextField } from "./widgets.tsx";

export function ToolPanel(): VNode | null {
  const { tool } = useFields("tool");
  if (tool.kind === "select") return null;
  return (
    <div id="tool">
      {tool.kind === "type" && <TypeForm tool={tool} />}
      {tool.kind === "cell" && <CellForm tool={tool} />}
      {tool.kind === "wire" && <WireForm />}
      {tool.kind === "align" ? <AlignSteps tool={tool} /> : <FileMenu kind={tool.kind} />}
    </div>
  );
}

function TypeForm({ tool: { name, ports } }: { tool: TypeTool }): VNode {
  const store = useStore(), { sketch } = useFields("sketch");
  const editPort = (index: number, fields: Partial<DraftPort>): void =>
    store.dispatch(editType, { ports: ports.with(index, { ...ports[index], ...fields }) });
  if (!draftCorners(sketch)) {
    return <Steps title="New type">Click two opposite corners of one cell of this type.</Steps>;
  }
  return (
    <>
      <Steps title="New type">Name the type. Then click each of its ports, and name that.</Steps>
      <div class="buttons">
        <TextField
          id="type-name"
          label="Type"
          takesFocus
          value={name}
          onInput={(name) => store.dispatch(editType, { name })}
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
            value={directionOfDraft(port)}
            onChange={(it) => editPort(i, { direction: it as Direction })}
          />
        </div>
      ))}
      <FinishButton label="Save the type and this cell" />
    </>
  );
}

function CellForm({ tool }: { tool: CellTool }): VNode {
  const store = useStore(), state = useFields("index", "outbox");
  const types = state.index!.netlist.types.filter(({ box }) => box).map(({ name }) => name);
  return (
    <>
      <Steps title="New cells">Click to stamp a cell. R turns it, and F flips it.</Steps>
      <div class="buttons">
        <Menu
          id="cell-type"
          label="Type"
          options={types}
          value={tool.type}
          onChange={(type) => store.dispatch(editCellTool, { type })}
        />
        <TurnButtons />
        <output id="orientation">{formatOrientation(tool.orientation)}</output>
      </div>
      <div class="buttons">
        <TextField
          id="cell-name"
          label="Name"
          value={tool.name}
          placeholder={shortName(proposeCellName(tool.type, takenNames(state, "cell")))}
          onInput={(name) => store.dispatch(editCellTool, { name })}
        />
      </div>
    </>
  );
}

function WireForm(): VNode {
  const store = useStore(), { sketch } = useFields("sketch");
  return (
    <>
      <Steps title="New wires">
        Click a port, each corner, and then another port. For a branch, start on the wire. To end
        anywhere but on a port, press Enter.
      </Steps>
      <div class="buttons">
        <TextField
          id="wire-name"
          label="Name"
          value={sketch.wireName}
          placeholder="that of its source"
          onInput={(wireName) => store.dispatch(editSketch, { wireName })}
        />
      </div>
      {sketch.clicks.length > 1 && <FinishButton label="End the wire here" />}
    </>
  );
}

function AlignSteps({ tool: { photo, points } }: { tool: AlignTool }): VNode {
  const { photos } = useFields("photos"), matches = points.length >> 1;
  return (
    <>
      <Steps title={`Aligning ${photos[photo]?.name}`}>
        {points.length % 2
          ? `Now click the same feature in ${photos[0].name}.`
          : `Click feature ${matches + 1} in this photograph. Choose features that lie far apart.`}
      </Steps>
      {matches >= MIN_MATCHES && <FinishButton label={`Align by these ${matches}`} />}
    </>
  );
}

function Steps({ title, children }: { title: string; children: string }): VNode {
  return (
    <>
      <h2>{title}</h2>
      <p id="steps">{children}</p>
    </>
  );
}

function FinishButton({ label }: { label: string }): VNode {
  const store = useStore();
  return (
    <button
      id="finish"
      type="button"
      title="Key: Enter"
      onClick={() => store.dispatch(finish)}
    >
      {label}
    </button>
  );
}

function FileMenu({ kind }: { kind: DrawnKind }): VNode {
  const store = useStore(), state = useFields("editing", "chosenFiles");
  return (
    <div class="buttons faint">
      New {kind}s go to
      <Menu
        id="file"
        label="File"
        options={state.editing!.files}
        value={destinationsOf(state)[kind]}
        onChange={(file) => store.set({ chosenFiles: { ...state.chosenFiles, [kind]: file } })}
      />
    </div>
  );
}

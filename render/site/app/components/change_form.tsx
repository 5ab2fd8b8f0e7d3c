/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The changes that can be made to the selection. */

import type { VNode } from "npm:preact@10.29.6";
import { useState } from "npm:preact@10.29.6/hooks";
import { shortName } from "../../../../lib/names/overbars.ts";
import { isCell, refOf, type Subject } from "../netlist/things.ts";
import { chooseTool } from "../state/drafting.ts";
import {
  deleteSelection,
  describeSelection,
  drawnThingOf,
  renameSelection,
  turnSelection,
} from "../state/editing.ts";
import type { State } from "../state/state.ts";
import { CELL } from "../tools/cell.tsx";
import { TurnButtons } from "../tools/turning.tsx";
import { WIRE } from "../tools/wire.tsx";
import { useFields, useStore } from "../widgets/hooks.ts";
import { TextField } from "../widgets/widgets.tsx";

export function ChangeForm({ subject }: { subject: Subject }): VNode | null {
  const store = useStore(),
    { editing } = useFields("editing"),
    thing = drawnThingOf(refOf(subject));
  if (!editing || !thing) return null;
  const { name, description } = subject, isWire = thing.of === "wire";
  return (
    <div id="change">
      <Field
        id="rename"
        label="Name"
        saved={shortName(name)}
        save={(state, to) => renameSelection(state, to.trim())}
      />
      <Field
        key={description}
        id="describe"
        label="Description"
        saved={description.replaceAll("\n", "\\n")}
        save={(state, text) => describeSelection(state, text.replaceAll("\\n", "\n"))}
      />
      <div class="buttons">
        {isCell(subject) && subject.box && (
          <TurnButtons onTurn={(by) => store.dispatch(turnSelection, by)} />
        )}
        <button
          id="more-like"
          type="button"
          onClick={() => store.dispatch(chooseTool, isWire ? WIRE : CELL)}
        >
          {isWire ? "Add a branch" : "Stamp more"}
        </button>
        <button id="delete" type="button" onClick={() => store.dispatch(deleteSelection)}>
          Delete
        </button>
      </div>
    </div>
  );
}

interface FieldProps {
  id: string;
  label: string;
  saved: string;
  save: (state: State, text: string) => State;
}

/** Saves when it is left, which Enter does. */
function Field({ id, label, saved, save }: FieldProps): VNode {
  const store = useStore(), [text, setText] = useState(saved);
  return (
    <div class="buttons">
      <TextField
        id={id}
        label={label}
        value={text}
        onInput={setText}
        onChange={(text) => store.dispatch(save, text)}
      />
    </div>
  );
}

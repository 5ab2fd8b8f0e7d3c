/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The changes that can be made to the selection. */

import type { VNode } from "npm:preact@10.29.6";
import { canonicalInput } from "../../../../lib/query/lookup.ts";
import { shortName } from "../../../../lib/names/overbars.ts";
import { fromOneLine, toOneLine } from "../../../../lib/syntax/spell.ts";
import { isCell, refOf, type Subject } from "../netlist/things.ts";
import { chooseTool } from "../state/drafting.ts";
import {
  deleteSelection,
  describe,
  drawnThingOf,
  rename,
  turnSelection,
} from "../state/editing.ts";
import { CELL } from "../tools/cell.tsx";
import { TurnButtons } from "../tools/turning.tsx";
import { WIRE } from "../tools/wire.tsx";
import { useFields, useStore } from "../widgets/hooks.ts";
import { SavedField } from "../widgets/saved_field.tsx";

export function ChangeForm({ subject }: { subject: Subject }): VNode | null {
  const store = useStore(),
    { editing } = useFields("editing"),
    thing = drawnThingOf(refOf(subject));
  if (!editing || !thing) return null;
  const { name, description } = subject, isWire = thing.of === "wire";
  return (
    <div id="change">
      <SavedField
        id="rename"
        label="Name"
        saved={shortName(name)}
        normalise={(to) => shortName(canonicalInput(to.trim()))}
        onSave={(to) => store.dispatch(rename, thing, to.trim())}
      />
      <SavedField
        id="describe"
        label="Description"
        saved={toOneLine(description)}
        normalise={(text) => toOneLine(fromOneLine(text)).normalize("NFC")}
        onSave={(text) => store.dispatch(describe, thing, fromOneLine(text))}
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

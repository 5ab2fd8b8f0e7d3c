/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The changes that can be made to the selection. */

import type { VNode } from "npm:preact@10.29.6";
import { shortName } from "../../../../lib/names/overbars.ts";
import { fromOneLine, toOneLine } from "../../../../lib/syntax/spell.ts";
import { savedName } from "../netlist/naming.ts";
import { isCell, isWire, refOf, type Subject } from "../netlist/things.ts";
import { describe, drawnThingOf, rename } from "../state/editing.ts";
import { ClassFields, SignalField } from "./class_fields.tsx";
import { OperationButtons } from "./operation_buttons.tsx";
import { useFields, useStore } from "../widgets/hooks.ts";
import { SavedField } from "../widgets/saved_field.tsx";

export function ChangeForm({ subjects }: { subjects: readonly Subject[] }): VNode | null {
  const { editing } = useFields("editing");
  if (!editing || !subjects.some((it) => drawnThingOf(refOf(it)))) return null;
  return (
    <div id="change">
      {subjects.length === 1 && <NameAndDescription subject={subjects[0]} />}
      <ClassFields cells={subjects.filter(isCell)} />
      <SignalField wires={subjects.filter(isWire)} />
      <OperationButtons />
    </div>
  );
}

function NameAndDescription({ subject }: { subject: Subject }): VNode {
  const store = useStore(), thing = drawnThingOf(refOf(subject))!;
  const { name, description } = subject;
  return (
    <>
      <SavedField
        id="rename"
        label="Name"
        saved={shortName(name)}
        normalise={savedName}
        onSave={(to) => store.dispatch(rename, thing, to.trim())}
      />
      <SavedField
        id="describe"
        label="Description"
        saved={toOneLine(description)}
        normalise={(text) => toOneLine(fromOneLine(text)).normalize("NFC")}
        onSave={(text) => store.dispatch(describe, thing, fromOneLine(text))}
      />
    </>
  );
}

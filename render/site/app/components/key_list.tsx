/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { spellShortcut } from "../io/keyboard.ts";
import type { Binding } from "../state/state.ts";
import { bindingsOf } from "../tools/keys.ts";
import { RUN_KEYS } from "../tools/run_keys.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton } from "../widgets/widgets.tsx";
import { DIAGRAM_KEYS } from "./diagram.tsx";
import { WAVE_KEYS } from "./wave_keys.ts";

interface KeyGroupProps {
  heading: string;
  rows: readonly Pick<Binding, "keys" | "help">[];
}

const IN_WAVES = Object.values(WAVE_KEYS).map(({ keys, help }) => ({
  keys: keys.map(spellShortcut),
  help,
}));

/** Every key that works now, by where it works. */
export function KeyList(): VNode | null {
  const store = useStore(), close = (): void => store.set({ showsKeys: false });
  const state = useFields("showsKeys", "editing", "photos", "tool", "run", "schematic");
  if (!state.showsKeys) return null;
  const all = bindingsOf(state), ofRun = all.filter((it) => RUN_KEYS.includes(it));
  return (
    <section id="keys" class="floating" aria-label="Keys" onClick={close}>
      <KeyGroup heading="The map" rows={all.filter((it) => !ofRun.includes(it))} />
      {state.run && <KeyGroup heading="The run" rows={ofRun} />}
      {state.run && <KeyGroup heading="After a click on the waveforms" rows={IN_WAVES} />}
      {state.schematic && <KeyGroup heading="After a click on the schematic" rows={DIAGRAM_KEYS} />}
      <CloseButton label="Close the keys" onClick={close} />
    </section>
  );
}

function KeyGroup({ heading, rows }: KeyGroupProps): VNode {
  return (
    <div>
      <h3>{heading}</h3>
      <dl>
        {rows.map((
          { keys, help },
        ) => [<dt>{keys.map((key) => [<kbd>{key}</kbd>, " "])}</dt>, <dd>{help}</dd>])}
      </dl>
    </div>
  );
}

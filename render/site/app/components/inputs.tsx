/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The inputs of a running chip, and what the user has set them to. */

import type { VNode } from "npm:preact@10.29.6";
import { useMemo } from "npm:preact@10.29.6/hooks";
import type { FlatWire } from "../../../../lib/query/flatten.ts";
import type { InputSetting } from "../../../../lib/simulate/plan.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { spellValue } from "../state/run_address.ts";
import { flatBitsOf, HIGH } from "../state/running.ts";
import { forgetSetting, isSettable, setInput, spellWire, toggleInput } from "../state/setting.ts";
import { useDerived, useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton, LongList, Section } from "../widgets/widgets.tsx";
import { PathLink } from "./path_link.tsx";
import { EdgeLink } from "./why.tsx";

const FIRST_INPUTS = 12, FIRST_SETTINGS = 12;

/** For the selected wire, if it is an input. */
export function SetButtons({ wire }: { wire: FlatWire }): VNode | null {
  const store = useStore(), level = useLevel(wire);
  const isInput = useDerived((state) => isSettable(state, wire));
  const canFloat = useDerived(({ run }) => run?.facts?.sharedInputs.includes(wire.name));
  if (!isInput || level === undefined) return null;
  return (
    <>
      <button
        id="set-input"
        type="button"
        title="Another click on the selected wire does this too"
        onClick={() => store.dispatch(toggleInput, wire)}
      >
        Set to {level ^ 1}
      </button>
      {canFloat && (
        <button
          id="let-go"
          type="button"
          onClick={() => store.dispatch(setInput, wire, "z")}
        >
          Let go
        </button>
      )}
    </>
  );
}

export function InputList(): VNode | null {
  const store = useStore(), { instance } = useFields("instance");
  const facts = useDerived(({ run }) => run?.facts), sets = useDerived(({ run }) => run?.sets);
  const inputs = useMemo(
    () => facts ? instance!.flat.wires.filter((it) => isSettable(store.state, it)) : [],
    [facts, instance?.top],
  );
  if (inputs.length === 0 && !sets?.length) return null;
  return (
    <Section heading="Inputs">
      <p id="inputs">
        <LongList items={inputs} first={FIRST_INPUTS}>{(wire) => <Switch wire={wire} />}</LongList>
      </p>
      <ul id="settings">
        <LongList items={sets!} first={FIRST_SETTINGS}>{(it) => <Setting setting={it} />}</LongList>
      </ul>
    </Section>
  );
}

function Switch({ wire }: { wire: FlatWire }): VNode {
  const store = useStore(), level = useLevel(wire);
  return (
    <button
      type="button"
      role="switch"
      aria-label={spellWire(wire)}
      aria-checked={level === 1}
      onClick={() => store.dispatch(toggleInput, wire)}
    >
      {withOverbars(spellWire(wire))}
      <span class={level ? "level high" : "level"} aria-hidden="true">{level ?? "?"}</span>
    </button>
  );
}

function Setting({ setting }: { setting: InputSetting }): VNode {
  const store = useStore();
  return (
    <li>
      <span>
        <PathLink kind="wire" path={setting.name} /> = {spellValue(setting)} from{" "}
        <EdgeLink edge={setting.edge} />
      </span>
      <CloseButton
        label="Forget this setting"
        onClick={() => store.dispatch(forgetSetting, setting)}
      />
    </li>
  );
}

function useLevel(wire: FlatWire): number | undefined {
  return useDerived((state) => {
    const bits = flatBitsOf(state, wire);
    return bits === undefined ? undefined : bits & HIGH;
  });
}

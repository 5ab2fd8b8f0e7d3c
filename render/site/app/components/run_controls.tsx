/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The buttons and fields that move a chip through time. */

import type { VNode } from "npm:preact@10.29.6";
import { useState } from "npm:preact@10.29.6/hooks";
import { counted, withCommas } from "../../../../lib/util/messages.ts";
import {
  closeRun,
  goToEdge,
  goToTypedEdge,
  isMoving,
  LONG_STEP,
  presentEdge,
  runOrPause,
  runToChange,
  runUntil,
  selectedWirePath,
  setSpeed,
  speedOf,
  SPEEDS,
  stepBy,
} from "../state/running.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton, TextField } from "../widgets/widgets.tsx";

/** On a narrow screen, the class `seldom` is folded away behind a button. */
export function RunControls(): VNode {
  const store = useStore(), state = useFields("run"), [isUnfolded, setUnfolded] = useState(false);
  const isAtStart = presentEdge(state) === 0;
  const step = (id: string, edges: number, key: string): VNode => (
    <button
      id={id}
      type="button"
      class={Math.abs(edges) > 1 ? "seldom" : undefined}
      title={`Go ${counted(Math.abs(edges), "edge")} ${edges < 0 ? "back" : "on"}. Key: ${key}`}
      disabled={edges < 0 && isAtStart}
      onClick={() => store.dispatch(stepBy, edges)}
    >
      {edges < 0 ? "−" : "+"}
      {Math.abs(edges)}
    </button>
  );
  return (
    <>
      <span id="run-steps">
        <button
          id="run-restart"
          type="button"
          class="seldom"
          title="Go to edge 0. Key: 0"
          disabled={isAtStart}
          onClick={() => store.dispatch(goToEdge, 0)}
        >
          Start
        </button>
        {step("run-back-far", -LONG_STEP, "<")}
        {step("run-back", -1, ",")}
        <button
          id="run-pause"
          type="button"
          title="Key: Space"
          onClick={() => store.dispatch(runOrPause)}
        >
          {isMoving(state.run) ? "Pause" : "Run"}
        </button>
        {step("run-step", 1, ".")}
        {step("run-step-far", LONG_STEP, ">")}
      </span>
      <EdgeField />
      <button
        id="run-unfold"
        type="button"
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        {isUnfolded ? "Less" : "More"}
      </button>
      <SpeedMenu />
      <UntilField />
      <UntilChangeButton />
    </>
  );
}

export function EndRunButton(): VNode {
  const store = useStore();
  return <CloseButton label="End the run" onClick={() => store.dispatch(closeRun)} />;
}

/** While it has the focus, the running chip does not write over what is typed. */
function EdgeField(): VNode {
  const store = useStore(), { run } = useFields("run"), [typed, setTyped] = useState<string>();
  const shown = run?.frame ? withCommas(run.frame.edge) : "";
  return (
    <span
      id="run-edge-field"
      title="Type an edge, or a step such as +5000 or -20"
      onFocusIn={(event) => {
        setTyped(shown);
        (event.target as HTMLInputElement).select();
      }}
    >
      <TextField
        id="run-edge"
        label="Edge"
        value={typed ?? shown}
        onInput={setTyped}
        onEnter={(text) => store.dispatch(goToTypedEdge, text)}
        onLeave={() => setTyped(undefined)}
      />
    </span>
  );
}

function SpeedMenu(): VNode {
  const store = useStore(), state = useFields("run", "instance");
  return (
    <select
      id="run-speed"
      class="seldom"
      aria-label="Speed"
      value={speedOf(state)}
      onChange={(event) => store.dispatch(setSpeed, Number(event.currentTarget.value))}
    >
      {SPEEDS.map((speed) => (
        <option value={speed}>
          {speed === Infinity ? "Full speed" : `${counted(speed, "edge")} a second`}
        </option>
      ))}
    </select>
  );
}

function UntilField(): VNode {
  const store = useStore(), [text, setText] = useState("");
  return (
    <span
      id="run-until-field"
      class="seldom"
      title="Enter runs until these wires or buses have these hexadecimal values"
    >
      <TextField
        id="run-until"
        label="Until"
        placeholder="WIRE=VALUE"
        value={text}
        onInput={setText}
        onEnter={(until) => store.dispatch(runUntil, until)}
      />
    </span>
  );
}

function UntilChangeButton(): VNode {
  const store = useStore(), wire = selectedWirePath(useFields("instance", "index", "selection"));
  return (
    <button
      id="run-to-change"
      type="button"
      class="seldom"
      title="Run until the selected wire changes. Key: U"
      disabled={wire === undefined}
      onClick={() => store.dispatch(runToChange)}
    >
      Next change
    </button>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { isMoving, runOrPause, stepBy } from "../state/running.ts";
import { useFields, useStore } from "../widgets/hooks.ts";

export function RunControls(): VNode {
  const store = useStore(), { run } = useFields("run");
  return (
    <>
      <button id="run-back" type="button" onClick={() => store.dispatch(stepBy, -1)}>−1</button>
      <button id="run-pause" type="button" onClick={() => store.dispatch(runOrPause)}>
        {isMoving(run) ? "Pause" : "Run"}
      </button>
      <button id="run-step" type="button" onClick={() => store.dispatch(stepBy, 1)}>+1</button>
      <input id="run-edge" type="text" value={run?.frame?.edge} />
      {run?.problem}
    </>
  );
}

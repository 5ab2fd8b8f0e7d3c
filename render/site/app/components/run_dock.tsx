/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { startMotion } from "../state/running.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { EndRunButton, RunControls } from "./run_controls.tsx";
import { RunNotes, RunStatus } from "./run_notes.tsx";
import { WaveStrip } from "./wave_strip.tsx";

/** It starts the chip, and then gives way to the controls in the dock. */
export function RunButton(): VNode | null {
  const store = useStore(), { run, canRun, instance } = useFields("run", "canRun", "instance");
  if (run || !canRun || !instance) return null;
  return (
    <button id="run" type="button" onClick={() => store.dispatch(startMotion)}>
      ▶&#xFE0E; Run
    </button>
  );
}

/** All that stands below the map while there is a run. */
export function RunDock(): VNode | null {
  if (!useFields("run").run) return null;
  return (
    <section id="run-dock" aria-label="Run">
      <div id="run-bar">
        <div id="run-controls">
          <RunControls />
          <RunStatus />
        </div>
        <EndRunButton />
      </div>
      <RunNotes />
      <WaveStrip />
    </section>
  );
}

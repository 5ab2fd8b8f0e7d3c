/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What a run has to say: where it is going, what has gone wrong, and what the chip lacks. */

import type { VNode } from "npm:preact@10.29.6";
import { counted, listed, quote, withCommas } from "../../../../lib/util/messages.ts";
import type { ChipFacts, WireConflict } from "../../run/messages.ts";
import { visitWire } from "../state/asking_why.ts";
import { addressOf } from "../state/navigation.ts";
import type { RunState } from "../state/run_state.ts";
import { changeRun, goToEdge } from "../state/running.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { LongList } from "../widgets/widgets.tsx";
import { LoadedFiles } from "./memories.tsx";
import { ActionLink } from "./thing_link.tsx";

const FIRST_CONFLICTS = 10;

/** It fades in after a moment, so that a quick step shows nothing. */
export function RunStatus(): VNode {
  const { run } = useFields("run"), status = run && statusOf(run);
  return <span id="run-status" role="status">{status && <span>{status}</span>}</span>;
}

function statusOf({ edge, motion, frame, problem }: RunState): string | undefined {
  if (problem) return undefined;
  if (motion?.until) return `Running until ${motion.until}…`;
  if (motion?.change) return `Running until ${quote(motion.change)} changes…`;
  if (!frame) return "Starting…";
  if (!motion && frame.edge !== edge) return `Going to edge ${withCommas(edge)}…`;
}

export function RunNotes(): VNode {
  const { problem, facts, conflicts = [], clock } = useFields("run").run ?? {};
  return (
    <div id="run-notes">
      {problem && <p id="run-problem" role="alert">{problem}{endingOf(problem)}</p>}
      {facts?.refusals.map((it) => <p class="refusal">Left out of the run: {it}{endingOf(it)}</p>)}
      {facts && !facts.hasLogic && <NoLogic />}
      {facts?.hasLogic && (!facts.clock || clock === facts.clock) && <ClockChoice facts={facts} />}
      {facts?.hasLogic && <TypesWithoutLogic types={facts.typesWithoutLogic} />}
      <LoadedFiles />
      {conflicts.length > 0 && <Conflicts conflicts={conflicts} />}
    </div>
  );
}

function endingOf(sentence: string): string {
  return /[.?]$/.test(sentence) ? "" : ".";
}

function NoLogic(): VNode {
  return (
    <p id="run-lacks">
      This chip has no logic, so nothing can change. Say what each type of cell does, as in{" "}
      <code>LOGIC nand2: y = !(a & b);</code> or <code>LOGIC dff: q = d ON clk;</code>
    </p>
  );
}

function ClockChoice({ facts: { clock, inputs } }: { facts: ChipFacts }): VNode {
  const store = useStore();
  if (inputs.length === 0) {
    return (
      <p id="run-lacks">
        This chip has no clock, and no input that could be one. Add a wire that no cell drives, and
        name it in nlconv.json: <code>{clockSetting("clk")}</code>
      </p>
    );
  }
  const choose = (name: string): void =>
    store.dispatch(changeRun, { clock: name || undefined, edge: 0, motion: undefined });
  return (
    <p id="run-lacks">
      The project names no clock. Each edge turns over{" "}
      <select
        id="run-clock"
        aria-label="Clock"
        value={clock ?? ""}
        onChange={(event) => choose(event.currentTarget.value)}
      >
        <option value="">no input</option>
        {inputs.map((name) => <option value={name}>{name}</option>)}
      </select>
      . To keep a choice, put <code>{clockSetting(clock ?? "NAME")}</code> in nlconv.json.
    </p>
  );
}

function clockSetting(name: string): string {
  return `"simulation": { "clock": ${JSON.stringify(name)} }`;
}

function TypesWithoutLogic({ types }: { types: readonly string[] }): VNode | null {
  if (types.length === 0) return null;
  return (
    <details id="run-unknown">
      <summary>{counted(types.length, "type")} without logic</summary>
      An output of {listed(types.map(quote), "or")} that has no <code>LOGIC</code>{" "}
      rule lets go of its wire if it can, and is 0 otherwise.
    </details>
  );
}

function Conflicts({ conflicts }: { conflicts: readonly WireConflict[] }): VNode {
  const { state } = useStore();
  const row = (conflict: WireConflict): VNode => (
    <li>
      <ActionLink
        query={addressOf(goToEdge(state, conflict.edge)).slice(1)}
        action={(it) => goToEdge(visitWire(it, conflict.wire), conflict.edge)}
      >
        {conflict.message}
      </ActionLink>
    </li>
  );
  return (
    <details id="run-conflicts">
      <summary>Drivers have disagreed on {counted(conflicts.length, "wire")}</summary>
      <ul>
        <LongList items={conflicts} first={FIRST_CONFLICTS}>{row}</LongList>
      </ul>
    </details>
  );
}

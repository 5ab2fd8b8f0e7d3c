/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Why?: the chain of changes that led to that of a wire. */

import type { VNode } from "npm:preact@10.29.6";
import type { FlatWire } from "../../../../lib/query/flatten.ts";
import { withCommas } from "../../../../lib/util/messages.ts";
import type { Step, Taken, WireChange } from "../../run/causes.ts";
import { askWhy, closeWhy, type Fold, foldChain, visitWire } from "../state/asking_why.ts";
import { addressOf } from "../state/navigation.ts";
import { CHANGED, flatBitsOf, goToEdge, HIGH } from "../state/running.ts";
import { spellWire } from "../state/setting.ts";
import { useAnswer, useAsk } from "../widgets/answers.ts";
import { useDerived, useStore } from "../widgets/hooks.ts";
import { CloseButton } from "../widgets/widgets.tsx";
import { LookBack } from "./look_back.tsx";
import { PathLink } from "./path_link.tsx";
import { ActionLink } from "./thing_link.tsx";

/** The worker would be deaf while it ran to a change further ahead than this. */
const MAX_EDGES_AHEAD = 1000;

/** For a wire that has not just changed, it offers the last time that it did. */
export function WhyButton({ wire }: { wire: FlatWire }): VNode | null {
  const bits = useDerived((state) => flatBitsOf(state, wire));
  const isRunning = useDerived(({ run }) => run?.motion !== undefined);
  const frame = useDerived(({ run }) => isRunning ? undefined : run?.frame);
  if (isRunning) return <span class="faint">Pause to ask why it changed.</span>;
  if (bits === undefined || !frame) return null;
  const change = { name: spellWire(wire), value: bits & HIGH, edge: frame.edge };
  return (
    <span id="ask-why" key={`${frame.history} ${frame.edge}`}>
      <Explain change={change} isFresh={(bits & CHANGED) > 0} />
    </span>
  );
}

/** Unless the change is fresh, the wire already had the value before the edge. */
function Explain({ change, isFresh }: { change: WireChange; isFresh: boolean }): VNode {
  const store = useStore(), ask = useAsk();
  if (isFresh) {
    return <button type="button" onClick={() => store.dispatch(askWhy, change)}>Why?</button>;
  }
  return (
    <LookBack
      label="Last change"
      last={Math.max(change.edge - 1, 0)}
      search={(last) => ask("lastChange", { path: change.name, last })}
      onFound={(edge) => store.dispatch(askWhy, { ...change, edge })}
    />
  );
}

export function WhyPanel(): VNode | null {
  const store = useStore(), why = useDerived(({ run }) => run?.why);
  const isNear = useDerived(({ run }) =>
    !!why && !!run?.frame && why.edge <= run.frame.edge + MAX_EDGES_AHEAD
  );
  if (!why) return null;
  return (
    <section id="why" aria-label="Causes" key={JSON.stringify(why)}>
      <CloseButton label="Close the causes" onClick={() => store.dispatch(closeWhy)} />
      <h3>
        Why <PathLink kind="wire" path={why.name} /> {verbOf(why)} at <EdgeLink edge={why.edge} />
      </h3>
      {isNear && <Chain why={why} />}
    </section>
  );
}

export function EdgeLink({ edge }: { edge: number }): VNode {
  const query = addressOf(goToEdge(useStore().state, edge)).slice(1);
  return (
    <ActionLink query={query} action={(it) => goToEdge(it, edge)}>
      edge {withCommas(edge)}
    </ActionLink>
  );
}

function Chain({ why }: { why: WireChange }): VNode {
  const { answer, error, isPending } = useAnswer("causes", why, "history");
  const clock = useDerived(({ run }) => run?.facts?.clock);
  if (error) return <p role="alert">{error}</p>;
  if (!answer) return <p class="faint">Looking…</p>;
  if (answer.length === 0) return <p>It does not do that in this run.</p>;
  const rowOf = (row: Step | Fold): VNode => (
    <li>
      {"steps" in row
        ? (
          <details>
            <summary>
              {row.steps.length}{" "}
              {row.kind === "clock" ? "steps of the clock tree" : "buffers and inverters"}
            </summary>
            <ol>{row.steps.map(rowOf)}</ol>
          </details>
        )
        : <StepRow step={row} edge={why.edge} isClock={row.wire === clock} />}
    </li>
  );
  return <ol aria-busy={isPending}>{foldChain(answer, clock).map(rowOf)}</ol>;
}

function StepRow({ step, edge, isClock }: { step: Step; edge: number; isClock: boolean }): VNode {
  const { wire, cell, taken, word } = step;
  return (
    <>
      <span class="step">
        <PathLink kind="wire" path={wire} /> {verbOf(step)}{" "}
        <span class="faint">
          {cell ? <CellNote path={cell} /> : isClock ? "as the clock" : "as an input"}
        </span>
      </span>
      {word && <WordRow memory={cell!} word={word} edge={edge} />}
      {taken?.map((it) => <TakenRow taken={it} edge={edge} />)}
    </>
  );
}

function CellNote({ path }: { path: string }): VNode {
  const cell = useStore().state.instance!.findFlat("cell", path)?.target;
  return (
    <>
      by {cell && "type" in cell && cell.type.name} <PathLink kind="cell" path={path} />
    </>
  );
}

function TakenRow(
  { taken: { wire, value, isFresh }, edge }: { taken: Taken; edge: number },
): VNode {
  return (
    <div class="taken">
      took <PathLink kind="wire" path={wire} /> = {value}{" "}
      <Explain change={{ name: wire, value, edge }} isFresh={isFresh} />
    </div>
  );
}

interface WordRowProps {
  memory: string;
  word: NonNullable<Step["word"]>;
  edge: number;
}

function WordRow({ memory, word: { address, input }, edge }: WordRowProps): VNode {
  const store = useStore(), ask = useAsk();
  return (
    <div class="taken">
      read address {address.toString(16)} {input !== undefined && (
        <LookBack
          label="Last write"
          last={edge}
          search={(last) => ask("lastWrite", { memory, address, last })}
          onFound={(found) => store.dispatch((state) => goToEdge(visitWire(state, input), found))}
        />
      )}
    </div>
  );
}

function verbOf({ value }: { value: number }): string {
  return value ? "rose" : "fell";
}

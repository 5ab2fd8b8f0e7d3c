/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { counted } from "../../../../lib/util/messages.ts";
import { type ConeDirection, type ConeLevel, coneLevels, type ConeQuery } from "../netlist/cone.ts";
import type { Thing } from "../netlist/things.ts";
import { showCone, toggleCone } from "../state/selection.ts";
import { useFields, useStore } from "./hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { LongList } from "./widgets.tsx";

const CELLS_SHOWN = 30, CROWDED_SHOWN = 5;

/** The fan-in and fan-out buttons, and the levels of the cone that is open. */
export function Cone({ start }: { start: Thing }): VNode {
  const store = useStore(), { cone } = useFields("cone");
  // One level more is found than shown, to know whether there is more.
  const levels = cone ? coneLevels(start, { ...cone, depth: cone.depth + 1 }) : [];
  const toggle = (direction: ConeDirection): VNode => (
    <button
      id={`fan-${direction}`}
      type="button"
      aria-pressed={direction === cone?.direction}
      onClick={() => store.dispatch(toggleCone, direction)}
    >
      Fan-{direction}
    </button>
  );
  return (
    <>
      <div class="buttons">
        {toggle("in")}
        {toggle("out")}
        {cone && <Depth cone={cone} hasMore={levels.length > cone.depth} />}
      </div>
      {cone && <Levels key={cone.direction} cone={cone} levels={levels.slice(0, cone.depth)} />}
    </>
  );
}

function Depth({ cone, hasMore }: { cone: ConeQuery; hasMore: boolean }): VNode {
  const store = useStore();
  const step = (label: string, id: string, change: number, disabled: boolean): VNode => (
    <button
      id={id}
      type="button"
      disabled={disabled}
      aria-label={`One level ${id}`}
      onClick={() => store.dispatch(showCone, { ...cone, depth: cone.depth + change })}
    >
      {label}
    </button>
  );
  return (
    <>
      {step("−", "less", -1, cone.depth === 1)}
      {counted(cone.depth, "level")}
      {step("+", "more", 1, !hasMore)}
    </>
  );
}

function Levels({ cone, levels }: { cone: ConeQuery; levels: readonly ConeLevel[] }): VNode {
  const total = (key: "cells" | "wires"): number =>
    levels.reduce((sum, level) => sum + level[key].length, 0);
  return (
    <div id="cone">
      <h3>{counted(total("cells"), "cell")}, {counted(total("wires"), "wire")}</h3>
      <ol>{levels.map((level) => <Level cone={cone} level={level} />)}</ol>
    </div>
  );
}

function Level({ cone, level }: { cone: ConeQuery; level: ConeLevel }): VNode {
  const store = useStore();
  const follow = (name: string): void =>
    store.dispatch(showCone, { ...cone, followed: [...cone.followed, name] });
  return (
    <li class="ends">
      <LongList items={level.cells} first={CELLS_SHOWN}>
        {(cell) => [<ThingLink thing={cell} />, " "]}
      </LongList>
      <LongList items={[...level.crowded]} first={CROWDED_SHOWN}>
        {([wire, ends]) => (
          <div key={wire.name} class="faint">
            <ThingLink thing={wire} />
            {` has ${ends} ends `}
            <button type="button" onClick={() => follow(wire.name)}>Follow</button>
          </div>
        )}
      </LongList>
    </li>
  );
}

/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The values of wires and buses, as text. Each renders again only when its own value changes. */

import type { VNode } from "npm:preact@10.29.6";
import { useMemo } from "npm:preact@10.29.6/hooks";
import { formatPath } from "../../../../lib/names/ref.ts";
import type { Bus } from "../../../../lib/simulate/directory.ts";
import { withOverbars } from "../../../browser/text.tsx";
import type { MapWire } from "../../map_netlist.ts";
import { bitsOf, chosenBuses, hasValues, levelAt, valueOfBus } from "../lights/values.ts";
import { busesOf } from "../netlist/watchable.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import { CHANGED, HIGH } from "../state/running.ts";
import { useDerived, useFields } from "../widgets/hooks.ts";

/** More would hide the die. The waveforms have the rest. */
const BUSES_OVER_THE_DIE = 2;
const BITS_PER_DIGIT = 4;

interface LevelProps {
  wire: MapWire;
  /** By default, the wire is in the shown module. */
  instance?: MapInstance;
}

/** The 0 or 1 that follows a wire's name. */
export function Level({ wire, instance }: LevelProps): VNode | null {
  const level = useDerived((state) =>
    levelAt(state, { instance: instance ?? state.instance!, target: wire })
  );
  if (level === undefined) return null;
  return <span class={level ? "level high" : "level"}>{level}</span>;
}

/** Rows of a `dl`: the selected wire's value, and its bus's. */
export function WireValues({ wire }: { wire: MapWire }): VNode | null {
  const placed = { instance: useFields("instance").instance!, target: wire };
  const bits = useDerived((state) => bitsOf(state, placed)), isKnown = bits !== undefined;
  const buses = useMemo(() => isKnown ? busesOf(placed) : [], [isKnown, placed.instance, wire]);
  if (!isKnown) return null;
  return (
    <>
      <dt>Value</dt>
      <dd id="value">
        <Level wire={wire} /> <small>{bits & CHANGED ? bits & HIGH ? "rose" : "fell" : ""}</small>
      </dd>
      {buses.map((bus) => (
        <>
          <dt>Bus</dt>
          <dd class="bus-value">
            {withOverbars(bus.name)} = <BusValue bus={bus} />
          </dd>
        </>
      ))}
    </>
  );
}

/** The first watched buses, in large figures over the die. */
export function BusValues(): VNode | null {
  const { instance, lights } = useFields("instance", "lights");
  const patterns = useDerived(({ run }) => run?.watched ?? run?.facts?.watches);
  const isShown = useDerived(hasValues) && lights !== "off";
  const buses = useMemo(
    () => isShown ? chosenBuses(instance!, patterns ?? []).slice(0, BUSES_OVER_THE_DIE) : [],
    [isShown, instance, patterns],
  );
  if (buses.length === 0) return null;
  return (
    <div id="bus-values" class="floating">
      {buses.map((bus) => (
        <>
          <span>{withOverbars(formatPath(bus))}</span>
          <BusValue bus={bus} />
        </>
      ))}
    </div>
  );
}

/** Both forms keep the width of the bus's largest value, so nothing shifts as it counts. */
function BusValue({ bus }: { bus: Bus }): VNode {
  const value = useDerived((state) => valueOfBus(state, bus)), bits = bus.wires.length;
  const hex = value.toString(16).padStart(Math.ceil(bits / BITS_PER_DIGIT), "0");
  const decimalDigits = String((1n << BigInt(bits)) - 1n).length;
  return (
    <>
      <b class="decimal" style={{ width: `${decimalDigits}ch` }}>{String(value)}</b>{" "}
      <small>
        hex <code>{hex}</code>
      </small>
    </>
  );
}

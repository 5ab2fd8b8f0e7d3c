/** A run's plan, to and from what JSON can hold. */

import type { RunPlan } from "../../lib/simulate/plan.ts";
import type { PackedPlan } from "./data.ts";

export function packPlan({ clock, sets, loads, watches }: RunPlan): PackedPlan {
  return {
    clock: clock?.name,
    sets: sets.map((
      { name, value, edge },
    ) => [name, `${value === "z" ? value : BigInt(value)}`, edge]),
    loads: loads.map(({ name, bytes }) => [name, toBase64(bytes)]),
    watches: watches.map(({ name }) => name),
  };
}

export function unpackPlan({ clock, sets, loads, watches }: PackedPlan): RunPlan {
  return {
    clock: clock === undefined ? undefined : { name: clock },
    sets: sets.map(([name, text, edge]) => ({
      name,
      value: text === "z" ? text : BigInt(text),
      edge,
    })),
    loads: loads.map(([name, text]) => ({ name, bytes: fromBase64(text) })),
    watches: watches.map((name) => ({ name })),
  };
}

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

function fromBase64(text: string): Uint8Array {
  return Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
}

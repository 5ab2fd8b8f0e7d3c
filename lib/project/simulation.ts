/** The key `simulation` of a project file. */

import type { Located } from "../syntax/ast.ts";
import type { JsonValue } from "./json.ts";

export const SIMULATION_KEYS = ["clock", "set", "load", "watch"];

/** Each is spelt as the flag of the same name takes it. */
export interface SimulationEntry {
  readonly clock?: Located<string>;
  readonly set: readonly Located<string>[];
  readonly load: readonly { readonly cell: Located<string>; readonly path: Located<string> }[];
  readonly watch: readonly Located<string>[];
}

export function readSimulation(json: JsonValue): SimulationEntry {
  const keys = json.entries("the settings of a simulation", SIMULATION_KEYS);
  const loads = keys.get("load")?.entries("memories with the paths of their files").values() ?? [];
  return {
    clock: keys.get("clock")?.text("the name of a wire"),
    set: keys.get("set")?.list("values", (it) => it.text("WIRE=VALUE or WIRE=VALUE@EDGE")) ?? [],
    load: [...loads].flatMap((it) => {
      const path = it.text("the path of a file");
      return path ? { cell: it.key!, path } : [];
    }),
    watch: keys.get("watch")?.list("wires", (it) => it.text("a wire, a bus or a pattern")) ?? [],
  };
}

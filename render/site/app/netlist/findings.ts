/** What to light up for a finding. */

import { findByNameOrAlias } from "../../../../lib/query/lookup.ts";
import { pinsOf } from "../../../../lib/query/pins.ts";
import type { Finding } from "../../data.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { NetlistIndex } from "./netlist_index.ts";
import { isCell, type Thing } from "./things.ts";
import { pinsAt } from "./tracing.ts";

export function thingsOfFinding({ subjects }: Finding, index: NetlistIndex): Thing[] {
  const { cells, wires } = index.netlist;
  return subjects.flatMap(([kind, name]) =>
    findByNameOrAlias<Thing>(kind === "c" ? cells : wires, name) ?? []
  );
}

/** For a wire, both the ports that it lists and those that it ends on. */
export function pinsOfFinding(finding: Finding, index: NetlistIndex): MapPin[] {
  return thingsOfFinding(finding, index).flatMap((thing) =>
    isCell(thing) ? thing.pins : [
      ...pinsOf(thing),
      ...pinsAt(thing.polylines.flatMap((line) => [line[0], line.at(-1)!]), index),
    ]
  );
}

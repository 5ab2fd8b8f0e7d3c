/** The actions of the fan-in and fan-out tree, and of the schematic. Back undoes each. */

import type { Flow } from "../../../../lib/query/flow.ts";
import { defaultDepth } from "../../../schematic/part.ts";
import type { MapWire } from "../../map_netlist.ts";
import { type ConeQuery, highlightedInCone, isInCone } from "../netlist/cone.ts";
import { centreOf, isInSchematic, type SchematicQuery } from "../netlist/schematic.ts";
import { boxAroundThings, isGroup, type Subject } from "../netlist/things.ts";
import { newStep, type State } from "./state.ts";

/** Opens the selection's cone at its first level, or closes it. */
export function toggleCone(state: State, flow: Flow): State {
  const { selection: root, cone } = state;
  if (!root || isGroup(root)) return state;
  return flow === cone?.flow && root === cone.root
    ? closeCone(state)
    : showCone(state, { root, flow, depth: 1, followed: cone?.followed ?? [] });
}

/** Shows a cone, and brings all of it into sight. */
export function showCone(state: State, cone: ConeQuery): State {
  const box = boxAroundThings(highlightedInCone(cone));
  return { ...newStep(state), cone, move: box ? { kind: "reveal", box } : state.move };
}

export function closeCone(state: State): State {
  return { ...newStep(state), cone: undefined };
}

/** Opens the schematic around the selection, or closes it. */
export function toggleSchematic(state: State): State {
  const { selection, schematic } = state;
  const isOpen = !selection || selection === schematic?.root;
  return showSchematic(state, isOpen ? undefined : schematicAround(selection));
}

export function showSchematic(state: State, schematic: SchematicQuery | undefined): State {
  return { ...newStep(state), schematic };
}

export function growSchematic(state: State, wire: MapWire, flow: Flow): State {
  const schematic = state.schematic!;
  return showSchematic(state, { ...schematic, grown: [...schematic.grown, { wire, flow }] });
}

export function schematicAround(root: Subject): SchematicQuery {
  return { root, depth: defaultDepth(centreOf(root)), grown: [] };
}

/** Both stay while the selection is in them. Otherwise the cone closes, and the schematic follows. */
export function afterSelecting(
  { cone, schematic }: State,
  subject: Subject | undefined,
): Pick<State, "cone" | "schematic"> {
  const isLeft = subject && schematic && !isInSchematic(subject, schematic);
  return {
    cone: cone && isInCone(subject, cone) ? cone : undefined,
    schematic: isLeft ? schematicAround(subject) : schematic,
  };
}

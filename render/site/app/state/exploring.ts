/** The actions of the fan-in and fan-out tree, and of the schematic. Back undoes each. */

import { LIMITS } from "../../../../lib/limits.ts";
import type { Flow } from "../../../../lib/query/flow.ts";
import type { MapWire } from "../../map_netlist.ts";
import { type ConeQuery, highlightedInCone, isInCone } from "../netlist/cone.ts";
import type { MapInstance, Placed } from "../netlist/map_chip.ts";
import { isInSchematic, openingDepth, type SchematicQuery } from "../netlist/schematic.ts";
import { boxAroundThings, isGroup, type Subject } from "../netlist/things.ts";
import { newStep, soleSelected, type State } from "./state.ts";

/** Opens the selection's cone at its first level, or closes it. */
export function toggleCone(state: State, flow: Flow): State {
  const root = soleSelected(state), { cone } = state;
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
  const root = soleSelected(state);
  const opens = root && !isSchematicRoot(state, root);
  return showSchematic(state, opens ? schematicAround(state.instance!, root) : undefined);
}

export function isSchematicRoot(
  { instance, schematic }: Pick<State, "instance" | "schematic">,
  subject: Subject,
): boolean {
  return subject === schematic?.root && instance === schematic.instance;
}

export function showSchematic(state: State, schematic: SchematicQuery | undefined): State {
  return { ...newStep(state), schematic };
}

export function growSchematic(state: State, wire: Placed<MapWire>, flow: Flow): State {
  const schematic = state.schematic!;
  return showSchematic(state, { ...schematic, grown: [...schematic.grown, { wire, flow }] });
}

export function schematicAround(instance: MapInstance, root: Subject): SchematicQuery {
  const depth = openingDepth({ instance, root });
  return { instance, root, depth, limit: LIMITS.schematicCells, grown: [] };
}

/**
 * The cone and the schematic each stay while some of the selection is in them. Otherwise the cone
 * closes, and the schematic goes to the selection.
 */
export function afterSelecting(
  { cone, schematic, instance }: State,
  subjects: readonly Subject[],
): Pick<State, "cone" | "schematic"> {
  const staysInCone = cone && subjects.some((it) => isInCone(it, cone));
  const leavesSchematic = schematic && subjects.length > 0 &&
    !subjects.some((target) => isInSchematic({ instance: instance!, target }, schematic));
  return {
    cone: staysInCone ? cone : undefined,
    schematic: leavesSchematic ? schematicAround(instance!, subjects[0]) : schematic,
  };
}

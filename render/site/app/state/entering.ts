/** The actions that go into a module, and out of it. Back undoes each. */

import { WHOLE_MAP } from "../../../../lib/geometry/plane.ts";
import { portCellOf } from "../../../../lib/query/chip.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { MapInstance, Placed } from "../netlist/map_chip.ts";
import type { SchematicQuery } from "../netlist/schematic.ts";
import { successorInstance } from "../netlist/successor.ts";
import { boxAroundChip, isUndrawn, type Subject } from "../netlist/things.ts";
import { schematicAround } from "./exploring.ts";
import { goTo, goToPin, stepTo } from "./selection.ts";
import { showInstance, type State } from "./state.ts";

/** Shows the whole of a module, with nothing selected. */
export function enter(state: State, instance: MapInstance): State {
  const next = stepTo(showInstance(state, instance), []);
  return { ...next, schematic: openingSchematic(next), move: overviewOf(next) };
}

/** Goes to a subject or a pin in any module. */
export function visit(state: State, { instance: given, target }: Placed<Subject | MapPin>): State {
  // A list of results may be older than the last save.
  const instance = successorInstance(given, state.instance!.top);
  if (!instance) return state;
  const shown = showInstance(state, instance), hasLeft = shown !== state;
  const there = hasLeft ? { ...shown, move: overviewOf(shown) } : state;
  const next = "port" in target ? goToPin(there, target) : goTo(there, target);
  return hasLeft ? { ...next, schematic: next.schematic ?? openingSchematic(next) } : next;
}

/** In a chip with modules, a netlist without a drawing opens with a schematic. */
export function openingSchematic(state: State): SchematicQuery | undefined {
  const { instance, hasSchematics } = state;
  if (state.review.chosen?.sides) return;
  if (!hasSchematics || !instance?.isInHierarchy || !isUndrawn(instance.index.netlist)) return;
  const { top } = instance.chip;
  const root = instance.index.resolveAll(state.selection).at(0) ??
    instance.children.at(0)?.holder?.target ?? portCellOf(top) ?? top.cells.at(0);
  const usual = root && schematicAround(instance, root);
  // All of a module lies near its port cell, and laying that out would hold up the page.
  return usual && root === portCellOf(top) ? { ...usual, depth: 0 } : usual;
}

function overviewOf({ index }: State): State["move"] {
  return { kind: "fit", box: boxAroundChip(index!.netlist) ?? WHOLE_MAP };
}

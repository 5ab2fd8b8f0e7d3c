/** The actions that select things. */

import type { Polyline } from "../../../../lib/geometry/plane.ts";
import type { MapPin } from "../../map_netlist.ts";
import { boxAroundThings, type Subject, type Thing, thingsIn } from "../netlist/things.ts";
import { withChoice } from "../review/sources.ts";
import { type Annotations, NO_ANNOTATIONS } from "./address.ts";
import { afterSelecting } from "./exploring.ts";
import { newStep, selected, selectionOf, soleSelected, type State } from "./state.ts";

/** Selects what was clicked on the map, or nothing. The map stays where it is. */
export function select(state: State, thing: Thing | undefined): State {
  const isSame = thing ? thing === soleSelected(state) : state.selection.length === 0;
  if (isSame && !state.review.chosen) return { ...state, choice: undefined };
  return stepTo(state, thing ? [thing] : []);
}

/** Adds a thing to the selection, or takes it out. A selected group stands for its members. */
export function toggleSelected(state: State, thing: Thing): State {
  const things = selectedThings(state), others = things.filter((it) => it !== thing);
  return stepTo(state, others.length < things.length ? others : [...things, thing]);
}

export function selectedThings(state: Pick<State, "index" | "selection">): Thing[] {
  return [...new Set(selected(state).flatMap(thingsIn))];
}

/** Selects a thing or a group, and moves the map to it if it is drawn. */
export function goTo(state: State, subject: Subject): State {
  const box = boxAroundThings(thingsIn(subject));
  return { ...stepTo(state, [subject]), move: box ? { kind: "fit", box } : state.move };
}

/** Goes to a port's cell, and marks the port as a link from the reference does. */
export function goToPin(state: State, { cell, polylines }: MapPin): State {
  return { ...goTo(state, cell), annotations: marking(polylines) };
}

/** A marker for a single point, and otherwise lines. */
function marking(lines: readonly Polyline[]): Annotations {
  const points = lines.flat();
  return points.length === 1
    ? { ...NO_ANNOTATIONS, markers: new Map([["0", { point: points[0], title: "" }]]) }
    : { ...NO_ANNOTATIONS, lines: new Map(lines.map((line, index) => [String(index), line])) };
}

/** Makes a step in the history, which leaves the last one's marks and chosen item behind. */
export function stepTo(state: State, subjects: readonly Subject[]): State {
  return {
    ...newStep(state),
    selection: selectionOf(subjects),
    selectionId: state.selectionId + 1,
    review: withChoice(state.review, undefined),
    ...afterSelecting(state, subjects),
    annotations: NO_ANNOTATIONS,
  };
}

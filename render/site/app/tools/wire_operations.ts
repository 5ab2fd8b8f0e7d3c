/** The operations on wires, and the tools with which some of them ask for a place. */

import type { Polyline } from "../../../../lib/geometry/plane.ts";
import type { Place } from "../../../../lib/geometry/wire_joints.ts";
import type { MapPin, MapWire } from "../../map_netlist.ts";
import { isWire, type Subject } from "../netlist/things.ts";
import { branchAt, placeAlong, placeNear } from "../netlist/wire_shape.ts";
import { chooseTool, editDraft } from "../state/drafting.ts";
import { whenSaved } from "../state/editing.ts";
import { snapReachOf } from "../state/pointer.ts";
import { selected, type State, type Tool } from "../state/state.ts";
import type { Marks, PointerInput } from "../state/tool.ts";
import type { Operation } from "./operation.ts";
import { SELECT } from "./select.ts";
import {
  deleteBranch,
  exchangePins,
  joinWires,
  likelyExchanges,
  splitWire,
  toggleCorner,
} from "./wire_corrections.ts";
import { withSavedWires } from "./wire_dragging.ts";

interface PlaceDraft {
  readonly input?: PointerInput;
}

/** A correction of the selected wire at the place of the next click. */
interface PlacedCorrection {
  readonly hint: string;
  /** Finds the place that a click means. */
  readonly locate?: typeof placeNear;
  act(state: State, wire: MapWire, place: Place): State;
  /** This much of the wire is marked under the pointer. */
  preview?(state: State, wire: MapWire, place: Place): Polyline;
}

function askingForPlace(
  { hint, locate = placeNear, act, preview }: PlacedCorrection,
): Operation["action"] {
  const placeOf = (wire?: MapWire, input?: PointerInput): Place | undefined =>
    wire && input && locate(wire, input.point, reachOf(input));
  const tool: Tool<PlaceDraft> = {
    isPrompt: true,
    start: () => ({}),
    hint: () => `${hint} Escape cancels.`,
    selects: () => true,
    move: (state, _draft, input) => editDraft(state, tool, { input }),
    click(state, _draft, input): State {
      const wires = selectedWires(state);
      if (wires.length !== 1) return chooseTool(state, SELECT);
      const missed = (it: State): State => ({ ...it, message: "Click on the selected wire." });
      if (state.outbox.length === 0 && !placeOf(wires[0], input)) return missed(state);
      return withSavedWires(chooseTool(state, SELECT), wires, (later, [wire]) => {
        const place = placeOf(wire, input);
        return place ? act(later, wire, place) : missed(later);
      });
    },
    marks(state, { input }): Marks {
      const [wire] = selectedWires(state), place = placeOf(wire, input);
      if (place && preview) return { strokes: [{ points: preview(state, wire, place) }] };
      return { handles: [...wire?.polylines.flat() ?? [], ...place ? [place.point] : []] };
    },
  };
  return (state) => chooseTool(state, tool);
}

/** It asks for the two ports, where the wires do not tell which are meant. */
const EXCHANGE: Tool<{ readonly first?: PointerInput }> = {
  isPrompt: true,
  start: () => ({}),
  hint: (_state, { first }) =>
    `Click the ${
      first ? "other wire's port" : "first of the two ports"
    } to exchange. Escape cancels.`,
  selects: () => true,
  click(state, { first }, input): State {
    const wires = selectedWires(state), pin = pinAt(state, input);
    if (wires.length !== 2) return chooseTool(state, SELECT);
    if (!pin?.wire || !wires.includes(pin.wire)) {
      return { ...state, message: "Click a port of one of the two selected wires." };
    }
    if (!first || pinAt(state, first)?.wire === pin.wire) {
      return editDraft({ ...state, message: "" }, EXCHANGE, { first: input });
    }
    return whenSaved(chooseTool(state, SELECT), (later) => {
      const [a, b] = [first, input].map((it) => pinAt(later, it));
      return a?.wire && b?.wire
        ? exchangePins(later, a, b)
        : { ...later, message: "These ports are no longer on the two wires." };
    });
  },
  marks: (state, { first }) => ({ handles: first && pinAt(state, first)?.polylines.flat() }),
};

export const WIRE_OPERATIONS: readonly Operation[] = [{
  id: "delete-branch",
  label: "Delete a branch",
  keys: ["D"],
  help: "Delete a branch of the wire",
  appliesTo: isDrawnWire,
  action: askingForPlace({
    hint: "Click the branch to delete.",
    // A branch that is only a point has no length to click on.
    locate: (...click) => placeAlong(...click) ?? placeNear(...click),
    act: deleteBranch,
    preview: ({ index }, wire, place) => branchAt(wire, place, index!).branch,
  }),
}, {
  id: "corner",
  label: "Corner",
  keys: ["V"],
  help: "Add or remove a corner of the wire",
  appliesTo: isDrawnWire,
  action: askingForPlace({
    hint: "Click a corner to remove it, or elsewhere on the wire to add one.",
    act: toggleCorner,
  }),
}, {
  id: "split",
  label: "Split",
  keys: ["K"],
  help: "Split the wire in two",
  appliesTo: isDrawnWire,
  action: askingForPlace({ hint: "Click where the wire is to be split.", act: splitWire }),
}, {
  id: "join",
  label: "Join",
  keys: ["J"],
  help: "Join two selected wires",
  appliesTo: (subjects) => areWires(subjects, 2),
  action: (state) => withSavedWires(state, selectedWires(state), joinWires),
}, {
  id: "exchange",
  label: "Exchange",
  keys: ["X"],
  help: "Put two selected wires on each other's ports",
  appliesTo: (subjects) => areWires(subjects, 2),
  action: (state) =>
    withSavedWires(state, selectedWires(state), (later, wires) => {
      const pairs = likelyExchanges(wires);
      return pairs.length === 1 ? exchangePins(later, ...pairs[0]) : chooseTool(later, EXCHANGE);
    }),
}];

function selectedWires(state: State): MapWire[] {
  return selected(state).filter(isWire);
}

function areWires(subjects: readonly Subject[], count: number): boolean {
  return subjects.length === count && subjects.every(isWire);
}

function isDrawnWire(subjects: readonly Subject[]): boolean {
  return subjects.length === 1 && isWire(subjects[0]) && subjects[0].polylines.length > 0;
}

function pinAt({ index }: State, input: PointerInput): MapPin | undefined {
  return index!.portAt(input.point, reachOf(input))?.owner;
}

/** Alt stops snapping, but a click must still find what it is aimed at. */
function reachOf({ zoom }: PointerInput): number {
  return snapReachOf({ zoom });
}

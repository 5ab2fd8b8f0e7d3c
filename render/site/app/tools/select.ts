/** Selecting with a click or a box, and dragging what is selected. */

import { boxAround, contains, type Point } from "../../../../lib/geometry/plane.ts";
import { pointsOf } from "../netlist/things.ts";
import { closed } from "../netlist/tracing.ts";
import { editDraft } from "../state/drafting.ts";
import { selectAt, snapReachOf } from "../state/pointer.ts";
import { shownWires } from "../state/seeing.ts";
import { selectedThings, stepTo } from "../state/selection.ts";
import type { State, Tool } from "../state/state.ts";
import type { Marks } from "../state/tool.ts";
import {
  type Drag,
  dragAt,
  draggable,
  dragTo,
  drop,
  ghostsOf,
  handlesOf,
  regrasped,
} from "./dragging.ts";

interface SelectDraft {
  readonly drag?: Drag;
  /** The corners of the box that is being pulled out. It has one until the pointer moves. */
  readonly box?: readonly Point[];
}

export const SELECT: Tool<SelectDraft> = {
  start: () => ({}),
  hint: ({ selection }) =>
    selection.length === 0
      ? "Click a cell or a wire to select it, or hold Shift and drag a box."
      : "Drag the selection to move it. With Shift, a click or a box selects more.",
  selects: () => true,
  click: (state, _draft, input) => selectAt(state, input),
  down(state, _draft, input): State | undefined {
    if (input.hasShift) return editDraft(state, SELECT, { box: [input.point] });
    const drag = dragAt(state, input);
    return drag && editDraft(state, SELECT, { drag });
  },
  move(state, { drag, box }, input): State {
    if (box) return editDraft(state, SELECT, { box: [box[0], input.point] });
    if (!drag) return state;
    return editDraft(state, SELECT, { drag: dragTo(state, drag, input.point, snapReachOf(input)) });
  },
  up(state, { drag, box }): State {
    if (box) return selectWithin(letGo(state), box);
    return drag ? drop(letGo(state), drag) : state;
  },
  cancel: (state, { drag, box }) => (drag ?? box) && letGo(state),
  reload: (state, { drag, box }) => ({ drag: drag && regrasped(state, drag), box }),
  marks(state, { drag, box }): Marks {
    const thing = draggable(state), ghosts = box ? [closed(box)] : drag?.to && ghostsOf(drag);
    return { handles: thing && handlesOf(thing), ghosts };
  },
};

function letGo(state: State): State {
  return editDraft(state, SELECT, { drag: undefined, box: undefined });
}

/** Adds what lies wholly in the box and is shown. */
function selectWithin(state: State, corners: readonly Point[]): State {
  if (corners.length < 2) return state;
  const box = boxAround(corners), { cells, wires } = state.index!.netlist;
  const shown = [
    ...state.hiddenLayers.includes("cells") ? [] : cells,
    ...state.hiddenLayers.includes("wires") ? [] : wires.filter(shownWires(state)),
  ];
  const within = shown.filter((thing) => {
    const points = pointsOf(thing);
    return points.length > 0 && points.every((it) => contains(box, it));
  });
  if (within.length === 0) return { ...state, message: "Nothing lies wholly inside that box." };
  return stepTo(state, [...selectedThings(state), ...within]);
}

/** Selecting with a click, and dragging what is selected. */

import { editDraft } from "../state/drafting.ts";
import { selectAt, snapReachOf } from "../state/pointer.ts";
import type { Tool } from "../state/state.ts";
import {
  type Drag,
  dragAt,
  draggable,
  dragTo,
  drop,
  handlesOf,
  outlineOfDrag,
} from "./dragging.ts";

interface SelectDraft {
  readonly drag?: Drag;
}

export const SELECT: Tool<SelectDraft> = {
  start: () => ({}),
  hint: ({ selection }) =>
    selection.length === 0
      ? "Click a cell or a wire to select it."
      : "Drag the selection to move it, or click something else.",
  selects: () => true,
  click: (state, _draft, input) => selectAt(state, input),
  down(state, _draft, input) {
    const drag = dragAt(state, input);
    return drag && editDraft(state, SELECT, { drag });
  },
  move(state, { drag }, input) {
    if (!drag) return state;
    return editDraft(state, SELECT, { drag: dragTo(state, drag, input.point, snapReachOf(input)) });
  },
  up: (state, { drag }) => drag ? drop(editDraft(state, SELECT, { drag: undefined }), drag) : state,
  cancel: (state, { drag }) => drag && editDraft(state, SELECT, { drag: undefined }),
  // A drag holds a cell or wire of the old netlist.
  reload: () => ({}),
  marks(state, { drag }) {
    const thing = draggable(state);
    return { handles: thing && handlesOf(thing), ghosts: drag?.to && [outlineOfDrag(drag)] };
  },
};

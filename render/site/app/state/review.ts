/** The actions that choose an item to review. */

import { canBeChosen, type ReviewItem } from "../review/item.ts";
import { moveTo, selectionFor } from "../review/places.ts";
import { itemsOf, withChoice } from "../review/sources.ts";
import { stepTo } from "./selection.ts";
import type { State } from "./state.ts";

/** Shows what an item is about, and goes there. */
export function chooseItem(state: State, item: ReviewItem): State {
  const index = state.index!;
  return {
    ...stepTo(state, selectionFor(item, index)),
    review: withChoice(state.review, item.id),
    move: moveTo(item, index, "fly") ?? state.move,
  };
}

/** Chooses the next item or the previous one. The last is followed by the first. */
export function chooseNeighbour(state: State, step: 1 | -1): State {
  const items = itemsOf(state.review).filter(canBeChosen);
  if (items.length === 0) return { ...state, message: "There is nothing on the map to review." };
  if (step < 0) items.reverse();
  const current = items.findIndex((item) => item === state.review.chosen);
  return chooseItem(state, items[(current + 1) % items.length]);
}

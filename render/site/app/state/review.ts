/** The actions that choose an item to review. */

import type { Ref } from "../../../../lib/names/ref.ts";
import { canBeChosen, type ReviewItem } from "../review/item.ts";
import { moveTo, selectionFor } from "../review/places.ts";
import { itemsOf, withChoice } from "../review/sources.ts";
import { openingSchematic, visit } from "./entering.ts";
import { stepTo } from "./selection.ts";
import { selected, showInstance, type State } from "./state.ts";

/** Shows what an item is about, and goes there. */
export function chooseItem(before: State, item: ReviewItem): State {
  const state = showHome(before, item), index = state.index!;
  const next = stepTo(state, selectionFor(item, index));
  return {
    ...next,
    review: withChoice(state.review, item.id),
    schematic: item.sides ? undefined : next.schematic,
    move: moveTo(item, index, "fly") ?? state.move,
  };
}

/** Changes to the module that has an item's things. */
export function showHome(state: State, { home }: ReviewItem): State {
  const instance = home && state.instance!.top.at(home);
  return instance ? showInstance(state, instance) : state;
}

/** Goes to a thing in the chosen item's schematic, by its flat name. The item stays chosen. */
export function visitFromItem(state: State, { kind, name }: Ref): State {
  const instance = state.instance!, found = instance.findFlat(kind, name);
  if (!found) return state;
  const next = visit(state, instance.nearest(found));
  const review = withChoice(next.review, state.review.chosen?.id);
  return { ...next, review, schematic: undefined };
}

/** Chooses no item, and keeps the selection. */
export function leaveItem(state: State): State {
  const next = stepTo(state, selected(state));
  return { ...next, schematic: openingSchematic(next) };
}

/** Chooses the next item or the previous one. The last is followed by the first. */
export function chooseNeighbour(state: State, step: 1 | -1): State {
  const items = itemsOf(state.review).filter(canBeChosen);
  if (items.length === 0) return { ...state, message: "There is nothing on the map to review." };
  if (step < 0) items.reverse();
  const current = items.findIndex((item) => item === state.review.chosen);
  return chooseItem(state, items[(current + 1) % items.length]);
}

/** The sources of items to review, and the one item that is chosen among them. */

import type { Review } from "../../data.ts";
import { listChoices, listDisagreements, listOnly } from "./comparison.ts";
import { listDifferences } from "./differences.ts";
import { listFindings } from "./findings.ts";
import type { ReviewItem, ReviewList } from "./item.ts";

/** Each function gives nothing where its source does not apply. The panel keeps this order. */
const SOURCES: readonly ((data: Review) => ReviewList | undefined)[] = [
  listDisagreements,
  listOnly,
  listChoices,
  listDifferences,
  listFindings,
];

export interface ReviewState {
  readonly lists: readonly ReviewList[];
  /** This is one of the lists' own items. */
  readonly chosen: ReviewItem | undefined;
}

export const NOTHING_TO_REVIEW: ReviewState = { lists: [], chosen: undefined };

/** Lists what the page was sent. The chosen item stays chosen if it is still there. */
export function reloadReview({ chosen }: ReviewState, data: Review): ReviewState {
  const lists = SOURCES.flatMap((listItems) => listItems(data) ?? []);
  return withChoice({ lists, chosen: undefined }, chosen?.id);
}

/** Chooses the item with this id, or none. If that changes nothing, nothing is drawn again. */
export function withChoice(review: ReviewState, id: string | undefined): ReviewState {
  const chosen = itemsOf(review).find((item) => item.id === id);
  return chosen === review.chosen ? review : { ...review, chosen };
}

export function itemsOf({ lists }: ReviewState): ReviewItem[] {
  return lists.flatMap(({ items }) => items);
}

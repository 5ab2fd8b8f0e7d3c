/** What the map offers for review, whatever its source: a lint finding, a change and so on. */

import { hashOfText } from "../../../../lib/match/hash.ts";
import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import type { Ref } from "../../../../lib/names/ref.ts";
import type { Both } from "../../../../lib/match/graph.ts";
import type { EditRequest } from "../../data.ts";
import type { PackedExcerpt, PackedSide } from "../../packed_comparison.ts";

export interface ReviewItem {
  /** The address holds this. It stays the same across saves and reloads while the item does. */
  readonly id: string;
  readonly source: ReviewSource;
  readonly text: string;
  /** These stand in small print beneath the text. */
  readonly notes: readonly string[];
  /** The things that the item is about. */
  readonly refs: readonly Ref[];
  readonly shapes: readonly ReviewShape[];
  readonly actions: readonly ReviewAction[];
  /** The path of the module that has its things, if all modules list it. */
  readonly home?: readonly string[];
  /** What two tracings have there, for schematics next to each other. */
  readonly sides?: Both<{ readonly side: PackedSide; readonly excerpt: PackedExcerpt }>;
}

/** What the items of one list have in common. */
export interface ReviewSource {
  /** A singular noun, which starts each item's id. Published links depend on it. */
  readonly name: string;
  readonly heading: string;
  /** This explains the shapes, above a list that has items. */
  readonly legend?: string;
  /** Choosing an item either selects what it is about, or lights that up with its ports. */
  readonly onChoice: "select" | "highlight";
  /** Whether the list is folded away until one of its items is chosen. */
  readonly isFolded?: boolean;
}

export type ReviewShape = ReviewMarker | ReviewOutline;

export interface ReviewMarker {
  readonly kind: "marker";
  readonly point: Point;
}

/** The outline of what was there, or of what is. */
export interface ReviewOutline {
  readonly kind: "old" | "new";
  readonly lines: readonly Polyline[];
  /** Whether it is also drawn while no item is chosen. */
  readonly isInOverview: boolean;
}

/** A button that asks the server for a change. */
export interface ReviewAction {
  readonly title: string;
  readonly change: EditRequest;
}

export interface ReviewList {
  readonly source: ReviewSource;
  readonly items: readonly ReviewItem[];
  /** This exceeds the number of items where the page was sent only the first ones. */
  readonly total: number;
}

/** An item as its source makes it. */
export interface ItemDraft extends Omit<ReviewItem, "id" | "source"> {
  /** This tells the item from others. It holds nothing that an unrelated edit shifts, such as a line. */
  readonly key: string;
}

/** Gives each item its id. Items whose keys have the same hash are numbered in order. */
export function reviewList(
  source: ReviewSource,
  drafts: readonly ItemDraft[],
  total = drafts.length,
): ReviewList {
  const uses = new Map<string, number>();
  const items = drafts.map(({ key, ...fields }): ReviewItem => {
    const id = `${source.name}-${(hashOfText(key) >>> 0).toString(36)}`;
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return { ...fields, source, id: use === 1 ? id : `${id}-${use}` };
  });
  return { source, items, total };
}

/** An item that points at nothing is only read, since choosing it would show nothing. */
export function canBeChosen({ refs, shapes, sides }: ReviewItem): boolean {
  return refs.length > 0 || shapes.length > 0 || sides !== undefined;
}

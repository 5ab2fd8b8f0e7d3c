import { pointsFrom } from "../../../../lib/geometry/plane.ts";
import { parseRef, REF_KINDS } from "../../../../lib/names/ref.ts";
import type { MapDifference, PackedLines, Review } from "../../data.ts";
import {
  type ItemDraft,
  type ReviewList,
  reviewList,
  type ReviewOutline,
  type ReviewShape,
  type ReviewSource,
} from "./item.ts";

const CHANGES: ReviewSource = {
  name: "change",
  heading: "Changes",
  legend: "The old is dashed and red, and the new is green.",
  onChoice: "select",
};

/** The differences from an older netlist, if there is one. */
export function listDifferences({ differences }: Review): ReviewList | undefined {
  return differences && reviewList(CHANGES, differences.shown.map(draftOf), differences.count);
}

function draftOf(difference: MapDifference): ItemDraft {
  const { text, subject } = difference;
  const ref = subject && parseRef(subject.join(":"), REF_KINDS);
  const shapes = shapesOf(difference);
  return { key: text, text, notes: [], refs: ref ? [ref] : [], shapes, actions: [] };
}

function shapesOf({ change, ghost, lines, point }: MapDifference): ReviewShape[] {
  // A new name or description leaves the drawing as it was, so the overview leaves it out.
  const isInOverview = change === "added" || change === "reconnected" || ghost.length > 0;
  const outline = (kind: ReviewOutline["kind"], packed: PackedLines): ReviewOutline[] =>
    packed.length > 0 ? [{ kind, lines: packed.map(pointsFrom), isInOverview }] : [];
  const markers: ReviewShape[] = point ? [{ kind: "marker", point }] : [];
  return [...outline("old", ghost), ...outline("new", lines), ...markers];
}

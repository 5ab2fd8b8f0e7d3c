import { both } from "../../../../lib/match/graph.ts";
import { parseRef, REF_KINDS } from "../../../../lib/names/ref.ts";
import type { Review } from "../../data.ts";
import type { PackedComparison, PackedSpot } from "../../packed_comparison.ts";
import { type ItemDraft, type ReviewList, reviewList, type ReviewSource } from "./item.ts";

const DISAGREEMENTS: ReviewSource = {
  name: "disagreement",
  heading: "Disagreements",
  legend: "A is this map, and B is the other tracing.",
  onChoice: "select",
};
const ONLY: ReviewSource = {
  name: "group",
  heading: "Only on one side",
  onChoice: "select",
  isFolded: true,
};
const CHOICES: ReviewSource = {
  name: "choice",
  heading: "Paired by choice",
  onChoice: "select",
  isFolded: true,
};

const UNRELATED = "The two seem unrelated: too few of their cells correspond.";

/** Where another tracing disagrees, if there is one. */
export function listDisagreements({ comparison }: Review): ReviewList | undefined {
  if (!comparison) return undefined;
  if (comparison.isRelated) return listOf(DISAGREEMENTS, comparison, "disagreements");
  const item = { key: UNRELATED, text: UNRELATED, notes: [], refs: [], shapes: [], actions: [] };
  return reviewList(DISAGREEMENTS, [item]);
}

/** The groups of cells that one tracing alone has, if there are any. */
export function listOnly({ comparison }: Review): ReviewList | undefined {
  return comparison?.only.count ? listOf(ONLY, comparison, "only") : undefined;
}

/** The pairs that were picked in a symmetric part, if there are any. */
export function listChoices({ comparison }: Review): ReviewList | undefined {
  return comparison?.choices.count ? listOf(CHOICES, comparison, "choices") : undefined;
}

function listOf(
  source: ReviewSource,
  comparison: PackedComparison,
  field: "disagreements" | "only" | "choices",
): ReviewList {
  const { shown, count } = comparison[field];
  return reviewList(source, shown.map((it) => draftOf(it, comparison)), count);
}

/** The map shows one module at a time, so an item goes to that of its first thing. */
function draftOf({ text, refs, excerpts }: PackedSpot, { sides }: PackedComparison): ItemDraft {
  const all = refs.map((it) => parseRef(it, REF_KINDS)!), home = all.at(0)?.path;
  const atHome = all.filter(({ path }) => path.join("/") === home!.join("/"));
  return {
    key: text,
    text,
    notes: [],
    home,
    refs: atHome.map((it) => ({ ...it, path: [] })),
    shapes: [],
    actions: [],
    sides: both((side) => ({ side: sides[side], excerpt: excerpts[side] })),
  };
}

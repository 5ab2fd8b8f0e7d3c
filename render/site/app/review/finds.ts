/** The cells that Find has proposed, and which of them are still open to review. */

import { type Box, heightOf, type Orientation, widthOf } from "../../../../lib/geometry/plane.ts";
import { type FindRequest, type FoundPlace, type Guess, poseOf } from "../../finds.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { turnedInto } from "../netlist/tracing.ts";

/** Neighbours that were drawn by hand share less than this part of the smaller one. */
const CLASH = 0.3;

export interface Find extends FoundPlace {
  /** It lasts through corrections. */
  readonly id: number;
  /** The index of the photograph that it was found in. */
  readonly photo: number;
  /** What the user has made of it, in place of the first guess. */
  readonly correction?: Guess;
  /** An accepted find is marked only until it is saved. Then its own cell covers it. */
  readonly verdict?: "accepted" | "rejected";
}

/** What accepting would add. It gives nothing for a gap. */
export function guessOf({ correction, guesses }: Find): Guess | undefined {
  return correction ?? guesses.at(0);
}

export function gradeOf(find: Find): "sure" | "unsure" | "gap" {
  if (!guessOf(find)) return "gap";
  return find.isSure || find.correction ? "sure" : "unsure";
}

export function boxOfFind(find: Find): Box {
  return (guessOf(find) ?? find).box;
}

const opened = new WeakMap<readonly Find[], { index: NetlistIndex; open: readonly Find[] }>();

/**
 * Leaves out those with a verdict, those that a cell or a corrected find covers, and those whose
 * type is gone. They are only hidden, so that undoing an edit brings them back.
 */
export function stillOpen(finds: readonly Find[], index: NetlistIndex): readonly Find[] {
  const known = opened.get(finds);
  if (known?.index === index) return known.open;
  const undecided = finds.filter((find) => {
    const guess = guessOf(find), box = boxOfFind(find);
    return !find.verdict && (!guess || index.has("type", guess.type)) &&
      !index.cellsIn(box).some((cell) => clash(cell.box!, box));
  });
  const corrected = undecided.filter((it) => it.correction);
  const open = undecided.filter((find) =>
    find.correction || !corrected.some((it) => clash(boxOfFind(it), find.box))
  );
  opened.set(finds, { index, open });
  return open;
}

/**
 * Puts the result of a search in place of the earlier finds that it speaks of. What the user has
 * decided or corrected stands. The least sure come first, and the gaps last. The index is missing
 * if the netlist is no longer shown.
 */
export function withFound(
  finds: readonly Find[],
  places: readonly FoundPlace[],
  { photo, type, region }: FindRequest,
  index: NetlistIndex | undefined,
): Find[] {
  const open = index ? stillOpen(finds, index) : finds.filter((it) => !it.verdict);
  const standing = open.filter((it) => it.correction)
    .concat(finds.filter((it) => it.verdict === "accepted"));
  const rejected = finds.filter((it) => it.verdict === "rejected");
  const firstId = finds.reduce((next, { id }) => Math.max(next, id + 1), 0);
  const fresh = places.filter((place) =>
    !rejected.some((it) => isRepeat(place, it)) &&
    !standing.some((it) => clash(boxOfFind(it), place.box))
  ).map((place, i): Find => ({ ...place, id: firstId + i, photo }));
  const wasSought = (find: Find): boolean =>
    (!type || type === guessOf(find)?.type) && (!region || clash(region, find.box));
  // A search for one type may take the cells of other types for gaps.
  const others = open.filter((find) =>
    !find.correction && !wasSought(find) &&
    !fresh.some((it) => guessOf(it) && clash(it.box, find.box))
  );
  const added = fresh.filter((it) => guessOf(it) || !others.some(({ box }) => clash(box, it.box)));
  return [...rejected, ...standing, ...others, ...added].sort((a, b) => rankOf(a) - rankOf(b));
}

/** A guess of the user's, in the middle of a box. It gives nothing for a type that is not drawn. */
export function guessIn(
  box: Box,
  name: string,
  orientation: Orientation,
  { netlist }: NetlistIndex,
): Guess | undefined {
  const type = netlist.types.find((it) => it.name === name);
  if (!type?.box) return undefined;
  const cell = netlist.cells.find((it) => it.type === type && it.box);
  return {
    type: name,
    orientation,
    box: turnedInto(type.box, orientation, box),
    example: cell && poseOf(cell),
  };
}

/** Scores lie between -1 and 1. */
function rankOf({ guesses: [best], isSure }: Find): number {
  return best ? best.score! + (isSure ? 2 : 0) : 4;
}

/** Another type may still be proposed there, such as one that was drawn since. */
function isRepeat(place: FoundPlace, rejected: Find): boolean {
  return place.guesses.at(0)?.type === rejected.guesses.at(0)?.type &&
    clash(place.box, rejected.box);
}

function clash(a: Box, b: Box): boolean {
  const width = Math.min(a.maxX, b.maxX) - Math.max(a.minX, b.minX);
  const height = Math.min(a.maxY, b.maxY) - Math.max(a.minY, b.minY);
  return width > 0 && width * height > CLASH * Math.min(areaOf(a), areaOf(b));
}

function areaOf(box: Box): number {
  return widthOf(box) * heightOf(box);
}

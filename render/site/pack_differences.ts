import type { Difference, DifferenceSubject } from "../../lib/diff/difference.ts";
import { describeDifference, viewOf } from "../../lib/diff/record.ts";
import { flatten, outlineOf, type Polyline } from "../../lib/geometry/plane.ts";
import { REF_LETTERS } from "../../lib/names/ref.ts";
import type { MapDifference, Review } from "./data.ts";

/** They come in the order of their weight, so those that are left out matter least. */
const MAX_DIFFERENCES = 2000;

export function packDifferences(all: readonly Difference[]): Review["differences"] {
  return { count: all.length, shown: all.slice(0, MAX_DIFFERENCES).map(packDifference) };
}

function packDifference(difference: Difference): MapDifference {
  const { change, wires, before, after } = difference, pin = after ?? before;
  const hasGhost = change !== "renamed" && change !== "changed" || wires;
  const isPin = pin && "cell" in pin, view = viewOf(difference);
  return {
    change,
    text: describeDifference(difference, (text) => `"${text}"`),
    subject: view && [REF_LETTERS[view.kind], view.name],
    ghost: hasGhost ? linesOf(before).map(flatten) : [],
    lines: linesOf(after).map(flatten),
    point: isPin ? pin.polylines[0]?.[0] : undefined,
  };
}

/** A pin is shown by its wire. Types and ports do not lie on the map. */
function linesOf(subject: DifferenceSubject | undefined): readonly Polyline[] {
  if (!subject) return [];
  if ("cell" in subject) return linesOf(subject.wire);
  if ("sources" in subject) return subject.polylines;
  if ("position" in subject) return [[subject.position, subject.position]];
  const outline = "pins" in subject && subject.box ? outlineOf(subject.box) : undefined;
  return outline ? [[...outline, outline[0]]] : [];
}

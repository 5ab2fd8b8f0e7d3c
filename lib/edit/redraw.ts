import { flatten, type Point, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Edit } from "../source/source.ts";
import type { Coordinates } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { numberSpans } from "../syntax/rescan.ts";
import { spellCoordinate } from "../syntax/spell.ts";
import { insertion } from "./lines.ts";

export function redraw(coordinates: Coordinates, move: (points: Point[]) => Polyline): Edit[] {
  return reshape(coordinates, move(pointsFrom(coordinates.value)));
}

/** Rewrites only the numbers that change, and adds or removes points where the lines differ. */
export function reshape(coordinates: Coordinates, line: Polyline): Edit[] {
  const { source, value: old } = coordinates, now = flatten(line), spans = numberSpans(coordinates);
  const shared = Math.min(old.length, now.length);
  // The last points that are alike stay with each other, and the others pair up from the start.
  let tail = 0;
  while (tail < shared && [1, 2].every((i) => old.at(-tail - i) === now.at(-tail - i))) tail += 2;
  const head = shared - tail;
  const edits = spans.slice(0, head).flatMap((span, i) =>
    now[i] === old[i] ? [] : replaceTokens(span, spellCoordinate(now[i]))
  );
  const added = now.slice(head, now.length - tail).map(spellCoordinate).join(",");
  const start = head > 0 ? spans[head - 1].end : spans[0].start;
  if (added) edits.push(insertion(source, start, head > 0 ? `,${added}` : `${added},`));
  if (old.length > now.length) {
    const next = old.length - tail, end = head > 0 ? spans[next - 1].end : spans[next].start;
    edits.push(replaceTokens({ source, start, end }, ""));
  }
  return edits;
}

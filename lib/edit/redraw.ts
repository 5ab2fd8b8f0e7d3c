import { flatten, type Point, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Edit } from "../source/source.ts";
import type { Coordinates } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { numberSpans } from "../syntax/rescan.ts";
import { spellCoordinate } from "../syntax/spell.ts";

/** Rewrites only the numbers that change. */
export function redraw(coordinates: Coordinates, move: (points: Point[]) => Polyline): Edit[] {
  const numbers = flatten(move(pointsFrom(coordinates.value)));
  return numberSpans(coordinates).flatMap((span, i) =>
    numbers[i] === coordinates.value[i] ? [] : replaceTokens(span, spellCoordinate(numbers[i]))
  );
}

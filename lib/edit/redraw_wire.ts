/** Edits that give a wire another course, and the pins that go with it. */

import type { Parsed } from "../analysis/analyse.ts";
import { flatten, type Polyline } from "../geometry/plane.ts";
import type { Edit } from "../source/source.ts";
import type { Coordinates, WireStatement } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { numberSpans } from "../syntax/rescan.ts";
import { spellCoordinate, spellCoordinates } from "../syntax/spell.ts";
import { quote } from "../util/messages.ts";
import type { Step } from "./change.ts";
import { insertion, removals } from "./lines.ts";
import { EditError } from "./refusal.ts";
import { addLine, relisting } from "./wires.ts";

export function redrawWire(
  wire: WireStatement,
  { from, to, connect = [], disconnect = [] }: Step & { kind: "redraw-wire" },
  analysis: Parsed,
): Edit[] {
  const written = wire.polylines.map(({ value }) => value);
  if (written.join(";") !== from.map(flatten).join(";")) {
    throw new EditError(`The wire ${quote(wire.name.text)} has just changed. Try again`);
  }
  const { edits, removed, rest } = relisting(wire, disconnect, connect, analysis);
  const gone = wire.polylines.filter((_, i) => !to[i]?.length);
  const polylines = wire.polylines.filter((it) => !gone.includes(it));
  return [
    ...edits,
    ...wire.polylines.flatMap((line, i) => to[i]?.length ? reshape(line, to[i]) : []),
    ...to.slice(from.length).filter((line) => line.length > 0)
      .map((line) => addLine({ ...rest, polylines }, spellCoordinates(flatten(line)))),
    ...removals([...removed, ...gone]),
  ];
}

/** Rewrites only the numbers that change, and adds or removes points where the lines differ. */
function reshape(coordinates: Coordinates, line: Polyline): Edit[] {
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

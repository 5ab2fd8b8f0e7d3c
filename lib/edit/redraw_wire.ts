/** Edits that give a wire another course, and the pins that go with it. */

import type { Parsed } from "../analysis/analyse.ts";
import { flatten } from "../geometry/plane.ts";
import type { Edit } from "../source/source.ts";
import type { WireStatement } from "../syntax/ast.ts";
import { spellCoordinates } from "../syntax/spell.ts";
import { quote } from "../util/messages.ts";
import type { Step } from "./change.ts";
import { removals } from "./lines.ts";
import { reshape } from "./redraw.ts";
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

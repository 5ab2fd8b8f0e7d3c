/** An `out` keeps its value while no rule applies, where a `tri` would let go of its wire. */

import { type Fix, replacement } from "../diagnostics/fix.ts";
import type { Log } from "../diagnostics/log.ts";
import { behavioursOf } from "./behaviour.ts";
import type { Netlist, Pin, Port } from "../model.ts";
import { quotePin } from "../query/pins.ts";
import { quote } from "../util/messages.ts";

/** Warns once of each `out` port that is a latch, and shares a wire with a source that can differ. */
export function checkSharedLatches({ wires }: Netlist, log: Log): void {
  const reported = new Set<Port>();
  for (const { name, sources } of wires.filter((wire) => wire.sources.length > 1)) {
    for (const pin of sources) {
      const { cell: { type }, port } = pin;
      if (port.direction !== "out" || reported.has(port)) continue;
      if (behavioursOf(type).get(port.name)?.kind !== "latch") continue;
      const rival = sources.find((other) => other !== pin && !areParallel(pin, other));
      if (!rival) break;
      reported.add(port);
      const message = `Port ${quote(port.name)} of type ${quote(type.name)} is probably "tri"`;
      log.report("out-as-tri", port.span, message, [
        'While none of its IF rules applies, an "out" goes on driving its last value',
        {
          message: `So ${quotePin(pin)} fights ${quotePin(rival)} on wire ${quote(name)}`,
          span: pin.span,
        },
        makeTri(port),
      ]);
    }
  }
}

/** Like cells with the same inputs always agree. */
function areParallel(a: Pin, b: Pin): boolean {
  return a.port === b.port &&
    a.cell.pins.every(({ port, wire }, index) =>
      port.direction !== "in" || wire === b.cell.pins[index].wire
    );
}

function makeTri({ span: { source, end } }: Port): Fix | undefined {
  const [direction] = /^[ \t]*:[ \t]*out\b/i.exec(source.text.slice(end)) ?? [];
  if (!direction) return undefined;
  return replacement(
    "guess",
    'Write "tri"',
    { source, start: end, end: end + direction.length },
    ":tri",
  );
}

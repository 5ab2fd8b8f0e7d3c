/** Edits that add to a wire's statement. */

import type { Parsed } from "../analysis/analyse.ts";
import { flatten, type Polyline } from "../geometry/plane.ts";
import { drives } from "../query/pins.ts";
import { type Edit, textIn } from "../source/source.ts";
import type { Connection, WireStatement } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import type { PlainConnection } from "../syntax/plain.ts";
import { printConnection } from "../syntax/print.ts";
import { spellCoordinates } from "../syntax/spell.ts";
import { overlap } from "./apply.ts";
import { definitionOf } from "./definitions.ts";
import { insertion, removals } from "./lines.ts";

/** Lists each pin on its own side of the arrow. */
export function connect(
  wire: WireStatement,
  pins: readonly PlainConnection[],
  analysis: Parsed,
): Edit[] {
  const words = (wanted: boolean): string =>
    pins.filter((pin) => isSource(pin, analysis) === wanted)
      .map((pin) => ` ${printConnection(pin)}`).join("");
  const { source } = wire.span, drains = words(false);
  return [
    insertion(source, endOfSources(wire), words(true)),
    insertion(source, endOfDrains(wire), drains && !wire.arrow ? ` ->${drains}` : drains),
  ].filter(({ text }) => text !== "");
}

/** Lists a pin in place of another, if there is one. */
export function reconnect(
  wire: WireStatement,
  old: PlainConnection | undefined,
  pin: PlainConnection,
  analysis: Parsed,
): Edit[] {
  const span = [...wire.sources, ...wire.drains]
    .find(({ cell, port }) => cell === old?.cell && port === old.port);
  if (span && wire.sources.includes(span) === isSource(pin, analysis)) {
    return [replaceTokens(span, printConnection(pin))];
  }
  const added = connect(wire, [pin], analysis);
  if (!span) return added;
  const whole = { ...span, end: endOf(span) }, removed = removals([whole]);
  // The old pin's line cannot go if the new pin is put on it.
  const sharesLine = removed.some((edit) => added.some((other) => overlap(edit, other)));
  return [...sharesLine ? [replaceTokens(whole, "")] : removed, ...added];
}

/** In a statement of several lines, the polyline gets a line of its own. */
export function addLine(wire: WireStatement, line: Polyline): Edit {
  const gap = /\n[^\S\n]*(?=[^\n]*$)/.exec(textIn(wire.span))?.[0] ?? " ";
  const end = wire.polylines.at(-1)?.end ?? endOfDrains(wire);
  return insertion(wire.span.source, end, gap + spellCoordinates(flatten(line)));
}

function isSource({ cell, port }: PlainConnection, analysis: Parsed): boolean {
  const type = definitionOf(analysis, "cell", cell)?.type?.text ?? "";
  const declared = definitionOf(analysis, "type", type)?.ports.find((it) => it.name.text === port);
  return drives(declared?.direction?.value ?? "in");
}

function endOfSources({ sources, unchecked, signal, name }: WireStatement): number {
  return sources.length > 0 ? endOf(sources.at(-1)!) : (unchecked ?? signal ?? name).end;
}

function endOfDrains(wire: WireStatement): number {
  return wire.drains.length > 0
    ? endOf(wire.drains.at(-1)!)
    : wire.arrow?.end ?? endOfSources(wire);
}

function endOf(connection: Connection): number {
  return (connection.condition ?? connection).end;
}

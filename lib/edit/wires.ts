/** Edits of a wire's pins, and those that add to its lines. */

import type { Parsed } from "../analysis/analyse.ts";
import { drives } from "../query/pins.ts";
import { type Edit, type Span, textIn } from "../source/source.ts";
import type { Connection, WireStatement } from "../syntax/ast.ts";
import { replaceTokens } from "../syntax/comments.ts";
import { withCondition } from "../syntax/parts.ts";
import { type PlainConnection, plainConnection } from "../syntax/plain.ts";
import { printConnection } from "../syntax/print.ts";
import { quote } from "../util/messages.ts";
import type { Step } from "./change.ts";
import { definitionOf } from "./definitions.ts";
import { insertion, removals } from "./lines.ts";
import { EditError } from "./refusal.ts";

/** A change of a wire's pins. The removals are left to the caller, who may have more of them. */
interface Relisting {
  readonly edits: readonly Edit[];
  readonly removed: readonly Span[];
  /** The statement without the parts that go. New text is put after what stays. */
  readonly rest: WireStatement;
}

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

/** A new pin takes the place of an old one on its side of the arrow, if there is one. */
export function relisting(
  wire: WireStatement,
  old: readonly PlainConnection[],
  pins: readonly PlainConnection[],
  analysis: Parsed,
): Relisting {
  const leaving = new Set(old.flatMap((pin) => listingsOf(wire, pin)));
  const edits: Edit[] = [], added: PlainConnection[] = [];
  for (const pin of pins.filter((it) => listingsOf(wire, it).length === 0)) {
    const side = isSource(pin, analysis) ? wire.sources : wire.drains;
    const place = side.find((it) => leaving.has(it));
    if (place) {
      leaving.delete(place);
      edits.push(replaceTokens(withCondition(place), printConnection(pin)));
    } else added.push(pin);
  }
  const [sources, drains] = [wire.sources, wire.drains]
    .map((side) => side.filter((it) => !leaving.has(it)));
  const losesArrow = wire.drains.length > 0 && drains.length === 0 &&
    added.every((pin) => isSource(pin, analysis));
  const rest = { ...wire, sources, drains, arrow: losesArrow ? undefined : wire.arrow };
  return {
    edits: [...edits, ...connect(rest, added, analysis)],
    removed: [...[...leaving].map(withCondition), ...losesArrow ? [wire.arrow!] : []],
    rest,
  };
}

export function reconnect(...args: Parameters<typeof relisting>): Edit[] {
  const { edits, removed } = relisting(...args);
  return [...edits, ...removals(removed)];
}

/** A pin takes its condition along. */
export function movePins(
  wire: WireStatement,
  other: WireStatement,
  { give, take }: Step & { kind: "move-pins" },
  analysis: Parsed,
): Edit[] {
  const listed = (owner: WireStatement, pins: readonly PlainConnection[]): PlainConnection[] =>
    pins.flatMap((pin) => {
      const found = listingsOf(owner, pin);
      if (found.length > 0) return found.map(plainConnection);
      const name = quote(`${pin.cell}.${pin.port}`);
      throw new EditError(`${name} is not on the wire ${quote(owner.name.text)}`);
    });
  if (wire === other) throw new EditError("Pins can only move to another wire");
  return [
    ...reconnect(wire, give, listed(other, take), analysis),
    ...reconnect(other, take, listed(wire, give), analysis),
  ];
}

/** In a statement of several lines, the polyline gets a line of its own. */
export function addLine(wire: WireStatement, coordinates: string): Edit {
  const gap = /\n[^\S\n]*(?=[^\n]*$)/.exec(textIn(wire.span))?.[0] ?? " ";
  const end = wire.polylines.at(-1)?.end ?? endOfDrains(wire);
  return insertion(wire.span.source, end, gap + coordinates);
}

function listingsOf(wire: WireStatement, { cell, port }: PlainConnection): Connection[] {
  return [...wire.sources, ...wire.drains].filter((it) => it.cell === cell && it.port === port);
}

function isSource({ cell, port }: PlainConnection, analysis: Parsed): boolean {
  const type = definitionOf(analysis, "cell", cell)?.type?.text ?? "";
  const declared = definitionOf(analysis, "type", type)?.ports.find((it) => it.name.text === port);
  return drives(declared?.direction?.value ?? "in");
}

function endOfSources({ sources, unchecked, signal, name }: WireStatement): number {
  return sources.length > 0
    ? withCondition(sources.at(-1)!).end
    : (unchecked ?? signal ?? name).end;
}

function endOfDrains(wire: WireStatement): number {
  return wire.drains.length > 0
    ? withCondition(wire.drains.at(-1)!).end
    : wire.arrow?.end ?? endOfSources(wire);
}

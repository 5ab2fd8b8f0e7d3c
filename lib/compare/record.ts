/** A comparison as plain data. `a` is always the first side's part, and `b` the second's. */

import { type Both, both } from "../match/graph.ts";
import type { PortMap } from "../match/port_map.ts";
import type { Cell, Wire } from "../model.ts";
import { mapLink, safeUrl, viewParameter } from "../names/links.ts";
import { formatRef, parsePath } from "../names/ref.ts";
import type { FlatCell, FlatCircuit, FlatPin, FlatWire } from "../query/flatten.ts";
import { positionAt, type Span } from "../source/source.ts";
import type { Comparison, Disagreement, OnlyGroup } from "./comparison.ts";

/** Something for each of the two tracings. */
export interface Sides<T> {
  /** The first one's. */
  readonly a: T;
  /** The second one's. */
  readonly b: T;
}

/** One line of `compare --format json`. Cells and wires are named by their paths. */
export type ComparisonRecord =
  | SummaryRecord
  | DisagreementRecord
  | OnlyRecord
  | ChoiceRecord
  | TypeRecord
  | PairRecord
  | WireRecord;

/** The verdict, and the counts. */
export interface SummaryRecord {
  /** Tells the records apart. */
  readonly kind: "summary";
  /** Whether the two trace one chip. If not, no other record follows. */
  readonly related: boolean;
  /** The number of cells, apart from the port cell. */
  readonly cells: Sides<number>;
  /** How many of those are in a pair. */
  readonly paired: Sides<number>;
  /** The number of disagreements. */
  readonly disagreements: number;
  /** What the pairs rest on. */
  readonly evidence: readonly ("wiring" | "names" | "places")[];
  /** How often the two draw the same thing in different ways, by the way. */
  readonly drawing: Readonly<Record<string, number>>;
}

/** Where the files have a cell, a wire or a pin. */
export interface Whereabouts {
  /** What it is. */
  readonly kind: "cell" | "wire" | "pin";
  /** A pin's is `CELL.PORT`. */
  readonly name: string;
  /** The input's name. */
  readonly file: string;
  /** It counts from 1. */
  readonly line: number;
  /** Shows it on the map, if the map's address is known. */
  readonly link?: string;
}

/** One cause, with the cells to look at. */
export interface DisagreementRecord extends Sides<readonly string[]> {
  /** Tells the records apart. */
  readonly kind: "disagreement";
  /** Pins on another wire, two wires for one, another type, or other logic. */
  readonly cause: "moved" | "split" | "type" | "logic";
  /** It is in whole sentences. */
  readonly message: string;
  /** The fewest pins that would have to move, as `CELL.PORT`. */
  readonly pins: Sides<readonly string[]>;
  /** The wires that those pins are on, or would move to. */
  readonly wires: Sides<readonly string[]>;
  /** Where those pins are listed, and then where the cells and the wires are defined. */
  readonly places: Sides<readonly Whereabouts[]>;
}

/** Cells that one side alone has. The other side's list is empty. */
export interface OnlyRecord extends Sides<readonly string[]> {
  /** Tells the records apart. */
  readonly kind: "only";
  /** The side that has them. */
  readonly side: "a" | "b";
  /** It is a whole sentence. */
  readonly message: string;
  /** Their wires that the other side has too. */
  readonly attachedAt: readonly string[];
  /** Where the cells are defined. */
  readonly places: readonly Whereabouts[];
}

/** Two cells or wires that were paired where others fit as well. */
export interface ChoiceRecord extends Sides<string> {
  /** Tells the records apart. */
  readonly kind: "choice";
  /** The value of `--same` that settles it this way. */
  readonly same: string;
}

/** Two types that correspond. */
export interface TypeRecord extends Sides<string> {
  /** Tells the records apart. */
  readonly kind: "type";
  /** The ports that correspond. A side has several where it draws a pin twice. */
  readonly ports: readonly Sides<readonly string[]>[];
  /** The groups of the first type's ports that are found exchanged. */
  readonly exchangeable: readonly (readonly string[])[];
}

/** Two cells that correspond. */
export interface PairRecord extends Sides<string> {
  /** Tells the records apart. */
  readonly kind: "pair";
  /** It differs if a disagreement names it. */
  readonly status: "same" | "differs";
  /** Why the two were paired. */
  readonly reason: string;
}

/** Two wires that correspond. */
export interface WireRecord extends Sides<string> {
  /** Tells the records apart. */
  readonly kind: "wire";
}

/** The circuits must come from netlists, which know their places. `urls` are those of the maps. */
export function comparisonRecords(
  comparison: Comparison,
  urls: Partial<Sides<string>> = {},
): ComparisonRecord[] {
  const { isRelated, disagreements, only, choices, dictionary, pairs, wires } = comparison;
  if (!isRelated) return [summaryOf(comparison)];
  const mapUrls: Both<string | undefined> = [safeUrl(urls.a), safeUrl(urls.b)];
  return [
    summaryOf(comparison),
    ...disagreements.map((it) => disagreementRecord(it, mapUrls)),
    ...only.map((it) => onlyRecord(it, mapUrls[it.side])),
    ...choices.map(choiceRecord),
    ...dictionary.entries.map(typeRecord),
    ...pairs.map(({ cells, status, reason }): PairRecord => (
      { kind: "pair", ...namesOf(cells), status, reason }
    )),
    ...wires.map((it): WireRecord => ({ kind: "wire", ...namesOf(it) })),
  ];
}

function summaryOf(comparison: Comparison): SummaryRecord {
  const { circuits, pairs, usedNames, usedPlaces } = comparison;
  const count = ({ cells, portCell }: FlatCircuit): number => cells.length - (portCell ? 1 : 0);
  return {
    kind: "summary",
    related: comparison.isRelated,
    cells: sides((side) => count(circuits[side])),
    paired: sides((side) => new Set(pairs.map(({ cells }) => cells[side])).size),
    disagreements: comparison.disagreements.length,
    evidence: [
      "wiring",
      ...usedNames ? ["names" as const] : [],
      ...usedPlaces ? ["places" as const] : [],
    ],
    drawing: { ...comparison.drawing },
  };
}

function disagreementRecord(
  { cause, message, cells, pins, wires }: Disagreement,
  urls: Both<string | undefined>,
): DisagreementRecord {
  return {
    kind: "disagreement",
    ...sides((side) => cells[side].map(nameOf)),
    cause,
    message,
    pins: sides((side) => pins[side].map(nameOfPin)),
    wires: sides((side) => wires[side].map(nameOf)),
    places: sides((side) => [
      ...pins[side].map((pin) => placeOfPin(pin, urls[side])),
      ...cells[side].map((cell) => placeOfCell(cell, urls[side])),
      ...wires[side].map((wire) => placeOfWire(wire, urls[side])),
    ]),
  };
}

function onlyRecord({ side, cells, attachedAt, message }: OnlyGroup, url?: string): OnlyRecord {
  return {
    kind: "only",
    ...sides((it) => it === side ? cells.map(nameOf) : []),
    side: side === 0 ? "a" : "b",
    message,
    attachedAt: attachedAt.map(nameOf),
    places: cells.map((cell) => placeOfCell(cell, url)),
  };
}

function choiceRecord(pair: Both<FlatCell> | Both<FlatWire>): ChoiceRecord {
  const { a, b } = namesOf(pair), kind = "pins" in pair[0] ? "cell" : "wire";
  return { kind: "choice", a, b, same: `${formatRef(parsePath(kind, a)!)}=${b}` };
}

function typeRecord(entry: PortMap): TypeRecord {
  const terminals = both((side) => entry.terminals(side));
  return {
    kind: "type",
    ...namesOf(entry.types),
    ports: entry.pairs.map((_, i) => sides((side) => terminals[side][i].map(nameOf))),
    exchangeable: entry.exchangeable.map((group) => group.map((i) => entry.pairs[i][0].name)),
  };
}

/** That is where its wire lists it. A pin on no wire has only its cell's place. */
function placeOfPin(pin: FlatPin, url?: string): Whereabouts {
  const original = pin.cell.original as Cell;
  const { span = original.span } = original.pins[pin.cell.pins.indexOf(pin)];
  return { ...placeOfCell(pin.cell, url), kind: "pin", name: nameOfPin(pin), ...lineOf(span) };
}

function placeOfCell({ name, original }: FlatCell, url?: string): Whereabouts {
  return placeOf("cell", name, (original as Cell).span, url);
}

function placeOfWire({ name, parts }: FlatWire, url?: string): Whereabouts {
  return placeOf("wire", name, (parts[0].wire as Wire).span, url);
}

function placeOf(kind: "cell" | "wire", name: string, span: Span, url?: string): Whereabouts {
  const link = url && mapLink(url, viewParameter(parsePath(kind, name)!));
  return { kind, name, ...lineOf(span), ...link && { link } };
}

function lineOf({ source, start }: Span): Pick<Whereabouts, "file" | "line"> {
  return { file: source.name, line: positionAt(source, start).line };
}

function sides<T>(make: (side: 0 | 1) => T): Sides<T> {
  return { a: make(0), b: make(1) };
}

function namesOf(pair: Both<{ readonly name: string }>): Sides<string> {
  return sides((side) => pair[side].name);
}

function nameOf({ name }: { readonly name: string }): string {
  return name;
}

function nameOfPin({ cell, port }: FlatPin): string {
  return `${cell.name}.${port.name}`;
}

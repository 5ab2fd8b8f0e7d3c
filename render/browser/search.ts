/** What a search finds, and in which order. Both pages search by these rules. */

import { canonicalName, searchKey } from "../../lib/names/overbars.ts";
import type { RefKind } from "../../lib/names/ref.ts";
import { splitIndex } from "../../lib/names/buses.ts";
import { flatName, withBarSuffixes } from "../hdl/names.ts";

/** The words that something is found by, all in lower case. */
export interface SearchTerms {
  /** Its name and aliases, without overbars. Any part of them finds it. */
  readonly names: readonly string[];
  /** Its name with overbars, and as in SystemVerilog. Only their starts do, as most end alike. */
  readonly spellings: readonly string[];
  /** For a type, how its module's name ends. The start is a prefix that the pages do not know. */
  readonly moduleEnding?: string;
  /** Its description, without overbars. */
  readonly text: string;
}

interface Described {
  /** In its canonical form. */
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly description: string;
}

interface Query {
  /** With its overbars, to tell `~q` from `q`. */
  readonly spelling: string;
  /** Without them. */
  readonly phrase: string;
  readonly words: readonly string[];
}

/** The terms of a cell, wire, type, category or signal class. */
export function termsOf(
  kind: RefKind,
  { name, aliases = [], description }: Described,
): SearchTerms {
  return {
    names: [name, ...aliases].map(searchKey),
    spellings: [name, ...identifiersOf(kind, name)].map((it) => it.toLowerCase()),
    moduleEnding: kind === "type" ? `_${flatName(name).toLowerCase()}` : undefined,
    text: searchKey(description),
  };
}

/** The terms of `cell.port`, by each of the cell's names. */
export function pinTerms(cell: SearchTerms, portName: string): SearchTerms {
  const port = termsOf("wire", { name: portName, description: "" });
  const joined = (cells: readonly string[], ports: readonly string[]): string[] =>
    cells.flatMap((cell) => ports.map((port) => `${cell}.${port}`));
  const cellNames = [...cell.names, ...cell.spellings];
  return {
    names: joined(cellNames.map(searchKey), port.names),
    spellings: joined(cellNames, port.spellings),
    text: "",
  };
}

/**
 * The entries whose ports are searched: only those named before the dot, or every `clk` on the chip
 * would bury the wire.
 */
export function ownersOfPins<T extends SearchTerms>(entries: readonly T[], typed: string): T[] {
  const dot = typed.indexOf(".");
  return dot < 0 ? [] : exactMatches(entries, typed.slice(0, dot));
}

/** The entries that match what was typed, the best first. */
export function search<T extends SearchTerms>(entries: readonly T[], typed: string): T[] {
  const query = parseQuery(typed);
  if (query.words.length === 0) return [];
  const ranks: T[][] = [];
  for (const entry of entries) {
    const rank = RANKS.findIndex((matches) => matches(entry, query));
    if (rank >= 0) (ranks[rank] ??= []).push(entry);
  }
  return ranks.flat();
}

/** The entries that have this very name, in any of its spellings. */
export function exactMatches<T extends SearchTerms>(entries: readonly T[], typed: string): T[] {
  const query = parseQuery(typed);
  return entries.filter((entry) => isSpelt(entry, query) || isNamed(entry, query));
}

/** The ways to match, the best first. */
const RANKS: readonly ((terms: SearchTerms, query: Query) => boolean)[] = [
  isSpelt,
  isNamed,
  ({ names }, { phrase }) => names.some((name) => name.startsWith(phrase)),
  ({ names }, { words }) => words.every((word) => isInAny(names, word)),
  ({ spellings }, { phrase }) => spellings.some((spelling) => spelling.startsWith(phrase)),
  ({ moduleEnding }, { phrase }) => moduleEnding !== undefined && phrase.endsWith(moduleEnding),
  ({ names, text }, { words }) =>
    words.every((word) => isInAny(names, word) || text.includes(word)),
];

function isSpelt({ spellings }: SearchTerms, { spelling }: Query): boolean {
  return spellings.includes(spelling);
}

function isNamed({ names }: SearchTerms, { phrase }: Query): boolean {
  return names.includes(phrase);
}

function isInAny(names: readonly string[], word: string): boolean {
  return names.some((name) => name.includes(word));
}

function parseQuery(typed: string): Query {
  const written = typed.normalize("NFC").toLowerCase().split(/\s+/).filter(Boolean);
  const words = written.map((word) => searchKey(bare(word).replace(/~$/, ""))).filter(Boolean);
  const spelling = canonicalName(written.map(unescaped).join(" "));
  return { spelling, phrase: words.join(" "), words };
}

/** Names hold addresses as plain digits, so `$ff04` and `0xff04` are looked for as `ff04`. */
function bare(word: string): string {
  return unescaped(word).replace(/^(\$|0x)(?=[\da-f])/, "");
}

/** Without what SystemVerilog adds to an awkward name, as in `\a-b` and `a$2`. */
function unescaped(word: string): string {
  return word.replace(/^\\(?=.)|(?<=.)\$\d+$/g, "");
}

/** What `--sv` may call a thing. Which of them it takes depends on the other names. */
function identifiersOf(kind: RefKind, name: string): string[] {
  if (kind === "cell") return [flatName(name, "_inst"), `${name}_inst`];
  if (kind !== "wire") return kind === "type" ? [flatName(name)] : [];
  const vector = withBarSuffixes(splitIndex(name).stem);
  return [flatName(name), withBarSuffixes(name), flatName(name, "_keeper"), `${vector}_keeper`];
}

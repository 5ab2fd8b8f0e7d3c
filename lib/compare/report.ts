/** A comparison in plain words, for a terminal. */

import { shortName } from "../names/overbars.ts";
import { counted, listed, printableLines, withCommas } from "../util/messages.ts";
import type { DrawingCounts } from "./comparison.ts";
import type {
  ChoiceRecord,
  ComparisonRecord,
  DisagreementRecord,
  OnlyRecord,
  Sides,
  SummaryRecord,
  TypeRecord,
  Whereabouts,
} from "./record.ts";

export interface ReportOptions {
  /** What the user calls each side. */
  readonly titles: Sides<string>;
  /** Otherwise a long list is cut short, and the rest is counted. */
  readonly listsAll: boolean;
  readonly showsDictionary: boolean;
  /** Makes a text one word of a command line. */
  readonly shellWord: (text: string) => string;
}

/** How many of each to list. */
const CAPS = { disagreement: 100, place: 6, group: 10, choice: 10 };
const SIDE_KEYS = ["a", "b"] as const;

const DRAWING_WORDS: Record<keyof DrawingCounts, readonly [one: string, several: string]> = {
  exchangedInputs: ["cell with exchanged inputs", "cells with exchanged inputs"],
  parallelDrivers: ["extra driver in parallel", "extra drivers in parallel"],
  doubledPins: ["pin that is drawn twice", "pins that are drawn twice"],
  openEdges: ["wire cut by the edge of a part", "wires cut by the edge of a part"],
  constants: ["constant taken from another wire", "constants taken from other wires"],
};

type RecordOf<Kind> = Extract<ComparisonRecord, { kind: Kind }>;
/** Gives the lines of a list's first items, and a count of the rest. */
type Lister = <T>(
  noun: keyof typeof CAPS,
  items: readonly T[],
  linesOf: (item: T, index: number) => string[],
) => string[];

export function formatComparison(
  records: readonly ComparisonRecord[],
  { titles, listsAll, showsDictionary, shellWord }: ReportOptions,
): string {
  const all = <Kind extends ComparisonRecord["kind"]>(kind: Kind): RecordOf<Kind>[] =>
    records.filter((it): it is RecordOf<Kind> => it.kind === kind);
  const list: Lister = (noun, items, linesOf) => {
    const shown = listsAll ? items : items.slice(0, CAPS[noun]), rest = items.length - shown.length;
    const more = `... and ${counted(rest, `more ${noun}`)} (--list-all shows them)`;
    return [...shown.flatMap(linesOf), ...rest > 0 ? [more] : []];
  };
  const [summary] = all("summary");
  const paragraphs = [
    SIDE_KEYS.map((side) =>
      `${side.toUpperCase()} is ${titles[side]}, with ${counted(summary.cells[side], "cell")}.`
    ),
    section(
      "Disagreements",
      list("disagreement", all("disagreement"), (it, i) => {
        return disagreementLines(it, i + 1, list);
      }),
    ),
    ...SIDE_KEYS.map((side) => {
      const groups = all("only").filter((it) => it.side === side);
      return section(`Only in ${side.toUpperCase()}`, list("group", groups, onlyLines));
    }),
    section("Drawn in another way, which is no disagreement", drawingLines(summary)),
    section("Choices", choiceLines(all("choice"), list, shellWord)),
    section("Dictionary", showsDictionary ? all("type").map(typeLine) : []),
    verdict(summary),
  ];
  const texts = paragraphs.filter(({ length }) => length > 0).map((lines) => lines.join("\n"));
  return printableLines(`${texts.join("\n\n")}\n`);
}

function section(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [`${title}:`, ...lines.map(indented)] : [];
}

function disagreementLines(
  { message, places }: DisagreementRecord,
  number: number,
  list: Lister,
): string[] {
  const lines = SIDE_KEYS.flatMap((side) => {
    // The pins say most. Without any, the cells do.
    const own = places[side].filter(({ kind }) => kind === places[side][0].kind);
    return list("place", own, (it) => [`${side.toUpperCase()}: ${placeLine(it)}`]);
  });
  return [`${number}. ${message}`, ...lines.map((line) => `   ${line}`)];
}

function onlyLines({ message, places: [first] }: OnlyRecord): string[] {
  return [message, indented(placeLine(first))];
}

function placeLine({ name, file, line, link }: Whereabouts): string {
  return `${spelt(name)} at ${file}:${line}${link ? ` ${link}` : ""}`;
}

function drawingLines({ drawing }: SummaryRecord): string[] {
  return Object.entries(DRAWING_WORDS).flatMap(([way, words]) =>
    drawing[way] > 0 ? counted(drawing[way], ...words) : []
  );
}

function choiceLines(
  choices: readonly ChoiceRecord[],
  list: Lister,
  shellWord: ReportOptions["shellWord"],
): string[] {
  if (choices.length === 0) return [];
  return [
    "Other pairs fit as well as these. Give the flag to confirm one, or change its second name.",
    ...list("choice", choices, ({ same }) => [`--same ${shellWord(spelt(same))}`]),
  ];
}

function typeLine({ a, b, ports, exchangeable }: TypeRecord): string {
  const pairs = ports.map((it) => SIDE_KEYS.map((side) => it[side].join("+")).join("="));
  const groups = exchangeable.map((group) => `; ${listed(group, "and")} may be exchanged`);
  return spelt(`${a} = ${b}: ${pairs.join(", ") || "no ports"}${groups.join("")}`);
}

function verdict({ related, cells, paired, evidence, disagreements }: SummaryRecord): string[] {
  if (!related) {
    return [
      "A and B are unrelated: they have no more in common than any two circuits.",
      "If they do trace one chip, name a cell that both have, with --same A=B.",
    ];
  }
  const shares = SIDE_KEYS.map((side) =>
    `${withCommas(paired[side])} of ${side.toUpperCase()}'s ${counted(cells[side], "cell")}`
  );
  return [
    `Paired ${shares.join(" with ")}, by their ${listed(evidence, "and")}.`,
    disagreements > 0 ? `${counted(disagreements, "disagreement")}.` : "The paired cells agree.",
  ];
}

/** Spells each name in a text as people type it. */
function spelt(text: string): string {
  return text.replace(/[^\s/.:=,;+]+/g, (name) => shortName(name));
}

function indented(line: string): string {
  return `  ${line}`;
}

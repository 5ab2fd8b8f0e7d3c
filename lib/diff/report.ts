/** Differences as Markdown, which also reads well as it is. */

import { markdownUrl } from "../names/links.ts";
import { shortName } from "../names/overbars.ts";
import { counted, listed, printable } from "../util/messages.ts";
import type { Difference } from "./difference.ts";
import { GEOMETRY, WORDING } from "./fields.ts";
import { describeDifference, differenceRecord, type DiffOptions } from "./record.ts";

const SECTIONS = {
  connections: "Connections",
  contents: "Added, removed and changed",
  ambiguous: "Equally good matches",
  renames: "Renames",
  details: "Geometry and wording",
};
type Section = keyof typeof SECTIONS;

/**
 * Up to this many entries of one sort are listed. More are counted, with a few examples unless they
 * are details. Connections matter most, so they are listed up to the limit, and the rest counted.
 * That limit keeps a report within the 1 MiB that GitHub shows.
 */
const MAX_LISTED: Readonly<Record<Section, number>> = {
  connections: 500,
  contents: 40,
  ambiguous: 20,
  renames: 100,
  details: 10,
};
const EXAMPLES = 3;
const PLURALS: Readonly<Record<string, string>> = { category: "categories" };

/** The report that `--diff` writes. */
export function formatDiff(differences: readonly Difference[], options: DiffOptions = {}): string {
  if (differences.length === 0) return "The netlists do not differ.\n";
  return Array.from(Map.groupBy(differences, ({ module }) => module), ([module, own]) => {
    const title = module && `# Module ${code(module.split("/").map(shortName).join("/"))}\n\n`;
    return (title ?? "") + formatOneNetlist(own, options);
  }).join("\n");
}

function formatOneNetlist(differences: readonly Difference[], options: DiffOptions): string {
  const remarks = differences.filter(({ kind }) => kind === "netlist");
  const rest = differences.filter(({ kind }) => kind !== "netlist");
  const bySection = Map.groupBy(rest, sectionOf);
  const sections = Object.entries(SECTIONS).flatMap(([key, heading]) => {
    const own = bySection.get(key as Section) ?? [];
    const lines = [...Map.groupBy(own, sortOf).values()]
      .flatMap((sort) => listOf(sort, key as Section, options));
    return own.length > 0 ? `## ${heading}\n\n${lines.map((line) => `- ${line}`).join("\n")}` : [];
  });
  const blocks = [
    summaryOf(rest),
    ...remarks.map((it) => `${describeDifference(it, code)}.`),
    ...sections,
  ];
  return `${blocks.join("\n\n")}\n`;
}

/** Sorts differences into the order of the report. */
export function inReportOrder(differences: readonly Difference[]): Difference[] {
  const bySection = Map.groupBy(differences, sectionOf);
  return Object.keys(SECTIONS).flatMap((key) => bySection.get(key as Section) ?? []);
}

function sectionOf({ change, kind, field = "", wires, ambiguous }: Difference): Section {
  if (change === "reconnected" || wires) return "connections";
  if (change === "renamed") return "renames";
  if (ambiguous) return "ambiguous";
  return kind === "label" || [...GEOMETRY, ...WORDING].includes(field) ? "details" : "contents";
}

function sortOf({ change, kind, field }: Difference): string {
  return `${change} ${kind} ${field}`;
}

function summaryOf(differences: readonly Difference[]): string {
  const pins = differences.filter(({ change }) => change === "reconnected").length;
  const tallies = (["added", "removed", "renamed"] as const).flatMap((change) => {
    const own = differences.filter((it) => it.change === change && !it.ambiguous);
    const counts = Array.from(Map.groupBy(own, ({ kind }) => kind).values(), countOf);
    return own.length > 0 ? `${listed(counts, "and")} ${change}.` : [];
  });
  return [`**${pins > 0 ? counted(pins, "pin") : "No pin"} reconnected.**`, ...tallies].join(" ");
}

function countOf([{ kind }, ...more]: readonly Difference[]): string {
  return counted(1 + more.length, kind, PLURALS[kind]);
}

function listOf(sort: readonly Difference[], section: Section, options: DiffOptions): string[] {
  const [{ change, kind, field }] = sort;
  const describe = (it: Difference): string =>
    describeDifference(it, code) + (change === "renamed" ? "" : placesOf(it, options));
  const limit = options.listsAll ? Infinity : MAX_LISTED[section];
  if (sort.length <= limit) {
    return change === "renamed" && kind === "port" ? portRenames(sort) : sort.map(describe);
  }
  if (section === "connections") {
    const rest = `${counted(sort.length - limit, `more ${kind}`)}: ${field ?? change}`;
    return [...sort.slice(0, limit).map(describe), rest];
  }
  const count = `${countOf(sort)}: ${
    field ? `${field} changed` : section === "ambiguous" ? section : change
  }`;
  if (section === "details") return [count];
  return [[`${count}, such as`, ...sort.slice(0, EXAMPLES).map(describe)].join("\n  - ")];
}

/** Writes one line for each type. */
function portRenames(renames: readonly Difference[]): string[] {
  const portOf = (name: string | null): string => code(shortName(name!.split(".")[1]));
  return Array.from(
    Map.groupBy(renames, (it) => it.new!.split(".")[0]),
    ([type, own]) =>
      `Renamed ports of ${code(shortName(type))}: ` +
      own.map((it) => `${portOf(it.old)} to ${portOf(it.new)}`).join(", "),
  );
}

function placesOf(difference: Difference, options: DiffOptions): string {
  const { oldPlace, newPlace, link } = differenceRecord(difference, options);
  const places = [oldPlace, newPlace].flatMap((it) => it ? code(`${it.file}:${it.line}`) : []);
  return ` (${places.join(" → ")}${link ? `, [map](${markdownUrl(link)})` : ""})`;
}

/** Makes a code span, in which Markdown takes nothing for markup or for a mention of someone. */
function code(text: string): string {
  const fence = "`".repeat(
    1 + Math.max(0, ...Array.from(text.match(/`+/g) ?? [], (it) => it.length)),
  );
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + printable(text) + padding + fence;
}

/** Hover text describes the name under the pointer, in Markdown. */

import type { Analysis } from "../analysis/analyse.ts";
import type { Occurrence } from "../analysis/occurrences.ts";
import { definitionOf } from "../edit/definitions.ts";
import { explain, type Mention, spellWords } from "../logic/explain.ts";
import { describeMemory, hasLogic } from "../logic/memory.ts";
import { absoluteUrl, mapLink, markdownUrl, viewParameter } from "../names/links.ts";
import { shortName } from "../names/overbars.ts";
import { type RefKind, refTo } from "../names/ref.ts";
import { drives } from "../query/pins.ts";
import type { Connection, NamedStatement, WireStatement } from "../syntax/ast.ts";
import { printMemory, printRule } from "../syntax/print.ts";
import { counted } from "../util/messages.ts";
import { pinsOfCell, portsOf, valueOfDefine, type WrittenPin } from "./wiring.ts";

const MAX_PINS = 40, MAX_ENDS = 12, MAX_FAR_ENDS = 4, MAX_FORMULAS = 20;

type Linker = (kind: RefKind, name: string) => string;
type Paragraph = string | undefined;

/** `servedMap` is the map to link to where the netlist names none that an editor can open. */
export function hoverText(
  analysis: Analysis,
  occurrence: Occurrence,
  servedMap: string,
): string | undefined {
  const { kind } = occurrence;
  if (kind === "port") return joined(describePort(analysis, occurrence));
  const name = withoutAliases(analysis, occurrence), statement = definitionOf(analysis, kind, name);
  if (!statement) return undefined;

  const map = absoluteUrl(valueOfDefine(analysis, "map-url")) ?? servedMap;
  const linkTo: Linker = (kind, name) =>
    markdownUrl(mapLink(map, viewParameter(refTo(kind, name))));
  const kindOfIt = statement.kind === "cell"
    ? statement.type
    : statement.kind === "wire"
    ? statement.signal
    : undefined;
  return joined([
    `${kind} ${code(name)}${kindOfIt ? `: ${code(kindOfIt.text)}` : ""}`,
    prose(statement),
    ...statement.kind === "cell"
      ? [
        prose(statement.type && definitionOf(analysis, "type", statement.type.text)),
        pinList(pinsOfCell(analysis, name), describePin),
      ]
      : statement.kind === "wire"
      ? describeEnds(statement)
      : [kind === "type" ? pinList(portsOf(analysis, name), describeDirection) : undefined],
    describeLogic(analysis, kind, name, linkTo),
    `[Show on the map](${linkTo(kind, name)})`,
  ]);
}

/** A type's memory and rules, or the formulas of a cell or wire. Those need a netlist without errors. */
function describeLogic(
  { netlist }: Analysis,
  kind: RefKind,
  name: string,
  linkTo: Linker,
): Paragraph {
  if (!netlist?.types.some(hasLogic)) return undefined;
  if (kind === "type") {
    const { logic = [], memory } = netlist.types.find((type) => type.name === name) ?? {};
    return joined([
      memory && `A ${describeMemory(memory)}: \`${printMemory(memory)}\``,
      shortened(logic, MAX_FORMULAS, (rule) => `\`${printRule(rule)}\``).join(", "),
    ]);
  }
  const things = kind === "cell" ? netlist.cells : kind === "wire" ? netlist.wires : [];
  const thing = things.find((it) => it.name === name);
  const write = (word: string | Mention): string =>
    typeof word === "string"
      ? word.replace(/[!|&]/g, "\\$&")
      : `[\`${spellWords([word])}\`](${linkTo(word.kind, word.name)})`;
  return thing && shortened(
    explain(thing),
    MAX_FORMULAS,
    ({ isIndented, words }) => `${isIndented ? "  " : ""}- ${words.map(write).join("")}`,
  ).join("\n");
}

function describePort(analysis: Analysis, occurrence: Occurrence): Paragraph[] {
  const { owner, name } = occurrence, isOnCell = owner!.kind === "cell";
  const pin = (isOnCell ? pinsOfCell : portsOf)(analysis, owner!.name)
    .find(({ port }) => port === name.text);
  if (!pin) return [];
  const text = (isOnCell ? describePin : describeDirection)(pin);
  return [`${owner!.kind} ${code(owner!.name)}, port ${text}`];
}

function describeDirection({ port, direction }: WrittenPin): string {
  return `${code(port)} ${direction}`;
}

function describePin(pin: WrittenPin): string {
  if (!pin.listing) return `${describeDirection(pin)}: not connected`;
  const { wire } = pin.listing;
  const [arrow, ends] = drives(pin.direction) ? ["→", wire.drains] : ["←", wire.sources];
  const farEnds = ends.length > 0 ? ` ${arrow} ${endList(ends, MAX_FAR_ENDS)}` : "";
  return `${describeDirection(pin)}: on ${code(wire.name.text)}${farEnds}`;
}

function describeEnds({ sources, drains }: WireStatement): Paragraph[] {
  return ([["source", sources], ["drain", drains]] as const).map(([noun, ends]) =>
    counted(ends.length, noun) + (ends.length > 0 ? `: ${endList(ends, MAX_ENDS)}` : "")
  );
}

function pinList(pins: readonly WrittenPin[], describe: (pin: WrittenPin) => string): string {
  return shortened(pins, MAX_PINS, describe).map((line) => `- ${line}`).join("\n");
}

function endList(ends: readonly Connection[], max: number): string {
  return shortened(ends, max, (it) => `\`${shortName(it.cell)}.${shortName(it.port)}\``).join(" ");
}

function shortened<T>(items: readonly T[], max: number, show: (item: T) => string): string[] {
  const rest = items.length - max;
  return items.slice(0, max).map(show).concat(rest > 0 ? `and ${rest} more` : []);
}

function withoutAliases({ symbols }: Analysis, { kind, name }: Occurrence): string {
  const seen = new Set([name.text]);
  for (const current of seen) {
    const statement = symbols.lookUp(kind, current)[0]?.statement;
    if (statement?.kind === "alias" && statement.target) seen.add(statement.target.text);
  }
  return [...seen].at(-1)!;
}

function code(name: string): string {
  return `\`${shortName(name)}\``;
}

/** A description is text, whatever marks it has. */
function prose(statement: NamedStatement | undefined): Paragraph {
  return statement?.description?.value.replace(/[\\`*_~[\]<>#|&]/g, "\\$&");
}

function joined(paragraphs: readonly Paragraph[]): string | undefined {
  return paragraphs.filter(Boolean).join("\n\n") || undefined;
}

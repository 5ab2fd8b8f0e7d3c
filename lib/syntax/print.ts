/** Statements as text, in the style of the Game Boy's files. */

import { formatOrientation } from "../geometry/plane.ts";
import { printExpression } from "../logic/expression.ts";
import type { Memory, Rule } from "../model.ts";
import { printableLines } from "../util/messages.ts";
import type {
  CommentedStatement,
  PlainCell,
  PlainCondition,
  PlainConnection,
  PlainLayout,
  PlainStatement,
  PlainType,
  PlainWire,
} from "./plain.ts";
import { spellCoordinates, spellName, spellNumber, spellString } from "./spell.ts";

/** Lists of ports and connections wrap here. Coordinates and strings are never broken. */
const LINE_WIDTH = 96;
const ARROW = "->";

type Optional = string | false | undefined;

/**
 * A file with these statements. A blank line sets off each statement of several lines, and each
 * run of one kind. Throws a `RangeError` for a name or number that the language cannot hold.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 *
 * const text = printStatements([{ kind: "cell", name: "u1", type: "inv", box: [-1, 0, 0, 2.5] }]);
 * strictEqual(text, "cell u1:inv @-1.00,0.00,0.00,2.50;\n");
 * ```
 */
export function printStatements(statements: readonly CommentedStatement[]): string {
  const texts = statements.map((it) =>
    (it.comment ? `${printableLines(it.comment).replace(/^/gm, "# ")}\n` : "") + printStatement(it)
  );
  return texts.map((text, i) => {
    const isApart = i > 0 && (statements[i - 1].kind !== statements[i].kind ||
      text.includes("\n") || texts[i - 1].includes("\n"));
    return `${isApart ? "\n" : ""}${text}\n`;
  }).join("");
}

/** Prints a statement from its keyword to its `;`. */
export function printStatement(statement: PlainStatement): string {
  return `${linesOf(statement).filter(Boolean).join("\n\t")};`;
}

export function printConnection({ cell, port, condition }: PlainConnection): string {
  return `${spellName(cell)}.${spellName(port)}${printCondition(condition)}`;
}

export function printRule({ target, value, condition, clock, isWeak }: Rule): string {
  return words(
    `${spellName(target)} = ${printExpression(value, spellName)}`,
    condition && `if ${printExpression(condition, spellName)}`,
    clock && `on ${printExpression(clock, spellName)}`,
    isWeak && "weak",
  );
}

function linesOf(it: PlainStatement): Optional[] {
  switch (it.kind) {
    case "type":
      return typeLines(it);
    case "cell":
      return cellLines(it);
    case "wire":
      return wireLines(it);
    case "signal":
    case "category":
      return [words(it.kind, withSuffix(spellName(it.name), it.colour), text(it.description))];
    case "alias":
      return [words("alias", it.of, ...it.aliases.map(spellName), ARROW, spellName(it.target))];
    case "label":
      return [words(
        "label",
        withSuffix(spellString(it.text), it.colour),
        it.size !== undefined && spellNumber(it.size),
        it.orientation && formatOrientation(it.orientation),
        spellCoordinates(it.position),
        it.alignment,
      )];
    case "define": {
      const isNumber = /^-?\d+(\.\d*)?$/.test(it.value);
      return [words("define", spellName(it.name), isNumber ? it.value : spellString(it.value))];
    }
    case "logic":
      return wrap([
        `logic${printCondition(it.condition)} ${it.types.map(spellName).join(" ")}:`,
        ...it.rules.map((rule, i) => printRule(rule) + (i + 1 < it.rules.length ? "," : "")),
      ]);
    case "memory":
      return wrap([
        `memory${printCondition(it.condition)} ${it.types.map(spellName).join(" ")}:`,
        ...printMemory(it.memory).split(" "),
      ]);
  }
}

/** The clauses of a `MEMORY` statement. */
export function printMemory({ read, address, write }: Memory, spell = spellName): string {
  const list = (names: readonly string[]): string => names.map(spell).join(" ");
  const writing = write ? `, write ${list(write.data)} if ${spell(write.enable)}` : "";
  return `read ${list(read)}, address ${list(address)}${writing}`;
}

function typeLines(type: PlainType): Optional[] {
  const ports = type.ports.map(({ name, direction }) => {
    // A bare `doc` before the description would be read as the keyword.
    const isPlain = direction === "in" && name.toLowerCase() !== "doc";
    return withSuffix(spellName(name), !isPlain && direction);
  });
  const head = `type${printCondition(type.condition)} ${
    withSuffix(spellName(type.name), type.colour)
  }`;
  const lines = wrap([head, ...ports, ...type.box ? [spellCoordinates(type.box)] : []]);
  const doc = type.docUrl !== undefined && `doc ${spellString(type.docUrl)}`;
  const tail = words(text(type.description), doc), points = portLines(type);
  return points.length > 0 || lines.length > 1
    ? [...lines, ...points, tail]
    : [words(lines[0], tail)];
}

function cellLines(cell: PlainCell): Optional[] {
  const head = words(
    `cell${printCondition(cell.condition)}`,
    `${spellName(cell.name)}:${spellName(cell.type)}`,
    cell.orientation && formatOrientation(cell.orientation),
    cell.box && spellCoordinates(cell.box),
  );
  const attributes = cell.attributes?.map(({ key, value }) => spellString(`${key}=${value}`)) ?? [];
  const tail = words(
    ...cell.flags ?? [],
    cell.category && ARROW + spellName(cell.category),
    text(cell.description),
    attributes.length > 0 && `attrib ${attributes.join(" ")}`,
  );
  const points = portLines(cell);
  // Straight after the type, a port called `rot0` would be read as the orientation.
  if (!cell.orientation && !cell.box && /^rot\d+@/i.test(points[0])) points[0] = `~{}${points[0]}`;
  return points.length > 0 ? [head, ...points, tail] : [words(head, tail)];
}

function wireLines(wire: PlainWire): Optional[] {
  const head = words(
    `wire${printCondition(wire.condition)}`,
    withSuffix(spellName(wire.name), wire.signal && spellName(wire.signal)),
    wire.unchecked && "unchecked",
  );
  const sources = wire.sources?.map(printConnection) ?? [];
  const drains = wire.drains?.length ? [ARROW, ...wire.drains.map(printConnection)] : [];
  const oneLine = wrap([...sources, ...drains]);
  const connections = oneLine.length <= 1
    ? oneLine
    : [...wrap(sources), ...wrap(drains, " ".repeat(ARROW.length + 1))];
  const polylines = wire.polylines?.map(spellCoordinates) ?? [];
  return [head, ...connections, ...polylines, text(wire.description)];
}

function portLines({ portPoints = [] }: PlainLayout): string[] {
  return portPoints.map(({ port, points }) => spellName(port) + spellCoordinates(points));
}

function printCondition(condition: PlainCondition | undefined): string {
  return condition ? `:${condition.needsTag ? "" : "-"}${spellName(condition.tag)}` : "";
}

function withSuffix(word: string, suffix: Optional): string {
  return suffix ? `${word}:${suffix}` : word;
}

function text(description: string | undefined): Optional {
  return description && spellString(description);
}

function words(...parts: Optional[]): string {
  return parts.filter(Boolean).join(" ");
}

function wrap(parts: readonly string[], indent = ""): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    if (last && last.length + part.length < LINE_WIDTH) lines[lines.length - 1] += ` ${part}`;
    else lines.push(last ? indent + part : part);
  }
  return lines;
}

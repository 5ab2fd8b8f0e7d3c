/** The grammar: a function for each statement, from after its keyword to before its `;`. */

import { LIMITS } from "../limits.ts";
import type { Attribute } from "../model.ts";
import {
  ALIGNMENTS,
  type Colour,
  COLOURS,
  DIRECTIONS,
  type Flag,
  FLAGS,
  type Keyword,
  ROTATIONS,
} from "../names/vocabulary.ts";
import { type Draft, NONE } from "../util/collections.ts";
import type {
  AliasStatement,
  CellStatement,
  Connection,
  Coordinates,
  GroupStatement,
  LabelStatement,
  Layout,
  Located,
  Name,
  PortDeclaration,
  PortPoints,
  TypeStatement,
  WireStatement,
} from "./ast.ts";
import { parseLogic } from "./logic.ts";
import { MEMORY_FORM, parseMemory } from "./memory.ts";
import type { Parser } from "./parser.ts";

interface Production {
  readonly parse: (parser: Parser) => void;
  /** The form, for a note under a syntax error. */
  readonly form: string;
  /** The fixed words that it may hold, for a hint at a misspelt one. */
  readonly words?: readonly string[];
}

export const GRAMMAR: Readonly<Record<Keyword, Production>> = {
  type: {
    parse: parseType,
    form: 'TYPE name[:colour] port[:dir]... [@box] [port@points]... ["text"] [DOC "url"];',
    words: ["doc"],
  },
  signal: {
    parse: (parser) => parseGroup(parser, "signal"),
    form: 'SIGNAL name[:colour] ["text"];',
  },
  category: {
    parse: (parser) => parseGroup(parser, "category"),
    form: 'CATEGORY name[:colour] ["text"];',
  },
  cell: {
    parse: parseCell,
    form: "CELL name:type [orientation] [@box] [port@points]... [flag]... [-> category] " +
      '["text"] [ATTRIB "k=v"...];',
    words: [...ROTATIONS, ...FLAGS, "attrib"],
  },
  wire: {
    parse: parseWire,
    form: 'WIRE name[:signal] [UNCHECKED] cell.port... [-> cell.port...] [@points]... ["text"];',
    words: ["unchecked"],
  },
  alias: { parse: parseAlias, form: "ALIAS CELL|WIRE alias... -> name;", words: ["cell", "wire"] },
  label: {
    parse: parseLabel,
    form: 'LABEL "text"[:colour] [size] [orientation] @Y,X [alignment];',
    words: [...ROTATIONS, ...ALIGNMENTS],
  },
  define: { parse: parseDefine, form: 'DEFINE name ["text"... | number];' },
  logic: {
    parse: parseLogic,
    form: "LOGIC type... : name = expression [IF expression | ON [!]clock] [WEAK], ...;",
    words: ["if", "on", "weak"],
  },
  memory: { parse: parseMemory, form: MEMORY_FORM },
};

function parseType(parser: Parser): void {
  const ports: PortDeclaration[] = [];
  const type = parser.keep<TypeStatement>({
    kind: "type",
    span: parser.statementSpan,
    keyword: parser.keyword,
    isComplete: false,
    condition: parser.condition(),
    name: parser.name("the type's name"),
    description: undefined,
    ports,
    hasAllPorts: false,
    portPoints: NONE,
  });
  type.colour = parseColour(parser);
  const declared = new Set<string>();
  while (parser.isAtName && !(parser.word === "doc" && parser.isFollowedBy('"'))) {
    const name = parser.name("a port");
    if (parser.kind === "@" && declared.has(name.text)) {
      type.portPoints = [{ port: name, coordinates: parser.coordinates("port") }];
      break;
    }
    const direction = parser.accept(":")
      ? parser.choice(DIRECTIONS, "direction", "unknown-direction")
      : undefined;
    ports.push({ name, direction });
    declared.add(name.text);
  }
  type.hasAllPorts = parser.kind === "@";
  parseLayout(parser, type);
  type.description = parser.strings();
  if (parser.acceptWord(["doc"])) type.docUrl = parseText(parser, "the URL in quotes");
  type.hasAllPorts ||= parser.kind === ";" || parser.kind === "end" || parser.isAtKeyword;
}

function parseGroup(parser: Parser, kind: GroupStatement["kind"]): void {
  const name = parser.name(`the ${kind}'s name`);
  const group = parser.keep<GroupStatement>({ kind, ...parser.base, name });
  group.colour = parseColour(parser);
  group.description = parser.strings();
}

function parseCell(parser: Parser): void {
  const cell = parser.keep<CellStatement>({
    kind: "cell",
    span: parser.statementSpan,
    keyword: parser.keyword,
    isComplete: false,
    condition: parser.condition(),
    name: parser.name("the cell's name"),
    description: undefined,
    type: undefined,
    orientation: undefined,
    box: undefined,
    portPoints: NONE,
    flags: NONE,
    arrow: undefined,
    category: undefined,
    attributes: NONE,
  });
  parser.expect(":", "and the cell's type");
  cell.type = parser.name("the cell's type");
  cell.orientation = parser.orientation();
  parseLayout(parser, cell);
  const flags: Located<Flag>[] = [];
  for (let flag = parser.acceptWord(FLAGS); flag; flag = parser.acceptWord(FLAGS)) flags.push(flag);
  if (flags.length > 0) cell.flags = flags;
  cell.arrow = parser.acceptArrow();
  if (cell.arrow) cell.category = parser.name("a category");
  cell.description = parser.strings();
  if (parser.word !== "attrib") return;
  const attributes: Attribute[] = cell.attributes = [];
  while (parser.acceptWord(["attrib"])) {
    do attributes.push(parseAttribute(parser)); while (parser.kind === "string");
  }
}

function parseWire(parser: Parser): void {
  const wire = parser.keep<WireStatement>({
    kind: "wire",
    span: parser.statementSpan,
    keyword: parser.keyword,
    isComplete: false,
    condition: parser.condition(),
    name: parser.name("the wire's name"),
    description: undefined,
    signal: undefined,
    unchecked: undefined,
    sources: NONE,
    arrow: undefined,
    drains: NONE,
    polylines: NONE,
  });
  if (parser.accept(":")) wire.signal = parser.name("a signal class");
  if (!parser.isFollowedBy(".")) wire.unchecked = parser.acceptWord(["unchecked"]);
  parseConnections(parser, wire, "sources");
  wire.arrow = parser.acceptArrow();
  if (wire.arrow) parseConnections(parser, wire, "drains");
  const polylines: Coordinates[] = wire.polylines = [];
  while (parser.kind === "@") polylines.push(parser.coordinates("wire"));
  wire.polylines = compact(polylines);
  wire.description = parser.strings();
}

function parseAlias(parser: Parser): void {
  const of = parser.acceptWord(["cell", "wire"]) ?? parser.fail('"cell" or "wire"');
  const aliases: Name[] = [];
  const alias = parser.keep<AliasStatement>({ kind: "alias", ...parser.base, of, aliases });
  while (parser.isAtName) aliases.push(parser.name("an alias"));
  alias.arrow = parser.acceptArrow() ?? parser.fail(`"->" and the ${of.value}'s name`);
  alias.target = parser.name(`the ${of.value}'s name`);
}

function parseLabel(parser: Parser): void {
  const label = parser.keep<LabelStatement>({
    kind: "label",
    ...parser.base,
    firstString: parser.span,
    text: parseText(parser, "the label's text in quotes"),
  });
  label.colour = parseColour(parser);
  label.size = parseLabelSize(parser);
  label.orientation = parser.orientation();
  label.position = parser.coordinates("label");
  label.alignment = parser.acceptWord(ALIGNMENTS);
}

function parseDefine(parser: Parser): void {
  const name = parser.name("the define's name");
  const value = isAtNumber(parser) ? parseNumberAsText(parser) : parser.strings();
  parser.keep({ kind: "define", ...parser.base, name, value });
}

function parseNumberAsText(parser: Parser): Located<string> {
  const start = parser.start, isNegative = parser.kind === "-";
  parser.signedNumber();
  const written = parser.source.text.slice(start, parser.previousEnd);
  const digits = written.slice(written.search(/(?<![\d.])[\d.]+$/));
  return parser.located(start, (isNegative ? "-" : "") + digits);
}

function parseColour(parser: Parser): Located<Colour | undefined> | undefined {
  return parser.accept(":") ? parser.choice(COLOURS, "colour", "unknown-colour") : undefined;
}

function parseText(parser: Parser, what: string): Located<string> {
  return parser.strings() ?? parser.fail(what);
}

function parseLayout(parser: Parser, layout: Draft<Layout>): void {
  const portPoints: PortPoints[] = [...layout.portPoints];
  while (true) {
    if (parser.kind === "@") {
      const { start, end } = parser, box = parser.coordinates(layout.box ? "port" : "box");
      if (layout.box) {
        parser.log.report("invalid-box", parser.spanOf(start, end), "This is a second box", [
          "A port's points start with its name: port@Y,X",
        ]);
      }
      layout.box ??= box;
    } else if (parser.kind === "name" && parser.isFollowedBy("@")) {
      portPoints.push({ port: parser.name("a port"), coordinates: parser.coordinates("port") });
      layout.portPoints = portPoints;
    } else {
      return;
    }
  }
}

function parseAttribute(parser: Parser): Attribute {
  if (parser.kind !== "string") parser.fail('an attribute such as "key=value"');
  const { text, span } = parser;
  parser.next();
  const equals = text.indexOf("=");
  return equals < 0
    ? { key: text.trim(), value: "1", span }
    : { key: text.slice(0, equals).trim(), value: text.slice(equals + 1).trim(), span };
}

function parseConnections(
  parser: Parser,
  wire: Draft<WireStatement>,
  side: "sources" | "drains",
): void {
  // The wire has the list from the start, so that it keeps what stands before an error.
  const connections: Connection[] = wire[side] = [];
  while (parser.kind === "name" && parser.isFollowedBy(".")) {
    const { source, start, end: cellEnd } = parser, cell = parser.nameText("a cell");
    parser.next();
    if (parser.start > parser.previousEnd && parser.kind === "name" && parser.isFollowedBy(".")) {
      const span = parser.spanOf(start, parser.previousEnd);
      parser.abandon("unexpected-token", span, "Expected a port, but the next connection starts");
    }
    const { start: portStart, end } = parser, port = parser.nameText("a port");
    connections.push({
      source,
      start,
      end,
      cell,
      cellEnd,
      port,
      portStart,
      condition: parser.condition(),
    });
  }
  wire[side] = compact(connections);
}

/** An array that has grown keeps spare room. Thousands of those would keep the collector busy. */
function compact<T>(items: T[]): T[] {
  return items.slice();
}

function parseLabelSize(parser: Parser): Located<number> | undefined {
  if (!isAtNumber(parser)) return undefined;
  const start = parser.start, size = parser.signedNumber();
  const span = parser.located(start, size);
  if (size < 0) parser.log.report("invalid-number", span, "A label's size cannot be negative");
  if (size > LIMITS.labelSize) {
    const message = `This label is too large: the limit of its size is ${LIMITS.labelSize}`;
    parser.log.report("limit-exceeded", span, message);
  }
  return span;
}

/** It is true also at `.5` and `1e3`, so that they get their own message. */
function isAtNumber({ kind, word }: Parser): boolean {
  return kind === "number" || kind === "-" || kind === "+" || kind === "." || /^\d+e/.test(word);
}

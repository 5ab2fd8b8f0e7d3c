/** The grammar: a function for each statement, from after its keyword to before its `;`. */

import { pointsFrom } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import type { Attribute } from "../model.ts";
import {
  ALIGNMENTS,
  type Colour,
  COLOURS,
  DIRECTIONS,
  FLAGS,
  type Keyword,
  ROTATIONS,
} from "../names/vocabulary.ts";
import { NONE } from "../util/collections.ts";
import type {
  AliasStatement,
  CellStatement,
  Connection,
  Coordinates,
  GroupStatement,
  Layout,
  PortPoints,
  TypeStatement,
  WireStatement,
} from "./ast.ts";
import type { Parser } from "./parser.ts";

interface Rule {
  readonly parse: (parser: Parser) => void;
  /** The form, for a note under a syntax error. */
  readonly form: string;
  /** The fixed words that it may hold, for a hint at a misspelt one. */
  readonly words?: readonly string[];
}

export const GRAMMAR: Readonly<Record<Keyword, Rule>> = {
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
};

function parseType(parser: Parser): void {
  const type = parser.keep<TypeStatement>({
    kind: "type",
    condition: parser.condition(),
    name: parser.name("the type's name"),
    description: "",
    ports: [],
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
      : "in";
    type.ports.push({ name, direction });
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
  const group = parser.keep<GroupStatement>({ kind, name, description: "" });
  group.colour = parseColour(parser);
  group.description = parser.strings();
}

function parseCell(parser: Parser): void {
  const cell = parser.keep<CellStatement>({
    kind: "cell",
    condition: parser.condition(),
    name: parser.name("the cell's name"),
    description: "",
    type: undefined,
    orientation: undefined,
    box: undefined,
    portPoints: NONE,
    flags: NONE,
    category: undefined,
    attributes: NONE,
  });
  parser.expect(":", "and the cell's type");
  cell.type = parser.name("the cell's type");
  cell.orientation = parser.orientation();
  parseLayout(parser, cell);
  for (let flag; (flag = parser.acceptWord(FLAGS));) {
    if (!cell.flags.includes(flag)) cell.flags = [...cell.flags, flag];
  }
  if (parser.accept("->")) cell.category = parser.name("a category");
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
    condition: parser.condition(),
    name: parser.name("the wire's name"),
    description: "",
    signal: undefined,
    unchecked: false,
    sources: NONE,
    drains: NONE,
    coordinates: NONE,
  });
  if (parser.accept(":")) wire.signal = parser.name("a signal class");
  wire.unchecked = !parser.isFollowedBy(".") && parser.acceptWord(["unchecked"]) !== undefined;
  wire.sources = parseConnections(parser);
  if (parser.accept("->")) wire.drains = parseConnections(parser);
  const polylines: Coordinates[] = [];
  while (parser.kind === "@") polylines.push(parser.coordinates("wire"));
  wire.coordinates = compact(polylines);
  wire.description = parser.strings();
}

function parseAlias(parser: Parser): void {
  const of = parser.acceptWord(["cell", "wire"]) ?? parser.fail('"cell" or "wire"');
  const alias = parser.keep<AliasStatement>({ kind: "alias", of, aliases: [] });
  while (parser.isAtName) alias.aliases.push(parser.name("an alias"));
  parser.expect("->", `and the ${of}'s name`);
  alias.target = parser.name(`the ${of}'s name`);
}

function parseLabel(parser: Parser): void {
  const span = parser.span;
  const text = parseText(parser, "the label's text in quotes");
  const colour = parseColour(parser);
  const size = parseLabelSize(parser);
  const orientation = parser.orientation();
  const [position] = pointsFrom(parser.coordinates("label"));
  const alignment = parser.acceptWord(ALIGNMENTS);
  if (position) {
    parser.keep({ kind: "label", text, span, colour, size, orientation, position, alignment });
  }
}

function parseDefine(parser: Parser): void {
  const name = parser.name("the define's name");
  if (!isAtNumber(parser)) {
    parser.keep({ kind: "define", name, value: parser.strings() });
    return;
  }
  const start = parser.start, isNegative = parser.kind === "-";
  parser.signedNumber();
  const written = parser.source.text.slice(start, parser.previousEnd);
  const digits = written.slice(written.search(/(?<![\d.])[\d.]+$/));
  parser.keep({ kind: "define", name, value: (isNegative ? "-" : "") + digits });
}

function parseColour(parser: Parser): Colour | undefined {
  return parser.accept(":") ? parser.choice(COLOURS, "colour", "unknown-colour") : undefined;
}

function parseText(parser: Parser, what: string): string {
  if (parser.kind !== "string") parser.fail(what);
  return parser.strings();
}

function parseLayout(parser: Parser, layout: Layout): void {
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

function parseConnections(parser: Parser): Connection[] {
  const connections: Connection[] = [];
  while (parser.kind === "name" && parser.isFollowedBy(".")) {
    const { source, start, end: cellEnd } = parser, cell = parser.nameText("a cell");
    parser.next();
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
  return compact(connections);
}

/** An array that has grown keeps spare room. Thousands of those would keep the collector busy. */
function compact<T>(items: T[]): T[] {
  return items.slice();
}

function parseLabelSize(parser: Parser): number {
  if (!isAtNumber(parser)) return 1;
  const start = parser.start, size = parser.signedNumber();
  const span = parser.spanOf(start, parser.previousEnd);
  if (size < 0) parser.log.report("invalid-number", span, "A label's size cannot be negative");
  if (size > LIMITS.labelSize) {
    const message = `This label is too large: the limit of its size is ${LIMITS.labelSize}`;
    parser.log.report("limit-exceeded", span, message);
  }
  return size;
}

/** True also at `.5` and `1e3`, so that they get their own message. */
function isAtNumber({ kind, word }: Parser): boolean {
  return kind === "number" || kind === "-" || kind === "+" || kind === "." || /^\d+e/.test(word);
}

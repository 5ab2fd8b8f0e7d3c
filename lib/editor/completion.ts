/** The words that may stand at a place. */

import type { Analysis } from "../analysis/analyse.ts";
import type { SymbolKind } from "../analysis/occurrences.ts";
import { WARNING_CODES } from "../diagnostics/catalogue.ts";
import { searchKey, shortName } from "../names/overbars.ts";
import {
  ALIGNMENTS,
  COLOURS,
  DEFINES,
  type Direction,
  DIRECTIONS,
  FLAGS,
  type Keyword,
  KEYWORDS,
  ROTATIONS,
} from "../names/vocabulary.ts";
import { drives, reads } from "../query/pins.ts";
import { type Source, type Span, textIn } from "../source/source.ts";
import { isBehavioural, targetsOf } from "../syntax/parts.ts";
import { nameAt, type Token } from "../syntax/rescan.ts";
import { type Cursor, cursorAt } from "./cursor.ts";
import { summaryOf } from "./outline.ts";
import { pinsOfCell, portsOf, type WrittenPin } from "./wiring.ts";

export interface Completion {
  readonly text: string;
  readonly kind: SymbolKind | "keyword" | "colour" | "word";
  readonly detail?: string;
}

export interface Completions {
  /** The text that a choice replaces. */
  readonly span: Span;
  /** The choices, with the likeliest first. */
  readonly items: readonly Completion[];
  /** Whether some were left out, which typing on may bring up. */
  readonly isIncomplete: boolean;
}

/** A chip has thousands of cells, and an editor is slow to take them all. */
const MAX_ITEMS = 200;

export function completionsAt(
  analysis: Analysis,
  source: Source,
  offset: number,
): Completions | undefined {
  const cursor = cursorAt(analysis.files[source.index], offset);
  if (!cursor) return undefined;
  const all = choicesAt(cursor, analysis), span = cursor.word;
  if (all.length <= MAX_ITEMS) return { span, items: all, isIncomplete: false };
  const key = searchKey(cursor.typed.replace(/~\{?$/, ""));
  const { atStart = [], inside = [] } = Object.groupBy(all, ({ text }) => {
    const index = searchKey(text).indexOf(key);
    return index < 0 ? "absent" : index === 0 ? "atStart" : "inside";
  });
  const items = [...atStart, ...inside].slice(0, MAX_ITEMS);
  return { span, items, isIncomplete: true };
}

function choicesAt(cursor: Cursor, analysis: Analysis): Completion[] {
  const { comment, before: [first, ...rest] } = cursor;
  if (comment !== undefined) {
    return /^#\s*nlconv\s*:\s*allow\s/i.test(comment) ? words(WARNING_CODES) : [];
  }
  if (!first) return words(KEYWORDS, "keyword");
  const keyword = textIn(first).toLowerCase() as Keyword;
  if (!KEYWORDS.includes(keyword)) return [];
  const hasCondition = rest[0]?.kind === ":", tag = rest.findIndex(({ kind }) => kind === "name");
  if (hasCondition && tag < 0) return tags(analysis);
  return CHOICES[keyword](hasCondition ? rest.slice(tag + 1) : rest, analysis, cursor);
}

/** `tokens` are those between the keyword, with its condition, and the cursor's word. */
type Chooser = (tokens: readonly Token[], analysis: Analysis, cursor: Cursor) => Completion[];

const inGroup: Chooser = (tokens) => isAfter(tokens, ":") ? words(COLOURS, "colour") : [];

const CHOICES: Readonly<Record<Keyword, Chooser>> = {
  signal: inGroup,
  category: inGroup,
  define: (tokens) => tokens.length === 0 ? words(DEFINES) : [],

  type(tokens, analysis): Completion[] {
    if (isAfter(tokens, ":")) {
      return tokens.length === 2 ? words(COLOURS, "colour") : words(DIRECTIONS);
    }
    if (has(tokens, "string")) return words(["doc"], "keyword");
    return isAfter(tokens, "number") ? portsOf(analysis, nameAt(tokens[0]).text).map(port) : [];
  },

  cell(tokens, analysis): Completion[] {
    if (isAfter(tokens, ":")) return names(analysis, "type");
    if (isAfter(tokens, "->")) return names(analysis, "category");
    if (tokens.length === 3) return words([...ROTATIONS, ...FLAGS]);
    if (tokens.length < 3 || !isAfter(tokens, "name", "number", "string")) return flip(tokens);
    if (has(tokens, "->") || has(tokens, "string")) return words(["attrib"], "keyword");
    return [...words(FLAGS), ...portsOf(analysis, nameAt(tokens[2]).text).map(port)];
  },

  wire(tokens, analysis, { word }): Completion[] {
    if (tokens.length === 0 || has(tokens, "@") || has(tokens, "string")) return [];
    if (isAfter(tokens, ":", "+", "-")) {
      return tokens.length === 2 ? names(analysis, "signal") : tags(analysis);
    }
    if (!isAfter(tokens, ".")) {
      const isAtStart = tokens.length === (tokens[1]?.kind === ":" ? 3 : 1);
      return [...names(analysis, "cell"), ...words(isAtStart ? ["unchecked"] : [], "keyword")];
    }
    const isSource = !has(tokens, "->");
    const pins = pinsOfCell(analysis, nameAt(tokens.at(-2) ?? word).text)
      .filter(({ direction }) => direction !== "nc" && drives(direction) === isSource)
      // The listing that is being typed does not take its own port.
      .map((pin) => {
        const listed = pin.listing?.connection;
        const isOwn = listed?.source === word.source && listed.portStart === word.start;
        return isOwn ? { ...pin, listing: undefined } : pin;
      });
    const free = pins.filter((pin) => !pin.listing), taken = pins.filter((pin) => pin.listing);
    return [...free, ...taken].map(port);
  },

  alias(tokens, analysis): Completion[] {
    if (tokens.length === 0) return words(["cell", "wire"], "keyword");
    const kind = textIn(tokens[0]).toLowerCase() === "cell" ? "cell" : "wire";
    return isAfter(tokens, "->") ? names(analysis, kind) : [];
  },

  label(tokens): Completion[] {
    if (isAfter(tokens, ":")) return words(COLOURS, "colour");
    if (!isAfter(tokens, "string", "name", "number")) return flip(tokens);
    return words(has(tokens, "@") ? ALIGNMENTS : ROTATIONS);
  },

  logic(tokens, analysis): Completion[] {
    if (!has(tokens, ":")) return names(analysis, "type");
    const isAtKeyword = /^(if|on)$/i.test(textIn(tokens.at(-1)!));
    if (isAfter(tokens, "name", "number", ")") && !isAtKeyword) {
      return words(keywordsAfterValue(tokens), "keyword");
    }
    const isTarget = isAfter(tokens, ",") || !has(tokens, "=");
    const targets = tokens.filter((_, i) => tokens[i + 1]?.kind === "=").map(textIn);
    const type = nameAt(tokens[0]).text;
    return isTarget
      ? portsAnd(targets, analysis, type, drives)
      : portsAnd([...targets, ...targetsIn("memory", analysis, type)], analysis, type, reads);
  },

  memory(tokens, analysis): Completion[] {
    if (!has(tokens, ":")) return names(analysis, "type");
    const clause = ["read", "address", "write"][tokens.filter(({ kind }) => kind === ",").length];
    if (!clause) return [];
    if (isAfter(tokens, ":", ",")) return words([clause], "keyword");
    const type = nameAt(tokens[0]).text;
    if (clause === "read") return portsAnd([], analysis, type, (it) => drives(it) && !reads(it));
    const bits = tokens.slice(tokens.findLastIndex(({ kind }) => kind === ",") + 2).map(textIn);
    const mayEnd = clause === "write" && bits.length > 0 && !bits.some((it) => /^if$/i.test(it));
    return [
      ...portsAnd(targetsIn("logic", analysis, type), analysis, type, reads),
      ...words(mayEnd ? ["if"] : [], "keyword"),
    ];
  },
};

/** The words that may still follow in the last rule. */
function keywordsAfterValue(tokens: readonly Token[]): string[] {
  const rule = tokens.slice(tokens.findLastIndex(({ kind }) => kind === "="));
  // A word that follows a whole value is a keyword. Elsewhere it is a name.
  let keyword: string | undefined, isAfterValue = false;
  for (const token of rule) {
    if (isAfterValue && token.kind === "name") {
      keyword = textIn(token).toLowerCase();
      isAfterValue = false;
    } else isAfterValue = isAfter([token], "name", "number", ")");
  }
  return !keyword ? ["if", "on", "weak"] : keyword === "if" ? ["weak"] : [];
}

/** The names that a type's statements of one kind give a value. */
function targetsIn(kind: "logic" | "memory", { files }: Analysis, type: string): string[] {
  return files.flatMap((file) => file.statements).filter(isBehavioural)
    .filter((it) => it.kind === kind && it.types.some(({ text }) => text === type))
    .flatMap(targetsOf).map(({ text }) => shortName(text));
}

/** Some of a type's ports, and then the helpers. */
function portsAnd(
  helpers: readonly string[],
  analysis: Analysis,
  type: string,
  isWanted: (direction: Direction) => boolean,
): Completion[] {
  const ports = portsOf(analysis, type).filter(({ direction }) => isWanted(direction)).map(port);
  const others = new Set(helpers).difference(new Set(ports.map(({ text }) => text)));
  return [...ports, ...words([...others], "port")];
}

function isAfter(tokens: readonly Token[], ...kinds: Token["kind"][]): boolean {
  return kinds.some((kind) => tokens.at(-1)?.kind === kind);
}

function has(tokens: readonly Token[], kind: Token["kind"]): boolean {
  return tokens.some((token) => token.kind === kind);
}

function flip(tokens: readonly Token[]): Completion[] {
  return isAfter(tokens, ",") && tokens.at(-2)?.kind === "name" ? words(["flip"]) : [];
}

function words(texts: readonly string[], kind: Completion["kind"] = "word"): Completion[] {
  return texts.map((text) => ({ text, kind }));
}

function tags({ files }: Analysis): Completion[] {
  return words([...new Set(files.flatMap((file) => file.tags))].map(shortName));
}

/** Aliases are left out, since a wire may not use them. */
function names({ files }: Analysis, kind: Exclude<SymbolKind, "port">): Completion[] {
  const found = new Map<string, Completion>();
  for (const { statements } of files) {
    for (const statement of statements) {
      if (statement.kind !== kind) continue;
      const text = shortName(statement.name.text);
      found.set(text, { text, kind, detail: summaryOf(statement) });
    }
  }
  return [...found.values()];
}

function port({ port, direction, listing }: WrittenPin): Completion {
  const detail = listing ? `${direction}, on ${shortName(listing.wire.name.text)}` : direction;
  return { text: shortName(port), kind: "port", detail };
}

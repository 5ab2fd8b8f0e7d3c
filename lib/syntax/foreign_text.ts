/**
 * Text that is not of the language: what word processors, other languages and version control
 * leave behind. Each is reported with its cure, then read as what was meant, so that it is one error.
 */

import type { Code } from "../diagnostics/catalogue.ts";
import { type Fix, replacement } from "../diagnostics/fix.ts";
import type { Log } from "../diagnostics/log.ts";
import { type Source, type Span, textIn } from "../source/source.ts";
import type { TokenKind } from "./tokens.ts";

/** A reading says what token foreign text is taken for. Without a kind, it is passed over. */
export interface Reading {
  readonly kind?: TokenKind;
  readonly end: number;
  readonly text?: string;
}

interface Habit {
  /** The pattern is sticky. Its first group, if it has one, is the token's text. */
  readonly pattern: RegExp;
  readonly readAs?: TokenKind;
  readonly code: Code;
  readonly cause: (char: string) => string;
  readonly cure?: string;
  readonly fix?: {
    readonly title: string;
    /** What to write instead, if that is known. `inner` is the token's text. */
    readonly text: (written: Span, inner: string | undefined) => string | undefined;
    /** Where this is false, the fix is a guess. */
    readonly isSure?: (written: Span) => boolean;
  };
}

const DASH: Omit<Habit, "pattern"> = {
  code: "invalid-character",
  cause: (char) => `Typographic dash ${describe(char)}`,
  cure: 'Type a plain "-" instead',
  fix: { title: 'Write a plain "-"', text: () => "-" },
};

const QUOTES_FIX: Habit["fix"] = {
  title: "Use straight double quotes",
  text: repairQuotes,
  isSure: isPlainlyQuoted,
};

// A single quote after a letter opens nothing, and one between two letters is an apostrophe.
const HABITS: readonly Habit[] = [
  {
    pattern: /(?<=^|\n)(?:<{7}|>{7}|={7}|\|{7})[^\n]*/y,
    code: "merge-conflict",
    cause: () => "Unresolved merge conflict",
    cure: "Keep one side, and delete the <<<<<<<, ======= and >>>>>>> lines",
  },
  {
    pattern: /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/y,
    code: "invalid-comment",
    cause: () => 'A comment starts with "#", not with "//" or "/*"',
    cure: 'Put "#" before each line of the comment',
    fix: { title: 'Start the comment with "#"', text: repairComment },
  },
  {
    pattern:
      /[“”„«]((?:[^“”»"\n]|“(?=\p{L})[^“”\n]*”)*)[“”»"]?|(?<![\p{L}\d_\]])[‘’]((?:[^‘’\n]|’(?=\p{L}))*)[‘’]?/uy,
    readAs: "string",
    code: "invalid-character",
    cause: (char) => `Curly quote ${describe(char)}`,
    cure: 'Put text between straight quotes: "text"',
    fix: QUOTES_FIX,
  },
  {
    pattern: /(?<![\p{L}\d_\]])'((?:[^'\n]|'(?=\p{L}))*)'/uy,
    readAs: "string",
    code: "invalid-character",
    cause: () => "Text in single quotes",
    cure: 'Put text between double quotes: "text"',
    fix: QUOTES_FIX,
  },
  {
    pattern: /[→⇒⟶➔]|[\u2010-\u2015\u2212=]>/y,
    readAs: "->",
    code: "invalid-character",
    cause: (char) => `Wrong kind of arrow ${describe(char)}`,
    cure: 'Type "->" instead',
    fix: { title: 'Write "->"', text: () => "->" },
  },
  { pattern: /[\u2010-\u2015\u2212]/y, readAs: "-", ...DASH },
  {
    // deno-lint-ignore no-control-regex
    pattern: /\x1b\[[\d;]*m/y,
    code: "invalid-character",
    cause: () => "A terminal's colour code",
    cure: "Save the text again from a command that does not colour it",
    fix: { title: "Delete it", text: () => "" },
  },
  {
    pattern: /[\p{Cf}\p{Cc}]+/uy,
    code: "invalid-character",
    cause: (char) => `Invisible character ${codePoint(char)}`,
    cure: "Delete it",
    fix: { title: "Delete it", text: () => "" },
  },
  {
    pattern: /(.)\1{0,999}/suy,
    readAs: "invalid",
    code: "invalid-character",
    cause: (char) => `Unexpected character ${describe(char)}`,
  },
];

const WORD = String.raw`[\p{L}\p{Nd}_[\]]`;
/** `/rd`, `!rd` or `rd#`, from the mark on. */
const MARKED_NAME = new RegExp(
  String.raw`(?<!${WORD})[/\\!¬^*](${WORD}+)|(?<=(${WORD}{1,200}))[#*/\\'](?!${WORD})`,
  "uy",
);

export function readForeignText(source: Source, start: number, log: Log): Reading {
  const matchAt = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(source.text);
  };
  const habit = HABITS.find(({ pattern }) => matchAt(pattern))!;
  // Without its opening marker a conflict has not been reported, and must not pass in silence.
  const otherSide = habit.code === "merge-conflict" && log.hasErrors &&
    conflictEnd(source.text, start);
  if (otherSide) return { end: otherSide };
  const [written, ...groups] = matchAt(habit.pattern)!, text = groups[0] ?? groups[1];
  const end = start + written.length;
  report(habit, { source, start, end }, text, log);
  return { kind: habit.readAs, end, text };
}

function report(
  habit: Omit<Habit, "pattern">,
  span: Span,
  inner: string | undefined,
  log: Log,
): void {
  const [char] = textIn(span), repaired = habit.fix?.text(span, inner);
  const safety = habit.fix?.isSure?.(span) === false ? "guess" : "safe";
  log.report(habit.code, span, habit.cause(char), [
    habit.cure ?? overbarHint(span.source.text, span.start),
    repaired === undefined ? undefined : replacement(safety, habit.fix!.title, span, repaired),
  ]);
}

function repairQuotes(written: Span, inner = ""): string | undefined {
  const isClosed = textIn(written).length === inner.length + 2;
  return isClosed ? `"${inner.replace(/\\?"/g, '\\"')}"` : undefined;
}

/**
 * Whether the quotes can be paired in only one way, and hold nothing that could be an escape or the
 * end of a statement.
 */
function isPlainlyQuoted(written: Span): boolean {
  const { source: { text }, start, end } = written;
  const marks = "'‘’".includes(text[start]) ? /['‘’]/g : /[“”„«»]/g;
  const inner = textIn(written).slice(1, -1), [rest] = text.slice(end, end + 200).split(/[#\n]/);
  return !inner.match(marks) && !/;|\\(?!")/.test(inner) &&
    !/[\p{L}\d]/u.test(text.charAt(start - 1) + rest.charAt(0)) &&
    (/^\s*;/.test(rest) || (rest.match(marks)?.length ?? 0) % 2 === 0);
}

function repairComment(comment: Span): string | undefined {
  const written = textIn(comment), { source: { text }, start, end } = comment;
  // After a colon, it is rather a URL that lacks its quotes.
  if (written.startsWith("//")) return text[start - 1] === ":" ? undefined : `#${written.slice(2)}`;
  if (!written.endsWith("*/")) return undefined;
  const lines = written.slice(2, -2).trimEnd().replace(/\n([^\S\n]*)/g, "\n$1# ");
  const isLastOnLine = /^[^\S\n]*(\n|$)/.test(text.slice(end, end + 200));
  return `#${lines}${isLastOnLine ? "" : "\n"}`;
}

/** Suggests our notation if the character at `offset` marks a name as active low in another. */
export function overbarHint(text: string, offset: number): string | undefined {
  MARKED_NAME.lastIndex = offset;
  const [, after, before] = MARKED_NAME.exec(text) ?? [], name = after ?? before;
  if (!name || /^\d+$/.test(name)) return undefined;
  return `If this means active low, write "~${name}"`;
}

/** A name's text, with any dash that a word processor put in it reported and put right. */
export function repairDashes({ source, start, end }: Span, log: Log): string {
  return source.text.slice(start, end).replace(/[\u2010-\u2013]/g, (_, offset: number) => {
    const span = { source, start: start + offset, end: start + offset + 1 };
    report(DASH, span, undefined, log);
    return "-";
  });
}

/** Mends a string that opens with a straight quote and closes with a curly one. */
export function curlyClosingFix(string: Span): Fix | undefined {
  const [before, ...after] = textIn(string).split(/[“”]/);
  if (after.length !== 1) return undefined;
  const start = string.start + before.length;
  // Before more words, the curly quote may be a part of the text.
  return replacement(
    /^\s*(?:[;:@#]|$)/.test(after[0]) ? "safe" : "guess",
    "Use straight double quotes",
    { ...string, start, end: start + 1 },
    '"',
  );
}

export function looksLikeVerilog(text: string): boolean {
  return /^[ \t]*module[ \t]+\S/m.test(text) && /\bendmodule\b/.test(text);
}

/**
 * Returns the end of a merge conflict, if `start` is at its middle marker. Its second side repeats
 * the first, and would be reported as duplicates.
 */
function conflictEnd(text: string, start: number): number | undefined {
  if (!"=|".includes(text[start])) return undefined;
  const markers = text[start] === "|" ? /^([<>|])\1{6}.*/gm : /^([<>=])\1{6}.*/gm;
  markers.lastIndex = start + 1;
  return markers.exec(text)?.[1] === ">" ? markers.lastIndex : undefined;
}

function describe(char: string): string {
  return char < "\x80" ? `"${char}"` : `"${char}" (${codePoint(char)})`;
}

function codePoint(char: string): string {
  return `U+${char.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Reads a file statement by statement, and recovers at the next one after an error. */

import { type Allowance, readAllowComment } from "../diagnostics/allow.ts";
import { replacement, suggestion } from "../diagnostics/fix.ts";
import { type Diagnostic, givesUp, Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import { nearest } from "../names/nearest.ts";
import { canonicalName } from "../names/overbars.ts";
import { type Keyword, KEYWORDS } from "../names/vocabulary.ts";
import { decode, type Input } from "../source/decode.ts";
import { positionAt, type Source, type Span, textIn } from "../source/source.ts";
import { countBefore } from "../util/collections.ts";
import { listed, withCommas } from "../util/messages.ts";
import type { Statement } from "./ast.ts";
import { Doubts } from "./doubts.ts";
import { looksLikeVerilog } from "./foreign_text.ts";
import { ABANDONED, Parser } from "./parser.ts";
import { tokensIn } from "./rescan.ts";
import { GRAMMAR } from "./statements.ts";

/** What one file says. It depends on no other file, and so holds for as long as its text does. */
export interface ParsedFile {
  /** The decoded text. */
  readonly source: Source;
  /** The statements are in source order, whatever their conditions. */
  readonly statements: readonly Statement[];
  /** Where each statement stands, including those too broken to be among `statements`. */
  readonly statementSpans: readonly Span[];
  /** The names that broken text may have defined or cut short. */
  readonly doubts: Doubts;
  /** The list is in source order. */
  readonly allowances: readonly Allowance[];
  /** The `# nlconv:` comments, by their start. */
  readonly directives: ReadonlyMap<number, Span>;
  /** The tags that its conditions test. */
  readonly tags: readonly string[];
  /** What decoding and parsing found. */
  readonly diagnostics: readonly Diagnostic[];
  /** Whether a limit ended the reading before the end of the file. */
  readonly isTruncated: boolean;
}

interface Contents {
  readonly statements: Statement[];
  readonly statementSpans: Span[];
  readonly doubts: Doubts;
  readonly allowances: Allowance[];
  directives: ReadonlyMap<number, Span>;
  tags: string[];
}

const NAMING_KEYWORDS = ["type", "signal", "category", "cell", "wire"];

export const TOO_MANY_STATEMENTS = `Too many statements: the limit is ${
  withCommas(LIMITS.statements)
}`;

export function parseFile(input: Input, index: number): ParsedFile {
  const log = new Log(), source = decode(input, index, log);
  const contents: Contents = {
    statements: [],
    statementSpans: [],
    doubts: new Doubts(),
    allowances: [],
    directives: new Map(),
    tags: [],
  };
  const isTruncated = givesUp(() => parseSource(source, contents, log));
  return { source, ...contents, diagnostics: log.sorted(), isTruncated };
}

function parseSource(source: Source, contents: Contents, log: Log): void {
  const { statements, statementSpans } = contents;
  const parser = new Parser(source, log), logLength = log.length;
  // Text that a failed attempt has read is recovered from at once, or this could be quadratic.
  let recoveringUntil = -1;
  for (parser.next(); parser.kind !== "end";) {
    if (parser.accept(";")) continue;
    const { start, end } = parser;
    parser.isRecovering = start < recoveringUntil;
    const lengthBefore = log.length;
    let isComplete = tryStatement(parser);
    if (log.length > lengthBefore && !parser.isRecovering && parser.start > end) {
      recoveringUntil = parser.start;
      parser.isRecovering = true;
      parser.seek(start);
      log.truncate(lengthBefore);
      isComplete = tryStatement(parser);
    }
    const { statement, statementSpan } = parser;
    if (!isComplete) skipStatement(parser, contents.doubts);
    parser.readsOperators = false;
    statementSpan.end = parser.kind === ";" ? parser.end : parser.previousEnd;
    statementSpans.push(statementSpan);
    if (statementSpans.length > LIMITS.statements) {
      log.giveUp(parser.keyword, TOO_MANY_STATEMENTS);
    }
    if (!statement) continue;
    statement.isComplete = isComplete;
    statements.push(statement);
  }
  contents.tags = [...parser.tags];
  contents.directives = parser.directives;

  if (log.length > logLength && looksLikeVerilog(source.text)) {
    log.truncate(logLength);
    statements.length = 0;
    const span = statementSpans[0] ? withoutSemicolon(statementSpans[0]) : parser.span;
    log.report("not-a-netlist", span, "This is Verilog, not a netlist", [
      "nlconv reads .nl files; it writes SystemVerilog with --sv FILE",
    ]);
  }
  for (const comment of parser.directives.values()) {
    const statement = statementOfComment(comment, statementSpans);
    for (const code of readAllowComment(comment, log)) {
      if (!statement) continue;
      const last = contents.allowances.at(-1)?.span;
      const span = last?.start === statement.start ? last : withoutSemicolon(statement);
      contents.allowances.push({ code, span });
    }
  }
}

/** A statement's span as allowances and diagnostics give it. */
function withoutSemicolon(statement: Span): Span {
  const last = tokensIn(statement).findLast((token) => token.kind !== ";");
  return { ...statement, end: last?.end ?? statement.end };
}

/** Reads a statement up to its `;`. It returns false if it stopped in the middle. */
function tryStatement(parser: Parser): boolean {
  try {
    parser.begin();
    const keyword = parseKeyword(parser);
    GRAMMAR[keyword].parse(parser);
    expectSemicolon(parser, keyword);
    return true;
  } catch (thrown) {
    if (thrown !== ABANDONED) throw thrown;
    return false;
  }
}

function parseKeyword(parser: Parser): Keyword {
  const keyword = parser.acceptWord(KEYWORDS);
  if (keyword) return keyword.value;
  const choices = `A statement starts with ${listed(KEYWORDS, "or")}`;
  if (parser.kind !== "name") parser.fail("a statement", [choices]);
  const name = parser.name("a statement");
  const meant = nearest(name.text, KEYWORDS) as Keyword | undefined;
  const message = `Unknown statement "${name.text}"`;
  if (!meant) parser.abandon("unknown-statement", name, message, [choices]);
  parser.log.report("unknown-statement", name, message, suggestion(meant, name));
  return meant;
}

function expectSemicolon(parser: Parser, keyword: Keyword): void {
  if (parser.kind === ";") return;
  if (parser.kind === "end" || parser.isAtKeyword && !parser.isFollowedBy(";")) {
    const end = parser.spanOf(parser.previousEnd, parser.previousEnd);
    parser.log.report("missing-semicolon", end, `Missing ";" at the end of this ${keyword}`, [
      parser.hashHint ?? replacement("safe", 'Add ";"', end, ";"),
      parser.kind === "end"
        ? undefined
        : { message: "The next statement starts here", span: parser.span },
    ]);
    return;
  }
  const { words = [], form } = GRAMMAR[keyword];
  const meant = words.includes(parser.word) ? undefined : nearest(parser.word, words);
  const expected = keyword === "wire" && parser.kind === "name" ? "cell.port" : '";"';
  parser.fail(expected, [...suggestion(meant, parser.span), `The form is ${form}`]);
}

/** Skips to the next statement, noting the names that the broken one may have spoilt. */
function skipStatement(parser: Parser, doubts: Doubts): void {
  doubts.addBreak(parser.previousEnd);
  let mayBeDefined = !parser.statement, keyword = textIn(parser.keyword).toLowerCase();
  while (parser.kind !== ";" && parser.kind !== "end" && !parser.isAtNextStatement) {
    if (parser.kind === "name" || parser.kind === "string") {
      const kind = NAMING_KEYWORDS.includes(keyword) ? keyword : undefined;
      if (mayBeDefined) doubts.addDefinition(kind, canonicalName(parser.text));
      mayBeDefined = parser.isAtKeyword;
      keyword = parser.word;
    }
    parser.next();
  }
}

/** The statement around a comment or before it on its line, or else the next statement. */
export function statementOfComment(comment: Span, statements: readonly Span[]): Span | undefined {
  const lineAt = (offset: number): number => positionAt(comment.source, offset).line;
  const started = countBefore(statements, ({ start }) => start < comment.start);
  const last = statements[started - 1];
  return last && lineAt(last.end) >= lineAt(comment.start) ? last : statements[started];
}

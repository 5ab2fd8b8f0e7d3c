/** Reads sources statement by statement, and finds its feet again after an error. */

import { type Allowance, readAllowComment } from "../diagnostics/allow.ts";
import type { Log } from "../diagnostics/log.ts";
import { LIMITS } from "../limits.ts";
import { didYouMean, nearest } from "../names/nearest.ts";
import { canonicalName } from "../names/overbars.ts";
import { type Keyword, KEYWORDS } from "../names/vocabulary.ts";
import { positionAt, type Source, type Span } from "../source/source.ts";
import { countBefore } from "../util/collections.ts";
import { listed, withCommas } from "../util/messages.ts";
import type { Statement } from "./ast.ts";
import { looksLikeVerilog } from "./foreign_text.ts";
import { ABANDONED, Parser } from "./parser.ts";
import { GRAMMAR } from "./statements.ts";

export interface Syntax {
  /** In source order. A broken statement has what was read before its error. */
  readonly statements: Statement[];
  /** Names that broken text may have defined or garbled. Not finding one is no further error. */
  readonly doubtfulNames: Set<string>;
  /** In source order. */
  readonly allowances: Allowance[];
}

export function parse(sources: readonly Source[], log: Log): Syntax {
  const syntax: Syntax = { statements: [], doubtfulNames: new Set(), allowances: [] };
  for (const source of sources) parseSource(source, syntax, log);
  return syntax;
}

function parseSource(source: Source, syntax: Syntax, log: Log): void {
  const parser = new Parser(source, log);
  const logLength = log.length, statementCount = syntax.statements.length;
  const statementSpans: Span[] = [];
  // Text that a failed attempt has read is read again warily at once, or this could be quadratic.
  let recoveringUntil = -1;
  for (parser.next(); parser.kind !== "end";) {
    if (parser.accept(";")) continue;
    const { start, end } = parser;
    parser.isRecovering = start < recoveringUntil;
    const lengthBefore = log.length;
    let isWhole = tryStatement(parser);
    if (log.length > lengthBefore && !parser.isRecovering && parser.start > end) {
      recoveringUntil = parser.start;
      parser.isRecovering = true;
      parser.seek(start);
      log.truncate(lengthBefore);
      isWhole = tryStatement(parser);
    }
    if (parser.statement) syntax.statements.push(parser.statement);
    if (!isWhole) skipStatement(parser, syntax.doubtfulNames);
    statementSpans.push(parser.spanOf(start, parser.previousEnd));
    if (statementCount + statementSpans.length > LIMITS.statements) {
      log.giveUp(
        parser.spanOf(start, end),
        `Too many statements: the limit is ${withCommas(LIMITS.statements)}`,
      );
    }
  }

  if (log.length > logLength && looksLikeVerilog(source.text)) {
    log.truncate(logLength);
    syntax.statements.length = statementCount;
    log.report(
      "not-a-netlist",
      statementSpans[0] ?? parser.span,
      "This is Verilog, not a netlist",
      [
        "nlconv reads .nl files; it writes SystemVerilog with --sv FILE",
      ],
    );
  }
  for (const comment of parser.directives.values()) {
    const span = statementOf(comment, statementSpans);
    for (const code of readAllowComment(comment, log)) {
      if (span) syntax.allowances.push({ code, span });
    }
  }
}

/** Reads a statement up to its `;`. False if it stopped in the middle. */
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
  if (keyword) return keyword;
  const choices = `A statement starts with ${listed(KEYWORDS, "or")}`;
  if (parser.kind !== "name") parser.fail("a statement", [choices]);
  const name = parser.name("a statement");
  const meant = nearest(name.text, KEYWORDS) as Keyword | undefined;
  const message = `Unknown statement "${name.text}"`;
  if (!meant) parser.abandon("unknown-statement", name, message, [choices]);
  parser.log.report("unknown-statement", name, message, [didYouMean(meant)]);
  return meant;
}

function expectSemicolon(parser: Parser, keyword: Keyword): void {
  if (parser.kind === ";") return;
  if (parser.kind === "end" || parser.isAtKeyword && !parser.isFollowedBy(";")) {
    const end = parser.spanOf(parser.previousEnd, parser.previousEnd);
    parser.log.report("missing-semicolon", end, `Missing ";" at the end of this ${keyword}`, [
      parser.kind === "end"
        ? undefined
        : { message: "The next statement starts", span: parser.span },
    ]);
    return;
  }
  const { words = [], form } = GRAMMAR[keyword];
  const meant = words.includes(parser.word) ? undefined : nearest(parser.word, words);
  const expected = keyword === "wire" && parser.kind === "name" ? "cell.port" : '";"';
  parser.fail(expected, [didYouMean(meant), `The form is ${form}`]);
}

/** Skips to the next statement, noting the names that the broken one may have spoilt. */
function skipStatement(parser: Parser, doubtfulNames: Set<string>): void {
  const { source, previousEnd } = parser;
  const before = source.text.slice(Math.max(0, previousEnd - 500), previousEnd);
  doubtfulNames.add(canonicalName(before.split(/[\s:.>;]/).at(-1)!));

  let mayBeDefined = !parser.statement;
  while (parser.kind !== ";" && parser.kind !== "end" && !parser.isAtNextStatement) {
    const hasText = parser.kind === "name" || parser.kind === "string";
    if (mayBeDefined && hasText) doubtfulNames.add(canonicalName(parser.text));
    if (hasText) mayBeDefined = parser.isAtKeyword;
    parser.next();
  }
}

/** The statement that a comment stands in, ends the line of, or else stands before. */
function statementOf(comment: Span, statements: readonly Span[]): Span | undefined {
  const lineAt = (offset: number): number => positionAt(comment.source, offset).line;
  const started = countBefore(statements, ({ start }) => start < comment.start);
  const last = statements[started - 1];
  return last && lineAt(last.end) >= lineAt(comment.start) ? last : statements[started];
}

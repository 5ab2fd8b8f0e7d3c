/**
 * Reads the result of some edits, and finds what they changed without naming it. It trusts no
 * planner: it compares how the parser reads the text before and after.
 */

import type { Parsed } from "../analysis/analyse.ts";
import { isError } from "../diagnostics/log.ts";
import { type Edit, type Span, textIn } from "../source/source.ts";
import { commentsIn } from "../syntax/comments.ts";
import { type ParsedFile, statementOfComment } from "../syntax/parse.ts";
import { tokensIn } from "../syntax/rescan.ts";
import { countBefore } from "../util/collections.ts";
import { readWords, type Word } from "./reading.ts";
import { EditError } from "./refusal.ts";
import type { Scope } from "./scope.ts";
import { anyOverlaps, type Range, Shifts } from "./shifts.ts";

/** Something that was changed without being named. Its place is in the text before the edits. */
export interface SideEffect {
  readonly span: Span;
  readonly what: string;
}

/** A file on one side of its edits. */
interface Side {
  readonly file: ParsedFile;
  /** Whether it has a syntax error, or a lone `;` that the other side lacks. */
  readonly mayBeMended: boolean;
  /** It leads to the other side. */
  readonly shifts: Shifts;
  /** The text that the edits take out or put in, and a character more where they extend a word. */
  readonly edited: readonly Range[];
}

/** A statement or a few, and what follows them. */
interface Stretch {
  readonly words: readonly Word[];
  readonly comments: readonly Span[];
}

const TWO_WORD_CHARACTERS = /^[^\s;:,@+"#=!&^|?()>]{2}$/;

/**
 * Throws an {@linkcode EditError} unless all that the edits do not touch is read as it was. With a
 * scope, the same goes for all that they touch outside it, and for every comment.
 */
export function guard(before: Parsed, edits: readonly Edit[], after: Parsed, scope?: Scope): void {
  for (const { what, span } of sideEffects(before, edits, after, scope)) {
    throw new EditError(`This change would also ${what}`, span);
  }
}

/** All that {@linkcode guard} would refuse for. */
export function* sideEffects(
  before: Parsed,
  edits: readonly Edit[],
  after: Parsed,
  scope?: Scope,
): Generator<SideEffect> {
  for (const [index, own] of Map.groupBy(edits, ({ span }) => span.source.index)) {
    if (!after.files[index]) throw new EditError("This change would pass a limit of size");
    const [old, now] = sidesOf(before.files[index], Shifts.of(own), after.files[index]);
    for (const [oldSpan, newSpan] of changedStretches(old, now)) {
      const was = read(old.file, oldSpan), is = read(now.file, newSpan);
      const effect = changedComment(was, is, old, scope) ??
        changedWord(was, is, old, now, scope);
      if (effect) yield effect;
    }
    yield* movedAllowComments(old, now);
  }
}

function sidesOf(before: ParsedFile, shifts: Shifts, after: ParsedFile): [Side, Side] {
  const isInWord = ({ source }: ParsedFile, offset: number): boolean =>
    TWO_WORD_CHARACTERS.test(source.text.substring(offset - 1, offset + 1));
  const margin = (index: number, edge: keyof Range): number =>
    +(isInWord(before, shifts.from[index][edge]) || isInWord(after, shifts.to[index][edge]));
  const widen = ({ start, end }: Range, index: number): Range => ({
    start: start - margin(index, "start"),
    end: end + margin(index, "end"),
  });
  const sideOf = (file: ParsedFile, shifts: Shifts): Side => ({
    file,
    mayBeMended: file.diagnostics.some(isError) ||
      shifts.from.some(({ start, end }) => file.source.text.slice(start, end) === ";"),
    shifts,
    edited: shifts.from.map(widen),
  });
  return [sideOf(before, shifts), sideOf(after, shifts.reversed())];
}

/** Both sides are cut wherever the same statement starts in both. Equal stretches mean the same. */
function* changedStretches(old: Side, now: Side): Generator<[Span, Span]> {
  const newStarts = new Set(now.file.statementSpans.map(({ start }) => start));
  const cuts = old.file.statementSpans.filter(({ start }) => !isRemoved(old, start))
    .map(({ start }) => [start, old.shifts.follow(start).start])
    .filter(([, start]) => newStarts.has(start));
  cuts.push([old.file.source.text.length, now.file.source.text.length]);
  for (const [index, [oldEnd, newEnd]] of cuts.entries()) {
    const [oldStart, newStart] = cuts[index - 1] ?? [0, 0];
    const was = { source: old.file.source, start: oldStart, end: oldEnd };
    const is = { source: now.file.source, start: newStart, end: newEnd };
    if (textIn(was) !== textIn(is)) yield [was, is];
  }
}

function read(file: ParsedFile, span: Span): Stretch {
  const tokens = tokensIn(span);
  return { words: readWords(file, tokens), comments: commentsIn(span, tokens) };
}

/** Comments stay in their order. New ones do no harm, since any word that one hides is missed. */
function changedComment(
  was: Stretch,
  is: Stretch,
  old: Side,
  scope?: Scope,
): SideEffect | undefined {
  const isNamed = (comment: Span): boolean => {
    if (!anyOverlaps(old.shifts.from, comment)) return false;
    const edit = old.shifts.from[countBefore(old.shifts.from, ({ end }) => end <= comment.start)];
    if (!scope || edit.start > comment.start && edit.end <= comment.end) return true;
    // An `allow` comment goes with its statement.
    const covered = old.file.directives.has(comment.start) &&
      statementOfComment(comment, old.file.statementSpans);
    if (!covered || !isRemoved(old, covered.start)) return false;
    const keyword = was.words.find(({ start }) => start === covered.start);
    return keyword !== undefined && scope(keyword);
  };
  const texts = is.comments.map((it) => textIn(it).trimEnd());
  let found = 0;
  for (const span of was.comments.filter((it) => !isNamed(it))) {
    found = texts.indexOf(textIn(span).trimEnd(), found) + 1;
    if (found === 0) return { span, what: "lose or alter this comment" };
  }
}

function isRemoved({ shifts }: Side, offset: number): boolean {
  return anyOverlaps(shifts.from, { start: offset, end: offset + 1 });
}

function changedWord(
  was: Stretch,
  is: Stretch,
  old: Side,
  now: Side,
  scope?: Scope,
): SideEffect | undefined {
  const areSettled = !old.mayBeMended && !now.mayBeMended;
  const oldWords = was.words.filter((word) => areSettled || isSettled(word, old, now, true));
  const newWords = is.words.filter((word) => areSettled || isSettled(word, now, old, false));
  const untouchedIn = ({ edited }: Side) => (word: Word): boolean => !anyOverlaps(edited, word);
  const isUnnamed = (word: Word): boolean => scope !== undefined && !scope(word);
  const [lost, gained] =
    firstDifference(oldWords.filter(untouchedIn(old)), newWords.filter(untouchedIn(now))) ??
      firstDifference(oldWords.filter(isUnnamed), newWords.filter(isUnnamed)) ?? [];
  if (lost) return { span: lost, what: `change the meaning of "${lost.text}"` };
  if (!gained) return undefined;
  const { start } = now.shifts.follow(gained.start);
  return { span: { source: old.file.source, start, end: start }, what: `add "${gained.text}"` };
}

/**
 * Whether a word must be read in the same way on both sides. Mending a broken statement changes how
 * it is read, and so does a lone `;` that splits a statement or joins two.
 */
function isSettled(word: Word, here: Side, there: Side, isBefore: boolean): boolean {
  const { start } = here.shifts.follow(word.start), { statements } = there.file;
  const fellow = statements[countBefore(statements, ({ span }) => span.start <= start) - 1];
  const isInFellow = fellow !== undefined && start < fellow.span.end;
  const wasRead = isBefore
    ? word.statement.isComplete
    : isInFellow
    ? fellow.isComplete
    : isRemoved(here, word.start);
  return wasRead && !isSplit(word.statement.span, here, there) &&
    !(isInFellow && isSplit(fellow.span, there, here));
}

function isSplit({ start, end }: Span, { shifts: { from, to } }: Side, there: Side): boolean {
  const index = countBefore(from, (it) => it.start <= start);
  return from[index]?.start < end && from[index].start === from[index].end &&
    textIn({ ...to[index], source: there.file.source }) === ";";
}

function firstDifference(a: readonly Word[], b: readonly Word[]): [Word?, Word?] | undefined {
  for (let i = 0; i < Math.max(a.length, b.length); i++) {
    if (a[i]?.text !== b[i]?.text || a[i].part.role !== b[i].part.role) return [a[i], b[i]];
  }
}

function* movedAllowComments(old: Side, now: Side): Generator<SideEffect> {
  for (const span of old.file.directives.values()) {
    if (anyOverlaps(old.shifts.from, span)) continue;
    const comment = now.file.directives.get(old.shifts.follow(span.start).start);
    const was = statementOfComment(span, old.file.statementSpans);
    const is = comment && statementOfComment(comment, now.file.statementSpans);
    const place = was && old.shifts.follow(was.start);
    const isSame = place && is ? place.start <= is.start && is.start < place.end : !place && !is;
    if (!isSame) yield { span, what: "make this comment apply to another statement" };
  }
}

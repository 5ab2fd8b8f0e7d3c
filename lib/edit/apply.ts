/** The one way from edits to new file contents. */

import { decodeParts, type Input, normalise, textOf } from "../source/decode.ts";
import { OffsetMap } from "../source/offset_map.ts";
import { compareEdits, type Edit, textIn } from "../source/source.ts";
import { type Splice, spliceBytes } from "./encode.ts";
import { EditError } from "./refusal.ts";

/** A character that belongs to the one before it: an accent, or the second half of a pair. */
const CONTINUATION = /^[\p{M}\udc00-\udfff]/u;

/**
 * The inputs after some edits, whose spans come from reading those inputs. A file keeps its
 * encoding, its line ends and every byte that no edit replaces; one without edits is the same
 * object. Throws an {@linkcode EditError} if any edit cannot be made exactly.
 *
 * ```ts
 * import { strictEqual } from "node:assert/strict";
 * import { readNetlist } from "../mod.ts";
 *
 * const inputs = [{ name: "chip.nl", content: "# Power\r\nwire vcc;\r\n" }];
 * const { span } = readNetlist(inputs).netlist!.wires[0];
 * strictEqual(applyEdits(inputs, [{ span, text: "vdd" }])[0].content, "# Power\r\nwire vdd;\r\n");
 * ```
 */
export function applyEdits(inputs: readonly Input[], edits: readonly Edit[]): Input[] {
  const edited = [...inputs];
  for (const [index, own] of Map.groupBy(edits, ({ span }) => span.source.index)) {
    const input = inputs[index], { span } = own[0];
    if (input?.name !== span.source.name) throw new EditError("This is not an input", span);
    edited[index] = { name: input.name, content: editContent(input, inOrder(own)) };
  }
  return edited;
}

/** Whether two edits of one file cannot both be made. Insertions at one place can, in turn. */
export function overlap({ span: a }: Edit, { span: b }: Edit): boolean {
  return a.source.index === b.source.index && a.start < b.end && b.start < a.end;
}

function editContent({ name, content }: Input, edits: readonly Edit[]): Input["content"] {
  const parts = typeof content === "string" ? undefined : decodeParts(content);
  const original = originalText(content), text = original && normalise(original);
  // Comparing two long texts takes time, so it is not done for each edit.
  const sources = [...new Set(edits.map(({ span }) => span.source))];
  if (text === undefined || sources.some((source) => source.text !== text)) {
    throw new EditError(`"${name}" has changed since it was read`);
  }
  const splices = toSplices(new OffsetMap(original!, text), edits.map(narrow));
  const edited = parts ? spliceBytes(parts, splices) : spliceText(original!, splices);

  // The encoding is detected, not declared, so new bytes could change how old ones are read.
  const meant = spliceText(text, edits.map(({ span, text }) => ({ ...span, text })));
  if (normalise(originalText(edited) ?? "") !== normalise(meant)) {
    throw new EditError(`"${name}" would be misread after this edit: save it as UTF-8 first`);
  }
  return edited;
}

/** The text before it is normalised. A binary file has none. */
export function originalText(content: Input["content"]): string | undefined {
  if (typeof content === "string") return content;
  const parts = decodeParts(content);
  return parts && textOf(parts);
}

function inOrder(edits: readonly Edit[]): Edit[] {
  const sorted = edits.toSorted(compareEdits);
  sorted.forEach((edit, index) => {
    const { source, start, end } = edit.span;
    if (!(start >= 0 && start <= end && end <= source.text.length)) {
      throw new EditError(`An edit from ${start} to ${end} is not within "${source.name}"`);
    }
    if (index > 0 && overlap(sorted[index - 1], edit)) {
      throw new EditError("Two edits change the same text", edit.span);
    }
  });
  return sorted;
}

/** Leaves out what an edit would write again as it was, so that those bytes stay too. */
function narrow({ span, text: written }: Edit): Edit {
  const old = textIn(span),
    text = normalise(written),
    maxShared = Math.min(old.length, text.length);
  const splits = (inOld: number, inText: number): boolean =>
    CONTINUATION.test(old.slice(inOld, inOld + 2)) ||
    CONTINUATION.test(text.slice(inText, inText + 2));
  let head = 0, tail = 0;
  while (head < maxShared && old[head] === text[head]) head++;
  while (head > 0 && splits(head, head)) head--;
  while (head + tail < maxShared && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  while (tail > 0 && splits(old.length - tail, text.length - tail)) tail--;
  return {
    span: { source: span.source, start: span.start + head, end: span.end - tail },
    text: text.slice(head, text.length - tail),
  };
}

/** New text follows the file's habits: the line end of its line, and the form of its accents. */
export function toSplices(offsets: OffsetMap, edits: readonly Edit[]): Splice[] {
  const { original } = offsets;
  const isDecomposed = original !== original.normalize("NFC") &&
    original === original.normalize("NFD");
  return edits.map(({ span, text }) => {
    const [start, end] = offsets.toOriginal(span.start, span.end);
    const styled = text.includes("\n") ? text.replaceAll("\n", lineEndNear(original, start)) : text;
    return { start, end, text: isDecomposed ? styled.normalize("NFD") : styled, span };
  });
}

function lineEndNear(text: string, offset: number): string {
  const lineEnd = /\r\n?|\n/g;
  lineEnd.lastIndex = offset;
  // A failed search starts the next from the beginning of the text.
  return (lineEnd.exec(text) ?? lineEnd.exec(text))?.[0] ?? "\n";
}

function spliceText(text: string, splices: readonly Omit<Splice, "span">[]): string {
  let spliced = "", done = 0;
  for (const splice of splices) {
    spliced += text.slice(done, splice.start) + splice.text;
    done = splice.end;
  }
  return spliced + text.slice(done);
}

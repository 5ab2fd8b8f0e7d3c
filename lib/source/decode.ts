/** Turns a file, however it was saved, into one form of text. */

import type { Log } from "../diagnostics/log.ts";
import type { Source } from "./source.ts";

/** A file to read. */
export interface Input {
  /** The name that diagnostics show. */
  readonly name: string;
  /** Text, or bytes in UTF-8, UTF-16 or Windows-1252. */
  readonly content: string | Uint8Array;
}

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

/** A stretch of a file that is in one encoding. Most files are one such part. */
export interface EncodedPart {
  readonly encoding: Encoding;
  readonly bytes: Uint8Array;
  /** The text is not yet normalised: byte-order marks and line ends are as in the file. */
  readonly text: string;
}

const SAMPLE_BYTES = 65_536;
const LINE_FEED = 0x0a, CARRIAGE_RETURN = 0x0d;
/** UTF-8's byte-order mark, as Windows-1252 reads it. */
const MISREAD_BYTE_ORDER_MARK = "ï»¿";

/** Decodes an input. What is not text is reported, and read as an empty file. */
export function decode({ name, content }: Input, index: number, log: Log): Source {
  const sourceOf = (text: string): Source => Object.freeze({ name, text: normalise(text), index });
  if (typeof content === "string") return sourceOf(content);

  const parts = decodeParts(content);
  if (!parts) {
    const source = sourceOf("");
    log.report("not-a-netlist", { source, start: 0, end: 0 }, "This is a binary file, not text", [
      "Leave it out of the inputs, or save it as plain text in UTF-8",
    ]);
    return source;
  }
  const source = sourceOf(textOf(parts));
  const guessed = parts.findIndex(({ encoding }) => encoding === "windows-1252");
  if (guessed < 0) return source;

  const before = normalise(textOf(parts.slice(0, guessed))).length;
  const start = before + source.text.slice(before).search(/[^\0-\x7f]|$/);
  const span = { source, start, end: start + 1 };
  log.report("guessed-encoding", span, "This file is not UTF-8: reading it as Windows-1252", [
    "Save it as UTF-8, so that nothing has to be guessed",
  ]);
  return source;
}

/**
 * Splits a file into one or more parts, which together hold every byte. It returns undefined for a
 * binary file.
 */
export function decodeParts(bytes: Uint8Array): EncodedPart[] | undefined {
  const wide = detectUtf16(bytes);
  const whole = wide ? partOf(bytes, wide) : asUtf8(bytes);
  const sample = whole ?? partOf(bytes.subarray(0, SAMPLE_BYTES), "windows-1252");
  if (looksBinary(sample.text, whole !== undefined)) return undefined;
  return whole ? [whole] : decodeByLine(bytes);
}

export function isSameContent(a: Input["content"], b: Input["content"]): boolean {
  if (a === b || typeof a === "string" || typeof b === "string") return a === b;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function textOf(parts: readonly EncodedPart[]): string {
  return parts.map(({ text }) => text).join("");
}

export function normalise(text: string): string {
  // Most files need nothing, and looking is quicker than replacing. Accents start at U+0300.
  if (!text.includes("\r") && !text.includes("\x1a") && !/[\u0300-\uffff]/.test(text)) return text;
  // Byte-order marks and Ctrl-Z also stand in the middle of a stream, where `cat` joined files.
  // deno-lint-ignore no-control-regex
  return text.replace(/\r\n?/g, "\n").replace(/\ufeff|\x1a$/gm, "").normalize("NFC");
}

/** Without a byte-order mark, UTF-16 shows by its zero bytes, which all stand on one side of their pairs. */
function detectUtf16(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, sample.length / 8)) return undefined;
  return odd > 8 * even ? "utf-16le" : even > 8 * odd ? "utf-16be" : undefined;
}

function partOf(bytes: Uint8Array, encoding: Encoding, fatal = false): EncodedPart {
  const text = new TextDecoder(encoding, { fatal, ignoreBOM: true }).decode(bytes);
  return { encoding, bytes, text };
}

function asUtf8(bytes: Uint8Array): EncodedPart | undefined {
  try {
    return partOf(bytes, "utf-8", true);
  } catch {
    return undefined;
  }
}

/** Control characters may stand in strings and comments. Anywhere else they give binary data away. */
function looksBinary(text: string, isUnicode: boolean): boolean {
  const sample = text.slice(0, SAMPLE_BYTES);
  if (!sample.includes("\0")) return !isUnicode && controlCount(sample) > sample.length / 20;
  return !isUnicode || sample.replace(/"[^"\n]*"|#.*/g, "").includes("\0");
}

function controlCount(text: string): number {
  return text.replace(/[\P{Cc}\s]/gu, "").length;
}

/** Guesses line by line, so that one foreign line does not garble the UTF-8 around it. */
function decodeByLine(bytes: Uint8Array): EncodedPart[] {
  const parts: EncodedPart[] = [];
  let start = 0, hasHighByte = false;
  for (let at = 0; at < bytes.length; at++) {
    hasHighByte ||= bytes[at] > 0x7f;
    const endsLine = bytes[at] === LINE_FEED || bytes[at] === CARRIAGE_RETURN;
    if (at + 1 < bytes.length && !(endsLine && hasHighByte)) continue;
    const lines = bytes.subarray(start, at + 1), part = partOf(lines, "utf-8");
    // The last lines may be plain ASCII. Text that is added there is in the file's own encoding.
    if (hasHighByte && !part.text.includes("\ufffd")) parts.push(part);
    else for (const guessed of asWindows1252(lines)) parts.push(guessed);
    start = at + 1;
    hasHighByte = false;
  }
  return parts;
}

function asWindows1252(bytes: Uint8Array): EncodedPart[] {
  let start = 0;
  const texts = partOf(bytes, "windows-1252").text.split(RegExp(`(${MISREAD_BYTE_ORDER_MARK})`));
  return texts.map((text) => {
    const own = bytes.subarray(start, start + text.length);
    start += text.length;
    return text === MISREAD_BYTE_ORDER_MARK
      ? partOf(own, "utf-8")
      : { encoding: "windows-1252", bytes: own, text };
  });
}

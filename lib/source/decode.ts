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

const SAMPLE_BYTES = 65_536;
const LINE_FEED = 0x0a, CARRIAGE_RETURN = 0x0d;

/** Decodes an input. What is not text is reported, and read as an empty file. */
export function decode({ name, content }: Input, index: number, log: Log): Source {
  const sourceOf = (text: string): Source => Object.freeze({ name, text: normalise(text), index });
  if (typeof content === "string") return sourceOf(content);

  const wideEncoding = detectUtf16(content);
  const text = wideEncoding ? new TextDecoder(wideEncoding).decode(content) : asUtf8(content);
  if (looksBinary(text ?? asWindows1252(content.subarray(0, SAMPLE_BYTES)), text !== undefined)) {
    const source = sourceOf("");
    log.report("not-a-netlist", { source, start: 0, end: 0 }, "This is a binary file, not text", [
      "Leave it out of the inputs, or save it as plain text in UTF-8",
    ]);
    return source;
  }
  if (text !== undefined) return sourceOf(text);

  const { before, rest } = decodeByLine(content);
  const source = sourceOf(before + rest);
  const start = normalise(before).length + normalise(rest).search(/[^\0-\x7f]|$/);
  const span = { source, start, end: start + 1 };
  log.report("guessed-encoding", span, "This file is not UTF-8: reading it as Windows-1252", [
    "Save it as UTF-8, so that nothing has to be guessed",
  ]);
  return source;
}

function normalise(text: string): string {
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
  for (let at = -1; (at = sample.indexOf(0, at + 1)) >= 0;) zeros[at % 2]++;
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(2, sample.length / 8)) return undefined;
  return odd > 8 * even ? "utf-16le" : even > 8 * odd ? "utf-16be" : undefined;
}

function asUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function asWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252").decode(bytes);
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

/**
 * Guesses line by line, so that one foreign line does not garble the UTF-8 around it.
 * `rest` starts at the first line that needed the guess.
 */
function decodeByLine(bytes: Uint8Array): { before: string; rest: string } {
  const utf8 = new TextDecoder();
  const parts = { before: "", rest: "" };
  let start = 0, hasHighByte = false;
  for (let at = 0; at < bytes.length; at++) {
    hasHighByte ||= bytes[at] > 0x7f;
    const endsLine = bytes[at] === LINE_FEED || bytes[at] === CARRIAGE_RETURN;
    if (at + 1 < bytes.length && !(endsLine && hasHighByte)) continue;
    const lines = bytes.subarray(start, at + 1);
    const text = utf8.decode(lines);
    if (text.includes("\ufffd")) parts.rest += asWindows1252(lines).replaceAll("ï»¿", "");
    else parts[parts.rest ? "rest" : "before"] += text;
    start = at + 1;
    hasHighByte = false;
  }
  return parts;
}

/** Puts new text into a file's bytes, in the encoding that the file has at that place. */

import type { EncodedPart, Encoding } from "../source/decode.ts";
import type { Span } from "../source/source.ts";
import { EditError } from "./refusal.ts";

/** An edit in the offsets of the file's text before it was normalised. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** The place that an error message points to. */
  readonly span: Span;
}

/** The file with the splices, which are in order. All other bytes are copied, never encoded again. */
export function spliceBytes(parts: readonly EncodedPart[], splices: readonly Splice[]): Uint8Array {
  const cursor = new ByteCursor(parts), chunks: Uint8Array[][] = [];
  for (const { start, end, text, span } of splices) {
    chunks.push(cursor.readTo(start), [encode(text, cursor.encoding, span)]);
    cursor.readTo(end);
  }
  chunks.push(cursor.readTo(Infinity));
  return concatenate(chunks.flat());
}

/** Walks forward through a file's text and its bytes together. */
class ByteCursor {
  #index = 0;
  #partStart = 0;
  #offsetInPart = 0;
  #byteInPart = 0;

  constructor(readonly parts: readonly EncodedPart[]) {}

  get encoding(): Encoding {
    return this.parts[this.#index].encoding;
  }

  /** Moves on to an offset in the text, and gives the bytes that it passed. */
  readTo(offset: number): Uint8Array[] {
    const passed: Uint8Array[] = [];
    while (true) {
      const { bytes, text, encoding } = this.parts[this.#index];
      const from = this.#byteInPart, target = Math.min(text.length, offset - this.#partStart);
      this.#byteInPart += byteLength(text.slice(this.#offsetInPart, target), encoding);
      this.#offsetInPart = target;
      passed.push(bytes.subarray(from, this.#byteInPart));
      if (target < text.length || this.#index === this.parts.length - 1) return passed;
      this.#index++;
      this.#partStart += text.length;
      this.#offsetInPart = this.#byteInPart = 0;
    }
  }
}

function byteLength(text: string, encoding: Encoding): number {
  if (encoding === "utf-8") return new TextEncoder().encode(text).length;
  return encoding === "windows-1252" ? text.length : 2 * text.length;
}

function encode(text: string, encoding: Encoding, span: Span): Uint8Array {
  if (encoding === "utf-8") return new TextEncoder().encode(text);
  if (encoding === "windows-1252") return encodeWindows1252(text, span);
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let i = 0; i < text.length; i++) {
    view.setUint16(2 * i, text.charCodeAt(i), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}

let windows1252: string | undefined;

function encodeWindows1252(text: string, span: Span): Uint8Array {
  windows1252 ??= new TextDecoder("windows-1252")
    .decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  const table = windows1252;
  return Uint8Array.from(text, (char) => {
    if (table.includes(char)) return table.indexOf(char);
    const reason = `This file is in Windows-1252, which has no "${char}": save it as UTF-8 first`;
    throw new EditError(reason, span);
  });
}

function concatenate(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, offset);
    offset += chunk.length;
  }
  return bytes;
}

/** Reads the two kinds of `.hex` file: the words of Verilog's `$readmemh`, and Intel's records. */

import type { Memory } from "../model.ts";
import { counted } from "../util/messages.ts";
import { SimulationError } from "./error.ts";
import { bytesOfMemory } from "./memory_array.ts";

/** A mistake in the text from `start` to `end`. */
export class HexFileError extends SimulationError {
  constructor(message: string, readonly start: number, readonly end: number) {
    super(message);
  }
}

/** Any other file holds raw bytes. */
export function isHexFile(name: string): boolean {
  return /\.i?hex$/i.test(name);
}

/** Gives the bytes that fill a memory, as `MemoryContents.load` takes them. Gaps are 0. */
export function parseHexFile(text: string, memory: Memory<unknown>): Uint8Array {
  const bytes = new Uint8Array(bytesOfMemory(memory));
  if (/^\s*:/.test(text)) readRecords(text, bytes);
  else readWords(text, bytes, memory.read.length);
  return bytes;
}

const COMMENT_OR_WORD = /\/\/.*|\/\*[^]*?\*\/|\/?[^\s/]+|\//g;

function readWords(text: string, bytes: Uint8Array, width: number): void {
  const bytesPerWord = Math.ceil(width / 8), size = bytes.length / bytesPerWord;
  let address = 0;
  for (const token of text.matchAll(COMMENT_OR_WORD)) {
    const [word] = token;
    if (/^\/\/|^\/\*[^]*\*\/$/.test(word)) continue;
    if (word.startsWith("/*")) refuse(token, 'This comment has no closing "*/"');
    if (/^@[\da-f][\da-f_]*$/i.test(word)) {
      address = parseInt(word.slice(1).replaceAll("_", ""), 16);
      continue;
    }
    // Verilog would take the x for an unknown digit, which nobody means.
    if (/^0x[\da-f]{2}/i.test(word)) refuse(token, 'Write each word without "0x"');
    if (!/^[\da-fxz][\da-fxz_]*$/i.test(word)) {
      refuse(token, "Expected a hexadecimal word, or an address such as @1f");
    }
    // There are only two states, so unknown and floating digits are 0.
    let value = BigInt(`0x${word.replaceAll("_", "").replace(/[xz]/gi, "0")}`);
    if (value >> BigInt(width) > 0n) {
      refuse(token, `This word does not fit the memory, whose words have ${counted(width, "bit")}`);
    }
    if (address >= size) refuse(token, pastTheEnd(address, counted(size, "word")));
    for (let byte = 0; byte < bytesPerWord; byte++, value >>= 8n) {
      bytes[address * bytesPerWord + byte] = Number(value & 0xffn);
    }
    address++;
  }
}

const RECORD = { data: 0, end: 1, segment: 2, segmentStart: 3, upperAddress: 4, linearStart: 5 };
/** The length, the address, the type and the checksum. */
const FRAME_BYTES = 5;

/** Addresses count bytes, however wide the words are. */
function readRecords(text: string, bytes: Uint8Array): void {
  let base = 0;
  for (const token of text.matchAll(/\S+/g)) {
    const { type, offset, data } = readRecord(token);
    if (type === RECORD.end) return;
    if (type === RECORD.segment || type === RECORD.upperAddress) {
      if (data.length !== 2) refuse(token, "A record that sets the address must have 2 bytes");
      base = (data[0] << 8 | data[1]) * (type === RECORD.segment ? 0x10 : 0x10000);
    } else if (type === RECORD.data && data.length > 0) {
      const last = base + offset + data.length - 1;
      if (last >= bytes.length) refuse(token, pastTheEnd(last, counted(bytes.length, "byte")));
      bytes.set(data, base + offset);
    } else if (type > RECORD.linearStart) refuse(token, `Intel HEX has no record of type ${type}`);
  }
  const end = text.trimEnd().length;
  throw new HexFileError('The file is cut short: Intel HEX ends with ":00000001FF"', end, end);
}

function readRecord(token: RegExpExecArray): { type: number; offset: number; data: number[] } {
  if (!/^:[\da-f]+$/i.test(token[0]) || token[0].length % 2 === 0) {
    refuse(token, 'Expected a record of Intel HEX: ":" and pairs of hexadecimal digits');
  }
  const all = token[0].slice(1).match(/../g)!.map((pair) => parseInt(pair, 16));
  const [length, high, low, type] = all;
  if (all.length !== length + FRAME_BYTES) {
    refuse(token, `This record should have ${counted(length, "byte")} of data`);
  }
  if (all.reduce((sum, byte) => sum + byte) % 256 !== 0) {
    refuse(token, "The checksum of this record is wrong");
  }
  return { type, offset: high << 8 | low, data: all.slice(4, -1) };
}

function pastTheEnd(address: number, size: string): string {
  return `The address ${address.toString(16)} (hexadecimal) is past the memory's ${size}`;
}

function refuse({ 0: text, index }: RegExpExecArray, message: string): never {
  throw new HexFileError(message, index, index + text.length);
}

import { Buffer } from "node:buffer";

export const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, "utf16le");

export const WAYS_TO_SAVE: Record<string, (text: string) => Uint8Array> = {
  "UTF-8 with a byte-order mark": (text) => utf8(`\ufeff${text}`),
  "byte-order marks in the middle": (text) => utf8(text.replaceAll("\n", "\n\ufeff")),
  "UTF-16LE with a byte-order mark": (text) => utf16(`\ufeff${text}`),
  "UTF-16LE": utf16,
  "UTF-16BE with a byte-order mark": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16BE": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "Windows-1252 joined to UTF-8": (text) =>
    Buffer.concat(
      text.split(/(?=\ntype gate)/).map((part, i) => Buffer.from(part, i ? "latin1" : "utf8")),
    ),
  "CRLF": (text) => utf8(text.replaceAll("\n", "\r\n")),
  "CR": (text) => utf8(text.replaceAll("\n", "\r")),
  "tabs": (text) => utf8(text.replace(/^(\w+) /gm, "$1\t")),
  "no-break spaces": (text) => utf8(text.replace(/^(\w+) /gm, "$1\u00a0")),
  "decomposed accents": (text) => utf8(text.normalize("NFD")),
  "no final newline": (text) => utf8(text.trimEnd()),
  "a trailing Ctrl-Z": (text) => utf8(`${text}\x1a`),
};

import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { diagnosticRecord, readNetlist } from "../../lib/mod.ts";
import { renderHtml, renderJs } from "../../render/mod.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { brief, fixture, printed, read } from "../support/netlists.ts";

const utf8 = (text: string) => Buffer.from(text);
const utf16 = (text: string) => Buffer.from(text, "utf16le");

const WAYS_TO_SAVE: Record<string, (text: string) => Uint8Array> = {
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

const CLEAN = fixture("every_statement.nl");

for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
  Deno.test(`saved with ${way}, a netlist gives the same outputs, lines and columns`, () => {
    const { netlist, diagnostics } = readNetlist([{ name: "a.nl", content: save(CLEAN) }]);
    equal(renderJs(netlist!), renderJs(read(CLEAN)));
    equal(renderHtml(netlist!), renderHtml(read(CLEAN)));
    equal(diagnostics.some((it) => it.code === "guessed-encoding"), way.startsWith("Windows"));

    const broken = readNetlist([{ name: "a.nl", content: save(`${CLEAN}wire größe:nope;\n`) }]);
    deepEqual(diagnosticRecord(broken.diagnostics.at(-1)!).range.start, { line: 41, column: 12 });
  });
}

Deno.test("composed and decomposed accents are one name", () => {
  deepEqual(read("wire caf\u00e9; alias wire x -> cafe\u0301;").wires[0].aliases, ["x"]);
});

Deno.test("Windows-1252's own letters are decoded, and the warning points at the first", () => {
  const content = Buffer.from('wire v;\r\nwire w "\x80\x93";', "latin1");
  const { netlist, diagnostics } = readNetlist([{ name: "a.nl", content }]);
  equal(netlist!.wires[1].description, "€“");
  match(printed(diagnostics), /^a\.nl:2:9: warning: .*Windows-1252/);
});

Deno.test("a binary file is one error, but a control character in a string is text", () => {
  for (const content of [gzipSync(CLEAN), new Uint8Array(100), utf8("\x7fELF\0\0\x01wire")]) {
    const { diagnostics } = readNetlist([{ name: "a.bin", content }]);
    deepEqual(brief(diagnostics), ["1 not-a-netlist"]);
    match(diagnostics[0].message, /binary/);
  }
  equal(
    readNetlist([{ name: "a.nl", content: utf8('wire w "a\0b";') }]).netlist!.wires[0].description,
    "a\0b",
  );
});

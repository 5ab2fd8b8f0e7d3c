import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { diagnosticRecord, readNetlist } from "../../lib/mod.ts";
import { renderHtml, renderJs } from "../../render/mod.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { utf8, WAYS_TO_SAVE } from "../support/encodings.ts";
import { brief, fixture, printed, read } from "../support/netlists.ts";

const CLEAN = fixture("every_statement.nl");

for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
  Deno.test(`saved with ${way}, a netlist gives the same outputs, lines and columns`, () => {
    const { netlist, diagnostics } = readNetlist([{ name: "a.nl", content: save(CLEAN) }]);
    equal(renderJs(netlist!), renderJs(read(CLEAN)));
    equal(renderHtml(netlist!), renderHtml(read(CLEAN)));
    equal(diagnostics.some((it) => it.code === "guessed-encoding"), way.startsWith("Windows"));

    const broken = readNetlist([{ name: "a.nl", content: save(`${CLEAN}wire größe:nope;\n`) }]);
    deepEqual(diagnosticRecord(broken.diagnostics.at(-1)!).range.start, { line: 45, column: 12 });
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

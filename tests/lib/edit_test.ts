import { Buffer } from "node:buffer";
import { analyse, applyEdits, EditError, type Input } from "../../lib/mod.ts";
import { deepEqual, equal, throws } from "../support/assert.ts";
import { WAYS_TO_SAVE } from "../support/encodings.ts";
import { edited } from "../support/netlists.ts";

const TEXT = '# Größe, à côté\nsignal s "é";\ntype gate a; # naïve\nwire café:s "déjà";\nwire w;\n';

const file = (content: Input["content"]) => [{ name: "a.nl", content }];

/** The content after each first `old` is replaced by the text that follows it in the list. */
function replaced(content: Input["content"], ...pairs: string[]) {
  const { inputs, files: [{ source }] } = analyse(file(content));
  const edits = pairs.flatMap((old, i) => {
    const start = source.text.indexOf(old);
    return i % 2 ? [] : { span: { source, start, end: start + old.length }, text: pairs[i + 1] };
  });
  const result = applyEdits(inputs, edits)[0].content;
  return typeof result === "string" ? result : Buffer.from(result);
}

for (const [way, save] of Object.entries(WAYS_TO_SAVE)) {
  Deno.test(`saved with ${way}, a file changes only where it is edited`, () => {
    const pairs = ["café", "thé", '"é"', '"ü" "x"', "Größe", "", "w;", "~w;"];
    deepEqual(replaced(save(TEXT), ...pairs), save(edited(TEXT, ...pairs)));
  });
}

Deno.test("a new line ends as the line that it is put in", () => {
  equal(
    replaced("wire a;\nwire b;\r\nwire c;\r", "a;", "a;\n#1", "b;", "b;\n#2", "c;", "c;\n#3"),
    "wire a;\n#1\nwire b;\r\n#2\r\nwire c;\r#3\r",
  );
});

Deno.test("a letter that the file's encoding lacks is refused, with its place", () => {
  const save = WAYS_TO_SAVE["Windows-1252"];
  throws(() => replaced(save(TEXT), "café", "時"), /^EditError: a\.nl:4:6: .* has no "時"/);
  deepEqual(replaced(save(TEXT), "déjà", "€"), save(edited(TEXT, "déjà", "\x80")));
});

Deno.test("an edit that would change how the file is decoded is refused", () => {
  const content = Buffer.from('wire w "é";', "latin1");
  throws(() => replaced(content, "é", "Ã©"), /would be misread/);
});

Deno.test("edits that overlap, or that come from another reading, are refused", () => {
  throws(() => replaced(TEXT, "café", "x", "fé:s", "y"), /Two edits change the same text/);
  const { span } = analyse(file("wire w;")).netlist!.wires[0];
  throws(() => applyEdits(file(" wire w;"), [{ span, text: "v" }]), /changed since it was read/);
  throws(() => applyEdits([], [{ span, text: "v" }]), EditError);
  throws(() => applyEdits(file("wire w;"), [{ span: { ...span, end: 99 }, text: "" }]), /within/);
});

import { highlightsOf } from "../../lib/editor/highlighting.ts";
import { hoverText } from "../../lib/editor/hover.ts";
import { outlineOf, summaryOf } from "../../lib/editor/outline.ts";
import {
  analyse,
  applyRenames,
  diffNetlists,
  explain,
  formatDiff,
  formatExplanation,
  lint,
  readNetlist,
} from "../../lib/mod.ts";
import { textIn } from "../../lib/source/source.ts";
import { renderHtml } from "../../render/mod.ts";
import { symbolOf } from "../../render/schematic/symbols.ts";
import { deepEqual, equal, match, throws } from "../support/assert.ts";
import { brief, fixture, printed, read } from "../support/netlists.ts";

const CHIP = fixture("memories.nl");
const TYPES = "type t a b y:out z:tri io:inout lo:out0 x:nc; type s a b y:out;";

/** Each has no mistake, or one with what its error must say. */
const STATEMENTS = {
  "memory t s: read y, address a b, write a if b;": undefined,
  "memory t: read q, address h; logic t: h = a & b, io = q if a;": undefined,
  "memory t: read if, address a, write if if if;": undefined,
  "memory:debug ghost: read q, address nobody;": undefined,
  "logic t: z = 1 weak, z = a if b, io = a if b weak, lo = 0 weak;": undefined,
  "logic t: weak = a, z = weak if weak weak;": undefined,
  "logic t: lo = !lo on a, lo = 0 weak;": undefined,
  "memory t read q, address a;": /Expected ":" before "READ"/,
  "memory t: read q address a;": /Expected "," before "ADDRESS"/,
  "memory t: read q, address a write a if b;": /Expected "," before "WRITE"/,
  "memory t: read q, address a\nwire w;": /Expected ";" before "WIRE"/,
  "memory t: read q, address a\nlogic t: y = q;": /Missing ";"/,
  "memory t: read q, adress a; logic t: y = q;": /Did you mean "address"/,
  "memory t: address a, read q; logic t: y = q;": /Expected "READ"[^]*The form is/,
  "memory t: read q;": /Expected "," and "ADDRESS"/,
  "memory t: read q, address a, write a;": /one name that enables writing/,
  "memory t: read q, address a, write a if !b;": /LOGIC/,
  "memory t: read q, address a, write a if a & b;": /LOGIC/,
  "memory 1: read q, address a; logic t: y = q;": /Expected a type/,
  "memory tt: read q, address a; logic t: y = q;": /Unknown type "tt"/,
  "memory t: read q, address h; logic tt: h = a;": /Unknown type "tt"/,
  "memory t s: read y, address c;": /no input or rule called "c"/,
  "memory t: read q q, address a;": /"q" is read twice/,
  "memory t: read a, address b;": /"a" is "in"/,
  "memory t: read x, address b;": /"x" is "nc"/,
  "memory t: read io, address b;": /such as "io = word IF enable"/,
  "memory t: read y, address a; logic t: y = b;": /bit of a memory, and has a rule/,
  "memory t t: read y, address a;": /already has a memory/,
  [`memory t: read y, address${" a".repeat(25)};`]: /25 bits: the limit is 24/,
  "logic t s: y = 1 weak;": /It is an "out"/,
  "logic t: h = 1 weak;": /It is no port/,
  "logic t: z = a on b weak;": /keeps a value/,
  "logic t: lo = 1 weak;": /never pulls high/,
  "logic t: z = 1 weak, z = 0 weak;": /can never apply/,
  "logic t: z = 1 waek;": /Did you mean "weak"/,
  "logic t: z = 1 weak if a;": /The form is/,
};

for (const [text, says] of Object.entries(STATEMENTS)) {
  Deno.test(`${JSON.stringify(text.slice(0, 60))} gives ${says ? "one" : "no"} error`, () => {
    const { diagnostics } = readNetlist(`${TYPES}\n${text}`);
    equal(diagnostics.length, says ? 1 : 0, printed(diagnostics));
    if (says) match(printed(diagnostics), says);
  });
}

Deno.test("the words of MEMORY and WEAK are ordinary names, also at the start of a line", () => {
  for (const word of ["memory", "MEMORY", "weak", "read", "address", "write"]) {
    const { netlist, diagnostics } = readNetlist(
      `type\n${word}\n${word} y:out;\ncell\n${word}:\n${word};\nwire\n${word}\n${word}.y ->\n` +
        `${word}.${word};\nalias wire\nold ->\n${word};\nlogic\n${word}: y =\n${word} if\n${word};`,
    );
    deepEqual(brief([...diagnostics, ...lint(netlist!).diagnostics]), [], word);
  }
});

Deno.test("a pull-up and a precharged node are no contention, unless both sides are on at once", () => {
  const findings = (text: string) => lint(read(text)).diagnostics.map((it) => it.code);
  deepEqual(findings(CHIP), []);
  deepEqual(findings(CHIP.replace("y = !(a & b)", "y = a")), ["bus-conflict"]);
});

Deno.test("a formula stops at a memory and at a weak driver, and says what they are", () => {
  const { cells, wires } = read(CHIP);
  const lines = (name: string) =>
    formatExplanation(explain([...cells, ...wires].find((it) => it.name === name)!)).trimEnd()
      .split("\n");
  deepEqual(lines("~{cs}"), [
    "~cs is r.q0, bit 0 of a ROM of 4 words of 2 bits, of type rom",
    "  address: a0, a1",
  ]);
  deepEqual(lines("m"), [
    "m has a RAM of 4 words of 1 bit, of type ram",
    "  read: m.word",
    "  address: a0, a1",
    "  write: data while we & !~cs",
    "m.d = m.word while oe & !we",
  ]);
  deepEqual(lines("data"), [
    "data is a bus with 2 drivers",
    "  m.d = m.word while oe & !we",
    "  up.y = 1, weakly",
  ]);
});

Deno.test("renames reach MEMORY, also past a syntax error", () => {
  const renamed = (content: string, from: string, to: string) =>
    applyRenames([{ name: "a.nl", content }], [
      { kind: "type", from: "t", to: "u" },
      { kind: "port", type: "t", from, to },
    ])[0].content;
  for (const clauses of ["read q, address a, write a if a", "read q address a, write a if a"]) {
    const chip = (t, a) => `type ${t} ${a}; memory ${t}: ${clauses.replace(/\ba\b/g, a)};`;
    equal(renamed(chip("t", "a"), "a", "b"), chip("u", "b"));
  }
  const chip = (t, q) =>
    `type ${t} a y:out; memory ${t}: read ${q}, address a; logic ${t}: y = ${q};`;
  equal(renamed(chip("t", "q"), "q", "word"), chip("u", "word"));
  throws(() => renamed(chip("t", "q"), "a", "q"), /taken/);
});

Deno.test("the editor tells a memory's names from its words, and describes it", () => {
  const content = "type t read q:out; memory t: read q, address read;";
  const analysis = analyse([{ name: "a.nl", content }]), [file] = analysis.files;
  equal(
    highlightsOf(file).slice(5).map(({ span, role }) => `${textIn(span)}:${role}`).join(" "),
    "memory:keyword t:type read:word q:port address:word read:port",
  );
  match(
    hoverText(analysis, analysis.symbols.at(file.source, 5)!, "http://localhost/")!,
    /A ROM of 2 words of 1 bit: `read q, address read`/,
  );
});

Deno.test("an editor's outline lists logic and memories, and WEAK is coloured by its place", () => {
  const [file] =
    analyse("type t weak y:tri; logic t: y = weak weak; memory t: read q, address weak;").files;
  equal(
    outlineOf(file).map(({ definition: it }) => `${it.name.text}:${summaryOf(it.statement) ?? ""}`)
      .join(" "),
    "t: t:logic t:memory",
  );
  equal(
    highlightsOf(file).filter(({ span }) => textIn(span) === "weak").map((it) => it.role).join(" "),
    "port port word port",
  );
});

Deno.test("the diff sees a memory and a weak rule change, but not a renamed port in them", () => {
  const diff = (text: string) => formatDiff(diffNetlists(read(CHIP), read(text)));
  match(diff(CHIP.replace("q1, address a0 a1", "q1, address a1 a0")), /memory[^]*address a1 a0/);
  match(diff(CHIP.replace("1 weak", "1")), /logic[^]*y = 1 weak/);
  equal(diff(CHIP.replaceAll("q1", "high")).includes("memory"), false);
});

Deno.test("the reference and a symbol give a memory's size, and a weak driver is no gate", () => {
  const netlist = read(`${CHIP} type keeper a y:tri; logic keeper: y = a weak;`);
  const symbol = (name: string) => {
    const type = netlist.types.find((it) => it.name === name)!;
    return symbolOf(type, type.ports);
  };
  match(renderHtml(netlist), /ROM of 4 words of 2 bits/);
  match(symbol("ram").ink, />RAM<.*>4<.*>×<.*>1</);
  equal(symbol("keeper").kind, "box");
  match(symbol("keeper").ink, /weak/);
});

Deno.test("one cell may pull a wire both ways only if its logic says when", () => {
  const codes = (text) =>
    readNetlist(`type t a lo:out0 hi:out1; cell u:t; cell v:t; ${text}`)
      .diagnostics.filter((it) => it.severity === "error").map((it) => it.code);
  deepEqual(codes("wire w u.lo u.hi;"), ["mixed-sources"]);
  deepEqual(codes("wire w u.lo u.hi; logic t: lo = a, hi = a;"), []);
  deepEqual(codes("wire w u.lo v.hi;"), []);
});

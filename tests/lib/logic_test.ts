import { hoverText } from "../../lib/editor/hover.ts";
import {
  analyse,
  applyRenames,
  explain,
  formatExplanation,
  lint,
  readNetlist,
} from "../../lib/mod.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";
import { MISTAKES } from "../support/mistakes.ts";
import { brief, DEMO_FILES, DEMO_TEXT, named, printed, read } from "../support/netlists.ts";
import { nlconv, testWith, YOSYS } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { checkFormulas } from "../tools/formulas.ts";

const TYPE = "type t a b if on y:out z:tri x:nc;";

const STATEMENTS = {
  "logic t: y = if if on, z = on on if;": [],
  "logic t: y = !y if a;": [],
  "logic:debug ghost: y = nobody;": [],
  "logic t: y = a & b | !(a ^ 1) ? 0 : b;": [],
  "logic ghost: y = 0;": ["unknown-type"],
  "logic t: y = z;": ["unknown-name"],
  "logic t: x = 0;": ["rule-for-input"],
  "logic t t: y = 0;": ["duplicate-logic"],
  "logic t: y = a, y = b;": ["unreachable-rule"],
  "logic t: y = a on b, y = 0 if a;": ["unreachable-rule"],
  "logic t: y = 0 if a & !a;": ["unreachable-rule"],
  "logic t: y = 0 if a, y = 1 if !a, y = b;": ["unreachable-rule"],
  "logic t: z = z if a;": ["logic-loop"],
  "logic t: y = a && b;": ["unexpected-token"],
  "logic t: y = ~(a);": ["unexpected-token"],
  "logic t: y = 2;": ["unexpected-token"],
  "logic t: y = (a;": ["unexpected-token"],
  "logic t y = a;": ["unexpected-token"],
  "logic t: y = a z = b;": ["unexpected-token"],
  "logic t: y = a\nwire w;": ["missing-semicolon"],
  "logic t: y = a; wire !w;": ["invalid-character"],
  [`logic t: y = ${"(".repeat(5000)}a;`]: ["limit-exceeded"],
  [`logic t: y = ${"!".repeat(5000)}a;`]: ["limit-exceeded"],
  [`logic t: y = ${"a ? b : ".repeat(200)}a;`]: ["limit-exceeded"],
  [`logic t: y = ${"a & ".repeat(10_000)}a;`]: ["limit-exceeded"],
};

for (const [text, codes] of Object.entries(STATEMENTS)) {
  Deno.test(`${text.slice(0, 50)} gives ${codes[0] ?? "no error"}`, () => {
    const { diagnostics } = readNetlist(`${TYPE}\n${text}`);
    deepEqual(diagnostics.map((it) => it.code), codes, printed(diagnostics));
  });
}

const GATES = `type inv a y:out; type nand a b y:out; type xor a b y:out; type mux a b s y:out;
  type blob a y:out; type src a:out b:out c:out; type buf a y:out; type tri a b y:tri;
  type ff a b q:out ~q:out; type latch a b y:out; type itri a b y:tri;
  logic latch: y = a if b; logic itri: y = !a if b;
  logic inv: y = !a; logic nand: y = !(a & b); logic xor: y = a ^ b; logic buf: y = a;
  logic mux: h = s ? a : b, y = !h; logic tri: y = a if b; logic ff: q = a on b, ~q = !q;`;

/** From lines such as `w = nand a b`. The wires `a`, `b` and `c` come from outside. */
function circuit(lines: string[]) {
  const sources = new Map(["a", "b", "c"].map((it) => [it, [`src.${it}`]]));
  const drains = new Map<string, string[]>();
  const cells = lines.map((line, i) => {
    const [wire, , type, ...inputs] = line.split(" ");
    sources.set(wire, [...sources.get(wire) ?? [], `u${i}.${type === "ff" ? "q" : "y"}`]);
    inputs.forEach((it, n) => drains.set(it, [...drains.get(it) ?? [], `u${i}.${"abs"[n]}`]));
    return `cell u${i}:${type};`;
  });
  const wires = Array.from(
    sources,
    ([name, pins]) =>
      `wire ${name} unchecked ${pins.join(" ")} -> ${drains.get(name)?.join(" ") ?? ""};`,
  );
  return read([GATES, "cell src:src;", ...cells, ...wires].join("\n"));
}

const explained = (lines: string, depth?: number) =>
  formatExplanation(explain(named(circuit(lines.split("; ")).wires, "w"), { depth })).trimEnd();

const FORMULAS = {
  "m = nand a b; n = nand a c; w = nand m n": "w = a & b | a & c",
  "m = inv a; n = inv m; w = nand n b": "w = !(a & b)",
  "m = inv a; w = xor m b": "w = !(a ^ b)",
  "m = nand a b; n = inv m; w = xor n c": "w = (a & b) ^ c",
  "m = xor a b; n = inv m; w = nand n c": "w = (a ^ b) | !c",
  "m = inv a; w = nand a m": "w = 1",
  "w = mux a b c": "w = c ? !a : !b",
  "w = inv a; w = inv a": "w = !a\na is src.a, an output of type src, which has no logic",
  "m = blob a; w = nand m b": "w = !(m & b)",
  "m = nand w b; w = nand m a": "w = w & b | !a",
  "m = inv a; w = ff m b":
    "w is u1.q, a flip-flop of type ff\n  clock: rising edge of b\n  data: !a",
  "m = inv c; w = tri a c; w = tri b m":
    "w is a bus with 2 drivers\n  u1.y = a while c\n  u2.y = b while !c",
};

for (const [lines, wanted] of Object.entries(FORMULAS)) {
  Deno.test(`the formula of ${lines}`, () => equal(explained(lines), wanted));
}

Deno.test("the depth counts cells", () => {
  const lines = "k = inv a; m = nand k b; w = nand m c";
  deepEqual([1, 2, 3].map((depth) => explained(lines, depth)), [
    "w = !(m & c)",
    "w = k & b | !c",
    "w = !a & b | !c",
  ]);
});

Deno.test("a formula that would double at each of many levels names wires instead", () => {
  const lines = ["n0 = inv a", "m0 = inv b"];
  for (let i = 1; i <= 5000; i++) {
    lines.push(`n${i} = mux n${i - 1} m${i - 1} c`, `m${i} = xor n${i - 1} m${i - 1}`);
  }
  const netlist = circuit([...lines, "w = inv n5000", "~w = buf n5000"]);
  const text = formatExplanation(explain(named(netlist.wires, "w")));
  match(text, /^where$/m);
  ok(text.split("\n").every((line) => line.length < 200) && text.length < 200 * lines.length);
  deepEqual(lint(netlist).diagnostics, []);
});

testWith(
  [YOSYS],
  "Yosys finds the formulas of random gates right, and a spoilt one wrong",
  async () => {
    const random = new Random(3), wires = ["a", "b", "c"];
    const lines = Array.from({ length: 300 }, (_, i) => {
      const type = random.pick(["inv", "nand", "nand", "xor", "mux", "ff", "blob"]);
      const inputs = Array.from(
        { length: { inv: 1, blob: 1, mux: 3 }[type] ?? 2 },
        () => random.pick(wires.slice(-20)),
      );
      return `${wires[wires.push(`w${i}`) - 1]} = ${type} ${inputs.join(" ")}`;
    });
    const netlist = circuit(lines), { formulas, ...result } = await checkFormulas(netlist, 150);
    deepEqual(result, { wires: 150, isProved: true });
    ok(formulas > 150);
    equal((await checkFormulas(netlist, 150, (it) => it.replace("&", "|"))).isProved, false);
  },
);

const FINDINGS = {
  "x = nand a b; ~x = nand b a": ["same-signal"],
  "x = nand a b; ~x = inv x": [],
  "x = blob a; ~x = blob a": [],
  "w = tri a c; w = tri b c": ["bus-conflict"],
  "w = tri a c; w = tri a c": [],
  "m = inv c; w = tri a c; w = tri b m": [],
  "m = blob c; w = tri a c; w = tri b m": [],
  "m = blob a; w = tri a c; w = tri m c": [],
  "m = blob a; n = blob a; w = tri m c; w = tri n c": [],
  "m = ff a b; n = ff a b; w = tri m c; w = tri n c": [],
  "m = ff a b; n = ff c b; w = tri m c; w = tri n c": ["bus-conflict"],
  "m = xor c c; w = tri a m; w = tri b m": [],
  "w = inv a; w = buf a": ["outputs-differ"],
  "w = nand a b; w = xor a b": ["outputs-differ"],
  "m = inv a; w = inv m; w = buf a": [],
  "w = inv a; w = blob a": [],

  "w = latch a b; w = latch a c; x = latch a b; x = latch a c": ["out-as-tri"],
  "w = tri a b; w = latch a c": ["out-as-tri"],
  "w = latch a b; w = latch a b": [],
  "w = latch a b": [],

  "m = inv c; d[0] = tri a c; d[1] = tri b c; d[2] = tri a m": ["odd-bit"],
  "m = inv c; ~d9 = tri a c; ~d10 = tri b c; ~d11 = tri a m": ["odd-bit"],
  "m = inv c; d[0] = tri a c; d[1] = tri b c; e[2] = tri a m": [],
  "m = inv c; d[0] = tri a c; d[1] = tri a m": [],
  "m = inv c; d[0] = tri a c; d[1] = tri b c; d[1] = tri a m": [],
  "s[0] = blob a; s[1] = blob b; d[0] = tri s[0] c; d[1] = tri s[1] c; d[2] = itri s[1] c": [
    "odd-bit",
  ],
  "s[0] = blob a; t[1] = blob b; d[0] = tri s[0] c; d[1] = tri s[0] c; d[2] = itri t[1] c": [],
};

for (const [lines, codes] of Object.entries(FINDINGS)) {
  Deno.test(`the lint finds ${codes[0] ?? "nothing"} in ${lines}`, () => {
    deepEqual(lint(circuit(lines.split("; "))).diagnostics.map((it) => it.code), codes);
  });
}

Deno.test("an out that should be tri is told once, by the lint or the cell library alone", async () => {
  const [stdin] = MISTAKES["out-as-tri"];
  const told = async (...flags) =>
    (await nlconv(flags, { stdin })).stderr.split("[out-as-tri]").length - 1;
  const jobs = [["--strict"], ["--sv"], ["--sv-cells"], ["--lint", "--sv-cells"]];
  deepEqual(await Promise.all(jobs.map((flags) => told(...flags))), [0, 0, 1, 1]);
  match(
    (await nlconv(["--lint"], { stdin })).stderr,
    /The netlist may have mistakes: .*; 1 warning/,
  );

  const [{ edits: [{ span, text }] }] = lint(read(stdin)).diagnostics[0].fixes;
  const mended = stdin.slice(0, span.start) + text + stdin.slice(span.end);
  match(mended, /type t en y:tri;/);
  deepEqual(lint(read(mended)).diagnostics, []);
});

Deno.test("inputs x and ~x on one wire are a finding, but not on a spare cell", () => {
  const text = "type t e ~e y:out; logic t: y = e; cell c:t;\nwire w c.y -> c.e c.~e;";
  deepEqual(brief(lint(read(text)).diagnostics), ["2 same-signal"]);
  deepEqual(lint(read(text.replace("c:t", "c:t spare"))).diagnostics, []);
});

Deno.test("renames reach the rules and the helpers, and keep them apart", () => {
  const content = "type s a y:out; type t a y:out; logic s t: h = !a, y = h on a;";
  const rename = (...renames) => applyRenames([{ name: "a.nl", content }], renames)[0].content;
  const inBoth = (from, to) => ["s", "t"].map((type) => ({ kind: "port", type, from, to }));
  match(
    rename(...inBoth("a", "~b"), { kind: "type", from: "t", to: "u" }),
    /s u: h = !~b, y = h on ~b;/,
  );
  match(rename(...inBoth("h", "k")), /k = !a, y = k on/);
  throws(() => rename(inBoth("a", "b")[0]), /same new name in each/);
  throws(() => rename(...inBoth("y", "h")), /taken/);
});

Deno.test("a hover has the formula, with links", () => {
  const analysis = analyse(DEMO_TEXT), [wire] = analysis.symbols.lookUp("wire", "next[0]");
  match(hoverText(analysis, wire, "http://map/")!, /= \[`en`\]\(http:\/\/map\/\?view=w:en\) \^/);
});

Deno.test("--explain prints, takes aliases, and suggests a name", async () => {
  const { stdout, stderr } = await nlconv([
    "--explain",
    "c:lsb",
    "--explain",
    "w:c[2]",
    ...DEMO_FILES,
  ]);
  match(
    stdout,
    /^ff0.q, on count\[0\], is a flip-flop.*\n +reset: !~rst\n +clock: rising edge of clk\n/,
  );
  match(stdout, /\n\nc\[2\] = count\[1\] & count\[0\] & en\n$/);
  equal(stderr, "");
  const wrong = await nlconv(["--explain", "w:phy", ...DEMO_FILES]);
  deepEqual([wrong.code, wrong.stderr], [
    2,
    'nlconv: --explain: Unknown wire "phy". Did you mean "phi"?\n',
  ]);
});

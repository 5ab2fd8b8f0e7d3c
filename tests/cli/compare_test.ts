import { compareNetlists, readNetlist } from "../../lib/mod.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";
import { DEMO_TEXT, edited, ROOT } from "../support/netlists.ts";
import { exists, NLCONV, nlconv, scratch, succeed } from "../support/programs.ts";

const COMPUTER = `${ROOT}fixtures/computer`;
const MISWIRED = edited(
  DEMO_TEXT,
  "cy0.y -> sum1.a",
  "cy0.y ->",
  "sum0.a cy0.b",
  "sum0.a cy0.b sum1.a",
);

const CHAIN = `type inv in y:out; type dff d clk ~r q:out ~q:out; type src ck:out rs:out;
cell gen:src; cell flop:dff; cell back:inv; cell last:inv;
wire clock gen.ck -> flop.clk; wire ~reset gen.rs -> flop.~r;
wire count flop.q -> back.in; wire next back.y -> flop.d; wire ~count flop.~q -> last.in;
alias cell bit0 -> flop;`;
const CHAIN_LOGIC = "logic inv: y = !in; logic dff: q = 0 if !~r, q = d on clk, ~q = !q;";
/** The same circuit, as an import has it. */
const TRACED = `type n a x:out; type f d ck nr q:out nq:out; type s o1:out o2:out;
cell g1:s; cell g2:f; cell g3:n; cell g4:n;
wire w1 g1.o1 -> g2.ck; wire w2 g1.o2 -> g2.nr;
wire w3 g2.q -> g3.a; wire w4 g3.x -> g2.d; wire w5 g2.nq -> g4.a;`;
/** Nothing tells its two arms apart. */
const fork = (p: string) =>
  `type src y:out; type inv a y:out; type end a;
cell ${p}0:src; cell ${p}1:inv; cell ${p}2:inv; cell ${p}3:end; cell ${p}4:end;
wire ${p}w0 ${p}0.y -> ${p}1.a ${p}2.a; wire ${p}w1 ${p}1.y -> ${p}3.a; wire ${p}w2 ${p}2.y -> ${p}4.a;`;

const compare = (args: string, folder?: { cwd: string }) =>
  nlconv(["compare", ...args.split(" ")], folder);
const recordsOf = ({ stdout }: { stdout: string }, kind: string) =>
  stdout.trim().split("\n").map((it) => JSON.parse(it)).filter((it) => it.kind === kind);
const pairsOf = (result: { stdout: string }) =>
  Object.fromEntries(recordsOf(result, "pair").map(({ a, b }) => [a, b]));
const lineOf = (text: string, part: string) => text.split(part)[0].split("\n").length;

Deno.test("a misplaced pin is one disagreement, with both sides' lines and links", async () => {
  const b = `${MISWIRED}\ndefine map-url "https://example.org/map/";`;
  using folder = scratch({ "a.nl": DEMO_TEXT, "b.nl": b });
  const [text, json] = [
    await compare("a.nl b.nl", folder),
    await nlconv("--compare a.nl b.nl --format json --strict".split(" "), folder),
  ];
  deepEqual([text.code, json.code], [0, 1]);
  const [found, ...rest] = recordsOf(json, "disagreement");
  deepEqual([found.a, found.b, found.pins.b, rest], [["sum1"], ["sum1"], ["sum1.a"], []]);
  const lines = [
    `1. ${found.message}`,
    `A: sum1.a at a.nl:${lineOf(DEMO_TEXT, "cy0.y -> sum1.a")} http://127.0.0.1:8080/?view=c:sum1`,
    `B: sum1.a at b.nl:${lineOf(b, "cy0.b sum1.a")} https://example.org/map/?view=c:sum1`,
    "\n1 disagreement.",
  ];
  for (const line of lines) ok(text.stdout.includes(line), `${line}\n${text.stdout}`);
});

Deno.test("cells are paired without their names, and the dictionary is there on request", async () => {
  using folder = scratch({ "a.nl": TRACED, "b.nl": CHAIN });
  const json = await compare("a.nl b.nl --format json --strict", folder);
  deepEqual([json.code, pairsOf(json)], [0, { g1: "gen", g2: "flop", g3: "back", g4: "last" }]);
  const [plain, full] = [
    await compare("a.nl b.nl", folder),
    await compare("a.nl b.nl --dictionary", folder),
  ];
  match(plain.stdout, /4 of A's 4 cells with 4 of B's 4 cells, by their wiring\.\n.*agree/);
  ok(!plain.stdout.includes("Dictionary"));
  match(full.stdout, /n = inv: a=in, x=y\n/);
});

Deno.test("a side may be several files, a pattern, a folder, or a chip with modules", async () => {
  const [first, ...rest] = CHAIN.split("\n");
  using folder = scratch({ "a.nl": TRACED, "b/1.nl": first, "b/2.nl": rest.join("\n") });
  for (const args of ["a.nl b", "a.nl b/*.nl", "a.nl --other b/1.nl --other b/2.nl"]) {
    equal(pairsOf(await compare(`${args} --format json`, folder)).g2, "flop");
  }
  const result = await compare(`${COMPUTER} ${COMPUTER}/cpu.nlconv.json --format json`);
  equal(pairsOf(result)["cpu/carry"], "carry");
  ok(recordsOf(result, "only").every(({ side, a, b }) => side === "a" && a[0] && !b[0]));
});

Deno.test("long lists are cut short and counted", async () => {
  const extras = Array.from({ length: 12 }, (_, i) => `type t${i} a y:out; cell x${i}:t${i};`);
  let count = 0;
  const b = DEMO_TEXT.replace(/^wire[^;]*?->/gm, (it) => count < 12 ? `${it} x${count++}.a` : it);
  using folder = scratch({ "a.nl": DEMO_TEXT, "b.nl": b + extras.join("\n") });
  const [cut, all] = [
    await compare("a.nl b.nl", folder),
    await compare("a.nl b.nl --list-all", folder),
  ];
  deepEqual([cut, all].map(({ stdout }) => stdout.match(/Only B has/g)?.length), [10, 12]);
  match(cut.stdout, /and 2 more groups \(--list-all/);
});

Deno.test("unrelated chips are said to be so, and nothing is adopted from one", async () => {
  using folder = scratch({ "a.nl": DEMO_TEXT });
  const { code, stdout } = await compare(`a.nl ${COMPUTER}`, folder);
  deepEqual([code, /A and B are unrelated/.test(stdout)], [0, true]);
  equal((await compare(`a.nl ${COMPUTER} --strict`, folder)).code, 1);
  const adopted = await compare(`a.nl ${COMPUTER} --adopt new.nl`, folder);
  deepEqual([adopted.code, exists(folder.path("new.nl"))], [1, false]);
});

Deno.test("a choice is told with the flag that settles it, either way", async () => {
  using folder = scratch({ "a.nl": fork("a"), "b.nl": fork("b") });
  const [, flag] = /^ +(--same \S+)$/m.exec((await compare("a.nl b.nl", folder)).stdout)!;
  const confirmed = await compare(`a.nl b.nl --format json ${flag.replaceAll("'", "")}`, folder);
  deepEqual(recordsOf(confirmed, "choice"), []);
  for (const [same, end] of [["a1=b1", "b3"], ["c:a1=b2", "b4"], ["aw1=w:bw2", "b4"]]) {
    equal(pairsOf(await compare(`a.nl b.nl --format json --same ${same}`, folder)).a3, end);
  }
});

Deno.test("a wrong command line, or a side with errors, is refused with the cause", async () => {
  using folder = scratch({ "a.nl": DEMO_TEXT, "bad.nl": "cell u:nothing;" });
  const cases: [string, number, RegExp][] = [
    ["a.nl", 2, /Name two netlists/],
    ["a.nl a.nl a.nl", 2, /among 3 inputs.*--other/],
    ["- -", 2, /Only one of A and B/],
    ["a.nl gone.nl", 1, /Cannot read "gone.nl": no such file/],
    ["a.nl bad.nl", 1, /bad.nl:1:8: error[^]*since B \(bad.nl\) has errors/],
    ["a.nl a.nl --format xml", 2, /"text" or "json"/],
    ["a.nl a.nl --same ff0", 2, /--same takes a name in A and a name in B/],
    ["a.nl a.nl --same ff0=summ0", 2, /In B: Unknown cell "summ0". Did you mean "sum0"/],
    ["a.nl a.nl --same clk_inn=phi", 2, /In A: Unknown wire "clk_inn". Did you mean "clk_in"/],
    ["a.nl a.nl --same ff0=phi", 2, /is a cell, but B's "phi" is a wire/],
    ["a.nl a.nl --same c:ff0=w:phi", 2, /is a cell, but B's "w:phi" is a wire/],
    ["a.nl a.nl --same ff0=ff0 --same lsb=ff1", 2, /A's "ff0" is already paired with "ff0"/],
    ["a.nl a.nl --same port=ff0", 2, /"port" is a port cell/],
    [`a.nl ${COMPUTER} --same ff0=cpu`, 2, /"cpu" holds a module/],
    [`a.nl ${COMPUTER} --same c:ff0=carry`, 2, /Did you mean "cpu\/carry"/],
    ["--adopt a.nl a.nl", 2, /--adopt has taken "a.nl" as its file/],
    ["- a.nl --adopt", 2, /cannot read standard input/],
  ];
  for (const [args, status, message] of cases) {
    const { code, stdout, stderr } = await compare(args, folder);
    match(stderr, message);
    deepEqual([args, code, stdout], [args, status, ""]);
  }
});

Deno.test("the library gives the same records, and refuses a name that is unknown", async () => {
  using folder = scratch({ "a.nl": TRACED, "b.nl": CHAIN });
  const [a, b] = [TRACED, CHAIN].map((text) => readNetlist(text).netlist!);
  const { stdout } = await compare("a.nl b.nl --format json --same g2=bit0", folder);
  const records = compareNetlists(a, b, { same: [{ a: "g2", b: "bit0" }] });
  equal(records.map((it) => `${JSON.stringify(it)}\n`).join(""), stdout);
  throws(() => compareNetlists(a, b, { same: [{ a: "g2", b: "flip" }] }), /Did you mean "flop"/);
});

Deno.test("--adopt gives a folder formulas under the other side's names, and only once", async () => {
  using folder = scratch({ "a/traced.nl": TRACED, "b.nl": CHAIN + CHAIN_LOGIC });
  const { stderr } = await compare("a b.nl --adopt", folder);
  match(stderr, /5 names for cells, 5 names for wires and logic for 2 types\.\nA reads it/);
  const text = folder.read("a/zz-adopted.nl");
  match(text, /logic f: q = 0 if !nr, q = d on ck, nq = !q;/);
  match(await succeed([...NLCONV, "explain", "c:bit0", "a"], folder), /reset: !w2\n/);

  const again = await compare("a b.nl --adopt", folder);
  match(again.stderr, /"a\/zz-adopted.nl" exists already/);
  deepEqual([again.code, folder.read("a/zz-adopted.nl")], [1, text]);
  match((await compare("a b.nl --adopt more.nl", folder)).stderr, /10 names.*already[^]*nothing/);
  ok(!exists(folder.path("more.nl")));
});

Deno.test("--adopt leaves no file where it would break a side", async () => {
  using folder = scratch({ "a/traced.nl": TRACED, "b/chain.nl": CHAIN });
  for (
    const [path, reason] of [["a/first.nl", /before the cells/], ["b/z.nl", /B would read it/]]
  ) {
    const { code, stderr } = await compare(`a b --adopt ${path}`, folder);
    match(stderr, reason as RegExp);
    deepEqual([code, exists(folder.path(`${path}`))], [1, false]);
  }
  match((await compare("a b --adopt names.nl", folder)).stderr, /nlconv serve a names.nl\n/);
});

Deno.test("--adopt leaves out names that clash, rest on a choice, or lie in a module", async () => {
  const clashing = TRACED.replaceAll("g4", "back");
  using folder = scratch({ "a.nl": clashing, "b.nl": CHAIN, "f.nl": fork("a"), "g.nl": fork("b") });
  match((await compare("a.nl b.nl --adopt 1.nl", folder)).stderr, /"back"\) that A uses for some/);
  deepEqual(folder.read("1.nl").match(/.*back.*/g), ["alias cell last -> back;"]);

  match((await compare("f.nl g.nl --adopt 2.nl", folder)).stderr, /6 names.*on a choice/);
  deepEqual(folder.read("2.nl").match(/(?<=-> )\w+/g), ["a0", "aw0"]);
  await compare("f.nl g.nl --adopt 3.nl --same a1=b2", folder);
  match(folder.read("3.nl"), /alias cell b4 -> a3;/);

  folder.write("top/nlconv.json", '{ "modules": { "core": "../a.nl" } }');
  folder.write("top/top.nl", "type core; cell u:core;");
  match((await compare("top b.nl --adopt", folder)).stderr, /10 names.*inside A's modules/);
  await compare("b.nl top --adopt 4.nl", folder);
  match(folder.read("4.nl"), /alias cell g2 -> flop;/);
});

Deno.test("--adopt gives no logic to a type whose few cells are of several kinds in B", async () => {
  const a = edited(DEMO_TEXT, "cell cy0:and2", "cell cy0:xor2").replace(/^logic .*/gm, "");
  using folder = scratch({ "a.nl": a, "b.nl": DEMO_TEXT });
  const { stderr } = await compare("a.nl b.nl --adopt new.nl", folder);
  match(stderr, /"xor2" gets no logic from "xor2": B has another type for 1 of its 5 cells/);
  deepEqual(folder.read("new.nl").match(/^logic (and2|xor2)/gm), ["logic and2"]);
});

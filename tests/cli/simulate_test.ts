// `nlconv simulate`, and the library's way into the same projects.

import { SimulationError } from "../../lib/mod.ts";
import { openChip, openSimulation, ProjectError } from "../../lib/workspace/mod.ts";
import { deepEqual, equal, match, ok, rejects } from "../support/assert.ts";
import { COMPUTER, SHOWN } from "../support/computer.ts";
import { ROOT } from "../support/netlists.ts";
import {
  findProgram,
  NLCONV,
  nlconv,
  scratch,
  start,
  succeed,
  testWith,
  until,
} from "../support/programs.ts";
import { readWaveform } from "../support/waveforms.ts";

const DEMO = `${ROOT}fixtures/demo`;
const simulate = (path: string, flags: string, options?) =>
  nlconv(["simulate", path, ...flags.split(" ")], options);
const rowsOf = (table: string) => table.trimEnd().split("\n").map((it) => it.split("\t"));

Deno.test("the demo runs with only --edges, and prints its ports", async () => {
  const { code, stdout, stderr } = await simulate(DEMO, "--edges 8");
  deepEqual([code, stdout, stderr], [0, "clk=0\n~rst=1\nen=1\nup=1\ndown=0\nq=3\ncarry=0\n", ""]);
});

Deno.test("a table has a row only where something changed", async () => {
  const { stdout } = await simulate(COMPUTER, "--edges 80 --watch out --watch ou* --table");
  const [head, ...rows] = rowsOf(stdout);
  deepEqual(head, ["edge", "out"]);
  deepEqual(rows.map(([, value]) => parseInt(value, 16)), [0, ...new Set(SHOWN)]);
});

Deno.test("--until needs all of its values, and fails if --edges comes first", async () => {
  const met = await simulate(DEMO, "--until q=5,clk=0 --edges 12");
  deepEqual([met.code, met.stderr], [0, "nlconv: --until holds at edge 12.\n"]);
  const missed = await simulate(DEMO, "--until q=5 --until clk=0 --edges 11 --table");
  deepEqual([missed.code, missed.stderr], [1, "nlconv: --until does not hold by edge 11\n"]);
  equal(rowsOf(missed.stdout).at(-1)![0], "11");
});

/** Two cells hold a module with a memory, which its own project loads. */
const roms = (simulation: object = {}) =>
  scratch({
    "nlconv.json": JSON.stringify({ modules: { box: "box" }, simulation }),
    "top.nl": `type pins a:out x y; type box a q:out; cell port:pins; cell b1:box; cell b2:box;
      wire a port.a -> b1.a b2.a; wire x b1.q -> port.x; wire y b2.q -> port.y;`,
    "box/nlconv.json": '{ "simulation": { "clock": "a", "load": { "rom": "own.hex" } } }',
    "box/box.nl": `type pins a:out q; type rom a q:out; memory rom: read q, address a;
      cell port:pins; cell rom:rom; wire a port.a -> rom.a; wire q rom.q -> port.q;`,
    "box/own.hex": "1 0",
    "other.bin": new Uint8Array([0, 1]),
    "long.bin": new Uint8Array(3),
    "bad.hex": "0\n2",
  });

Deno.test("an outer project wins over a module, and flags over both", async () => {
  using folder = roms({ set: ["a=1@1"], load: { "b2/rom": "other.bin" }, watch: ["x", "y"] });
  const table = async (flags: string) =>
    rowsOf((await simulate(".", `--edges 2 ${flags}`, folder)).stdout).join(" ");
  equal(await table("--table"), "edge,x,y 0,1,0 1,0,1");
  equal(await table("--set a=0@2 --load b2/rom=box/own.hex --table"), "edge,x,y 0,1,1 1,0,0 2,1,1");
  equal(await table("--set a=0@1 --watch a --table"), "edge,a 0,0");
});

Deno.test("a wrong flag is named, and nothing is written or overwritten", async () => {
  using folder = roms({ clock: "a" });
  const before = folder.list();
  const cases: [string, number, RegExp][] = [
    ["--watch xx", 2, /--watch: Unknown wire "xx"/],
    ["--clock x", 2, /--clock: "x" is no input/],
    ["--set a=2@1", 2, /--set: The value 2 .* does not fit "a"/],
    ["--set a=on", 2, /--set: Expected a hexadecimal value/],
    ["--until b1/z=1", 2, /--until: Unknown wire "b1\/z"/],
    ["--load b1/ram=other.bin", 2, /--load: Unknown memory "b1\/ram". Did you mean "b1\/rom"/],
    ["--load b1/rom=long.bin", 1, /"long.bin". 3 bytes do not fit "b1\/rom", which holds 2/],
    ["--load b1/rom=bad.hex", 1, /bad.hex:2:1.*1 bit.*invalid-hex/],
    ["--vcd ./box/own.hex", 2, /would overwrite ".\/box\/own.hex", which fills a memory/],
    ["--vcd box/nlconv.json", 2, /would overwrite the project file/],
    ["--vcd box/box.nl", 2, /would overwrite the netlist/],
    ["--vcd run.tsv", 2, /both write/],
  ];
  for (const [flags, status, message] of cases) {
    const { code, stderr } = await simulate(".", `--edges 1 --table run.tsv ${flags}`, folder);
    match(stderr, message);
    equal(code, status, flags);
  }
  deepEqual([folder.list(), folder.read("box/own.hex")], [before, "1 0"]);
});

Deno.test("a run needs an end, and a clock unless inputs change", async () => {
  using folder = roms();
  match((await simulate(".", "--table", folder)).stderr, /give --edges N, or --until/);
  match((await simulate(".", "--edges 3", folder)).stderr, /There is no clock/);
  equal((await simulate(".", "--edges 0 --set a=1", folder)).stdout, "a=1\nx=0\ny=0\n");
  match((await simulate(".", "--until x=1,a=1 --set a=1@3", folder)).stderr, /not hold by edge 3/);
});

Deno.test("a mistake in the project's settings points at its place", async () => {
  const cases: [object, string, RegExp][] = [
    [{ clock: "clk" }, "clk", /Unknown wire/],
    [{ set: ["a=1", "x=1"] }, "x=1", /no input/],
    [{ set: ["a=1@1", "a=2@2"] }, "a=2@2", /does not fit/],
    [{ set: ["a"] }, "a", /Expected WIRE=VALUE/],
    [{ load: { b1: "other.bin" } }, "b1", /no memory/],
    [{ load: { "b1/rom": "long.bin" } }, "long.bin", /do not fit/],
    [{ load: { "b1/rom": "gone.bin" } }, "gone.bin", /no such file/],
  ];
  for (const [settings, text, message] of cases) {
    using folder = roms(settings);
    await rejects(openSimulation(folder.cwd), (error: ProjectError) => {
      const [{ span }] = error.diagnostics;
      equal(span.source.text.slice(span.start, span.end), text);
      return message.test(error.message);
    });
  }
  using folder = roms({ watch: ["z*"] });
  const { code, stderr } = await simulate(".", "--edges 0", folder);
  match(stderr, /^nlconv.json:1:\d+.*No wire matches "z\*"/);
  equal(code, 1);
});

Deno.test("the library opens a project, with options that win over it", async () => {
  using folder = roms({ set: ["a=0"] });
  const { top, modules } = await openChip(new URL(`file://${folder.cwd}`));
  deepEqual([Object.isFrozen(top), [...modules.keys()]], [true, ["box"]]);
  const load = { "b1/rom": new Uint8Array([1, 1]), "b2/rom": folder.path("other.bin") };
  const simulation = await openSimulation(folder.cwd, { set: { a: true }, load });
  deepEqual(["a", "x", "y"].map((it) => simulation.get(it)), [1, 1, 1]);
  await rejects(openSimulation(folder.cwd, { clock: "clk" }), SimulationError);
  await rejects(openChip(folder.path("gone")), ProjectError);
  folder.write("box/more.nl", "cell u:unknown;");
  await rejects(openChip(folder.cwd), /has errors\n.*more.nl:1:8.*unknown-type/);
});

Deno.test("conflicts and missing logic are told once, and an endless loop keeps the files", async () => {
  using folder = scratch({
    "chip.nl": `type pins clk:out go:out; type nand a b y:out; type t a y:tri; type blank y:out;
      logic nand: y = !(a & b); type n a y:tri; logic t: y = 1 if a; logic n: y = 0 if a;
      cell port:pins; cell g:nand; cell t:t; cell n:n; cell b:blank; wire none b.y;
      wire clk port.clk -> t.a n.a; wire bus t.y n.y; wire go port.go -> g.a; wire ring g.y -> g.b;`,
  });
  const flags = "--clock clk --set go=1@6 --edges 9 --table run.tsv --vcd run.vcd";
  const { code, stderr } = await simulate("chip.nl", flags, folder);
  const lines = stderr.split("\n").filter((it) => it.startsWith("nlconv:"));
  deepEqual([code, lines.length], [1, 3]);
  match(lines.join("\n"), /"blank".*\n.*"bus" disagree at edge 1:.*\n.*settles at edge 6: "ring"/);
  deepEqual(rowsOf(folder.read("run.tsv")).at(-1), ["5", "1", "0"]);
  equal(readWaveform(folder.read("run.vcd")).get("top/clk")!.at(-1), "5:1");
});

testWith([], "Ctrl-C leaves whole files that end at the same edge", async () => {
  using folder = scratch();
  const flags = "--until en=0 --watch clk --table run.tsv --vcd run.vcd".split(" ");
  const child = start([...NLCONV, "simulate", DEMO, ...flags], folder);
  // A file that only tests the folder's permissions comes and goes, but never has a second beside it.
  await until(() => folder.list().length === 2);
  child.kill("SIGINT");
  const { code, stderr } = await child.output();
  const edge = /after edge (.*)\./.exec(new TextDecoder().decode(stderr))![1].replaceAll(",", "");
  deepEqual([code, folder.list()], [130, ["run.tsv", "run.vcd"]]);
  ok(folder.read("run.tsv").endsWith(`\n${edge}\t${+edge % 2}\n`));
  ok(folder.read("run.vcd").endsWith(`\n#${edge}\n${+edge % 2}%\n`));
});

const GTKWAVE = ["vcd2fst", "fst2vcd"].map((it) => findProgram(it));

testWith(GTKWAVE, "GTKWave reads the same values back, whatever the names", async () => {
  using folder = scratch();
  const runs = [
    [COMPUTER, "--edges 80"],
    [`${ROOT}fixtures/awkward_names.nl`, "--edges 0"],
  ];
  for (const [path, flags] of runs) {
    equal(
      (await simulate(path, `${flags} --watch * --table run.tsv --vcd run.vcd`, folder)).code,
      0,
    );
    await succeed([GTKWAVE[0]!, "run.vcd", "run.fst"], folder);
    const ours = readWaveform(folder.read("run.vcd"));
    equal(ours.size, rowsOf(folder.read("run.tsv"))[0].length - 1);
    deepEqual(readWaveform(await succeed([GTKWAVE[1]!, "run.fst"], folder)), ours);
  }
});

import { COMMANDS, CONVERT, loadCommand } from "../../lib/cli/commands.ts";
import { dispatch } from "../../lib/cli/dispatch.ts";
import { OUTPUTS } from "../../lib/cli/outputs/table.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { SAMPLE, xmlz } from "../support/deroute.ts";
import { DEMO_TEXT } from "../support/netlists.ts";
import { nlconv, scratch } from "../support/programs.ts";

Deno.test("--help fits one screen, starts with converting, and names every job", async () => {
  const { stdout } = await nlconv(["--help"]), lines = stdout.trimEnd().split("\n");
  ok(lines.length <= 23 && lines.every((line) => line.length <= 80), stdout);
  match(lines[1], /nlconv --html <in.nl/);
  for (const { name } of COMMANDS) ok(stdout.includes(`\n  ${name} `), name);
  for (const { flag } of OUTPUTS.filter((it) => it.help)) match(stdout, RegExp(`--${flag}\\s`));
  equal((await nlconv(["help"])).stdout, stdout);
  match((await nlconv(["--version"])).stdout, /^nlconv \d+\.\d+\.\d+\n$/);
});

Deno.test("a command's help has its own flags and examples", async () => {
  const { stdout } = await nlconv(["help", "serve"]);
  match(stdout, /^Usage: nlconv serve [^]*nlconv serve my-chip [^]*--port N/);
  doesNotMatch(stdout, /--html/);
  equal((await nlconv(["serve", "--help"])).stdout, stdout);
});

Deno.test("every example in the help is a valid command line", async () => {
  for (const { command } of await Promise.all([CONVERT, ...COMMANDS].map(loadCommand))) {
    for (const [line] of command.examples) {
      const args = line.split(" ").filter((word) => !/^[<>]/.test(word));
      equal((await dispatch(args)).command, command, line);
    }
  }
});

Deno.test("a file or folder with a command's name is an input, with a note", async () => {
  using folder = scratch({ "fix/a.nl": "wire a;", "b.nl": "wire b;", "help": "wire h;" });
  const { code, stderr } = await nlconv(["fix", "b.nl"], folder);
  match(stderr, /^nlconv: "fix" is read as an input. For the command, write --fix.\n.*2 wires/);
  equal(code, 0);
  match((await nlconv(["help"], folder)).stderr, /1 wire\./);
  equal((await nlconv(["fix", "--diagnostics", "json"], folder)).stderr, "");
});

Deno.test("init tells what it made, except among JSON diagnostics", async () => {
  using folder = scratch({ "chip.xmlz": xmlz(SAMPLE) });
  const init = (...args: string[]) => nlconv(["init", ...args, "chip.xmlz"], folder);
  match((await init("told")).stderr, /Made a project in "told".*\n +nlconv edit told\n$/);
  equal((await init("silent", "--diagnostics", "json")).stderr, "");
  deepEqual(folder.list("silent"), folder.list("told"));
  equal(JSON.parse((await init("told", "--diagnostics", "json")).stderr).code, "failure");
});

Deno.test("diff takes the old netlist and the new, and writes to neither", async () => {
  using folder = scratch({ "old.txt": "wire a;", "new.nl": "wire a; wire b;" });
  const { stdout } = await nlconv(["diff", "old.txt", "new.nl"], folder);
  match(stdout, /Added wire `b`/);
  equal(folder.read("old.txt"), "wire a;");
});

Deno.test("a schematic can be drawn around a type or a signal class", async () => {
  const draw = (around: string) =>
    nlconv(["--schematic", "--around", around], { stdin: DEMO_TEXT });
  equal((await draw("t:dff")).stdout.match(/data-symbol="flip-flop"/g)!.length, 4);
  match((await draw("s:clock")).stdout, /data-symbol=/);
  const { code, stderr } = await draw("t:dfg");
  deepEqual([code, stderr], [2, 'nlconv: --around: Unknown type "dfg". Did you mean "dff"?\n']);
});

Deno.test("a tracing is not read as a netlist", async () => {
  match((await nlconv(["lint", "a.xmlz"])).stderr, /Import it first: nlconv init DIR a.xmlz/);
});

import { COMMANDS, loadCommand } from "../../lib/cli/commands.ts";
import { dispatch } from "../../lib/cli/dispatch.ts";
import { UsageError } from "../../lib/io/failure.ts";
import { deepEqual, equal, match, ok, rejects } from "../support/assert.ts";

const parse = async (line: string) => (await dispatch(line.split(" "))).request;
const summary = async (line: string) => {
  const { targets, inputs } = await parse(line);
  return `${targets.map(({ output, path }) => `${output.flag}>${path}`)} < ${inputs}`;
};

Deno.test("an output takes the next argument, unless that starts with --", async () => {
  equal(await summary("--html"), "html>- < ");
  equal(await summary("--html - a.nl"), "html>- < a.nl");
  equal(await summary("--html --js=x.js a.nl -"), "html>-,js>x.js < a.nl,-");
  equal(await summary("--html -- --js a.nl"), "html>- < --js,a.nl");
  equal(
    await summary("a.nl --png-cells -out.part b.nl --sv-cells c"),
    "png-cells>-out.part,sv-cells>c < a.nl,b.nl",
  );
});

Deno.test("a region may start with a minus sign, in either form", async () => {
  const box = { minY: -70, minX: 180, maxY: -60, maxX: 190 };
  deepEqual((await parse("--svg x --region=-70,180,-60,190")).region, box);
  const { region, inputs } = await parse("--svg x --region -60,190,-70,180 a.nl");
  deepEqual([region, inputs], [box, ["a.nl"]]);
  deepEqual((await parse("--svg x --region w:~q")).region, { kind: "wire", path: [], name: "~q" });
});

Deno.test("repeatable flags gather", async () => {
  const { conditions, defines, allowed } = await parse(
    "--cond a --cond=b --define x=1=2 --define __proto__= --allow off-map",
  );
  deepEqual([conditions, Object.entries(defines), [...allowed]], [["a", "b"], [["x", "1=2"], [
    "__proto__",
    "",
  ]], ["off-map"]]);
});

Deno.test("-h after any flag asks for help, and names no file", async () => {
  for (const line of ["--html -h", "--site -h", "--cond -h", "--size --help", "--lint -h"]) {
    equal((await dispatch(line.split(" "))).kind, "help");
  }
  equal(await summary("--html ./-h -- -h"), "html>./-h < -h");
});

const SPELLINGS = {
  lint: "a.nl",
  serve: "--port 0 a.nl",
  edit: "a.nl --cond x",
  init: "chip die.jpg",
  fix: "--lint a.nl",
  rename: "c:a=b a.nl",
  explain: "w:a a.nl",
  diff: "- --against old.nl a.nl",
  lsp: "--cond x",
};

Deno.test("each command has two spellings that mean the same", async () => {
  for (const [name, rest] of Object.entries(SPELLINGS)) {
    const invocation = await dispatch([name, ...rest.split(" ")]);
    deepEqual(invocation, await dispatch([`--${name}`, ...rest.split(" ")]));
    const { command } = await loadCommand(COMMANDS.find((it) => it.name === name)!);
    equal(invocation.command, command);
  }
});

Deno.test("where one command is a flag of another, their order does not matter", async () => {
  const lines = {
    "--lint --fix": "fix",
    "--serve --edit": "edit",
    "--lint --serve": "serve",
    "--diff=x --explain=w:a --against=b.nl": "explain",
  };
  for (const [line, name] of Object.entries(lines)) {
    for (const flags of [line.split(" "), line.split(" ").reverse()]) {
      match((await dispatch([...flags, "a.nl"])).command.usage, new RegExp(`^${name} `));
    }
  }
});

Deno.test("flags that a released command accepted to no effect are still accepted", async () => {
  for (const line of ["--serve --strict --jobs 2 a.nl", "--fix --jobs 2 a.nl", "--lsp --lint"]) {
    ok(await parse(line));
  }
});

const REFUSALS = {
  "lnit a.nl": /"lnit" is neither a command nor a file. Did you mean "lint"\?/,
  "help sreve": /Unknown command "sreve". Did you mean "serve"\?/,
  "--frobnicate --help": /Unknown flag "--frobnicate"/,
  "serve --prot 1 a.nl": /Did you mean "--port"/,
  "--dry-rnu a.nl": /Did you mean "--dry-run"/,
  "diff a.nl": /two netlists/,
  "--diff-json - a.nl": /needs --against/,
  "--html -lint": /Unknown flag "-lint". Did you mean "--lint"/,
  "--html -size=5": /Did you mean "--size"/,
  "--html=-h": /"-h" is a flag. For a file of that name, write "\.\/-h"/,
  "--site=--lint": /is a flag/,
  "--htlm": /Unknown flag "--htlm". Did you mean "--html"\?/,
  "-html": /Did you mean "--html"/,
  "--diag": /Did you mean "--diagnostics"/,
  "--frobnicate=1": /Unknown flag "--frobnicate". See nlconv --help/,
  "--html --js": /--html and --js both go to standard output/,
  "--html=": /empty file name/,
  "--tiles": /needs a folder/,
  "--cond": /needs a value/,
  "--lint=yes": /takes no value/,
  "--define x": /NAME=VALUE/,
  "--allow off-mpa": /Unknown code "off-mpa". Did you mean "off-map"/,
  "--allow unknown-type": /Only warnings/,
  "--diagnostics xml": /"text" or "json"/,
  "--png x --size 0": /1 to 65,536, not "0"/,
  "--png x --size 1.5": /whole number/,
  "--png x --size 65537": /whole number/,
  "--png x --jobs -1": /1 to 64, not "-1"/,
  "--png x --region 1,2,3": /Y,X,Y,X, c:NAME or w:NAME/,
  "--png x --region 1,2,1,3": /no area/,
  "--png x --background whtie": /Did you mean "white"/,
  "--html x --size 5": /--size needs a PNG or SVG/,
  "--photo a=b": /needs --site, --serve or --edit/,
  "--diff": /needs --against/,
  "--against a.nl b.nl": /needs --diff, --diff-json, --site, --serve or --edit/,
  "--diff --against git:HEAD": /needs the new netlist in files/,
  "--diff --against git:HEAD --against a.nl b.nl": /give it alone/,
  "--diff --against git: a.nl": /takes a path or git:REV/,
  "--init a --strict": /only makes a project: leave out --strict/,
  "--layer a": /needs --init/,
  "--init a --layer b die.jpg": /needs a tracing/,
  "--init a b.xmlz c.xml": /takes one tracing/,
  "--schematic": /needs --around/,
  "--around c:a": /needs --schematic/,
  "--schematic --around a": /takes c:CELL, w:WIRE, t:TYPE, f:CATEGORY or s:SIGNAL/,
  "--explain f:a": /takes w:WIRE or c:CELL/,
  "--depth 2": /needs --explain or --schematic/,
  "--explain w:a --html": /both go to standard output/,
  "--serve --explain w:a a.nl": /run --explain on its own/,
  "--site s --photo a=b --photo a=c": /given twice/,
  "--json --sv-portable": /needs --sv or --sv-cells/,
  "--dry-run a.nl": /needs --fix or --rename/,
  "--keep-alias --fix a.nl": /leave out --keep-alias/,
  "--fix": /cannot read standard input/,
  "--fix --html x a.nl": /changes the netlist's own files: leave out --html/,
  "--fix --rename c:a=b a.nl": /run --rename on its own/,
  "--rename a=b a.nl": /c:OLD=NEW for a cell/,
  "--rename p:a=b a.nl": /p:TYPE.OLD=NEW/,
  "--lsp a.nl": /takes no files/,
  "--port 80": /needs --serve/,
  "--serve": /cannot read standard input/,
  "--serve a.nl -": /cannot read standard input/,
  "--serve --js x a.nl": /writes no files/,
};

for (const [line, message] of Object.entries(REFUSALS)) {
  Deno.test(`${line} is refused`, async () => {
    await rejects(dispatch(line.split(" ")), (error) => {
      ok(error instanceof UsageError);
      match(error.message, message);
      return true;
    });
  });
}

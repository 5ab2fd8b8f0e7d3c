import { parseCommand } from "../../lib/cli/flags/arguments.ts";
import { UsageError } from "../../lib/cli/io/failure.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";

const parse = (line: string) => parseCommand(line.split(" "));
const summary = (line: string) => {
  const { targets, inputs } = parse(line);
  return `${targets.map(({ output, path }) => `${output.flag}>${path}`)} < ${inputs}`;
};

Deno.test("an output takes the next argument, unless that starts with --", () => {
  equal(summary("--html"), "html>- < ");
  equal(summary("--html - a.nl"), "html>- < a.nl");
  equal(summary("--html --js=x.js a.nl -"), "html>-,js>x.js < a.nl,-");
  equal(summary("--html -- --js a.nl"), "html>- < --js,a.nl");
  equal(
    summary("a.nl --png-cells -out.part b.nl --sv-cells c"),
    "png-cells>-out.part,sv-cells>c < a.nl,b.nl",
  );
});

Deno.test("a region may start with a minus sign, in either form", () => {
  const box = { minY: -70, minX: 180, maxY: -60, maxX: 190 };
  deepEqual(parse("--svg x --region=-70,180,-60,190").region, box);
  const { region, inputs } = parse("--svg x --region -60,190,-70,180 a.nl");
  deepEqual([region, inputs], [box, ["a.nl"]]);
  deepEqual(parse("--svg x --region w:~q").region, { kind: "wire", name: "~q" });
});

Deno.test("repeatable flags gather", () => {
  const { conditions, defines, allowed } = parse(
    "--cond a --cond=b --define x=1=2 --define __proto__= --allow off-map",
  );
  deepEqual([conditions, Object.entries(defines), [...allowed]], [["a", "b"], [["x", "1=2"], [
    "__proto__",
    "",
  ]], ["off-map"]]);
});

Deno.test("-h after any flag asks for help, and names no file", () => {
  for (const line of ["--html -h", "--site -h", "--cond -h", "--size --help", "--lint -h"]) {
    const { help, targets, conditions } = parse(line);
    deepEqual([help, targets, conditions], [true, [], []]);
  }
  equal(summary("--html ./-h -- -h"), "html>./-h < -h");
});

const REFUSALS = {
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
  "--lint a.xmlz": /Import it first/,
  "--schematic": /needs --around/,
  "--around c:a": /needs --schematic/,
  "--schematic --around a": /takes c:NAME, w:NAME or f:CATEGORY/,
  "--explain f:a": /takes w:NAME or c:NAME/,
  "--depth 2": /needs --explain or --schematic/,
  "--explain w:a --html": /both go to standard output/,
  "--serve --explain w:a a.nl": /run --explain on its own/,
  "--site s --photo a=b --photo a=c": /given twice/,
  "--json --sv-portable": /needs --sv or --sv-cells/,
  "--dry-run a.nl": /needs --fix or --rename/,
  "--keep-alias --fix a.nl": /needs --rename/,
  "--fix": /cannot read standard input/,
  "--fix --html x a.nl": /run --html on its own/,
  "--fix --rename c:a=b a.nl": /run --fix on its own/,
  "--rename a=b a.nl": /c:OLD=NEW for a cell/,
  "--rename p:a=b a.nl": /p:TYPE.OLD=NEW/,
  "--lsp a.nl": /takes no files/,
  "--port 80": /needs --serve/,
  "--serve": /cannot read standard input/,
  "--serve a.nl -": /cannot read standard input/,
  "--serve --js x a.nl": /writes no files/,
};

for (const [line, message] of Object.entries(REFUSALS)) {
  Deno.test(`${line} is refused`, () => {
    throws(() => parse(line), (error) => {
      ok(error instanceof UsageError);
      match(error.message, message);
      return true;
    });
  });
}

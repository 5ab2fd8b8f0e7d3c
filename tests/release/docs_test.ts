// The manual names everything that is promised, and its examples work.

import { OLDEST_DENO } from "../../lib/cli/deno_version.ts";
import { COMMANDS, CONVERT, loadCommand } from "../../lib/cli/commands.ts";
import { flagsOf } from "../../lib/cli/flags/flag.ts";
import { expandPattern } from "../../lib/io/glob.ts";
import { LIMITS } from "../../lib/limits.ts";
import { CATALOGUE, lint, readNetlist } from "../../lib/mod.ts";
import { withCommas } from "../../lib/util/messages.ts";
import { deepEqual, match, ok } from "../support/assert.ts";
import { blocksOf, PAGES, readPage } from "../support/manual.ts";
import { DEMO_TEXT, ROOT } from "../support/netlists.ts";
import { exists, findProgram, scratchWithCommand, succeed, testWith } from "../support/programs.ts";

Deno.test("every code and flag is in the manual", async () => {
  const commands = await Promise.all([CONVERT, ...COMMANDS].map(loadCommand));
  const [errors, warnings] = readPage("docs/diagnostics.md").split("## Errors")[1].split(
    "## Warnings",
  );
  const lacking = [
    ...Object.entries(CATALOGUE).filter(([code, severity]) =>
      !(severity === "error" ? errors : warnings + readPage("docs/lint.md")).includes(`\`${code}\``)
    ),
    ...commands.flatMap(({ command }) => flagsOf(command.fields)).filter(({ name }) =>
      !new RegExp(`\`(--|nlconv )${name}[ \`]`).test(readPage("docs/command-line.md"))
    ),
  ];
  deepEqual(lacking, []);
});

/** The words that start each limit's row. */
const LIMIT_ROWS: Record<keyof typeof LIMITS, string> = {
  inputBytes: "Input",
  statements: "Input",
  placedPorts: "Ports of all cells",
  errors: "Errors",
  nameLength: "A name",
  coordinate: "A coordinate",
  labelSize: "A label",
  scale: "`png-scale`",
  pictureSize: "A picture",
  pixelsPerUnit: "A picture",
  logicDepth: "Nesting",
  logicSize: "Names and constants",
  addressBits: "A `MEMORY`",
  wordBits: "A `MEMORY`",
  simulatedMemoryBytes: "All memories",
  schematicCells: "A schematic",
  vectorBits: "A vector",
  photoPixels: "A photograph",
  uploadBytes: "A photograph",
  tracingBytes: "A Deroute",
  tracingDepth: "A Deroute",
  jobs: "`--jobs`",
};

Deno.test("every limit stands in its own row of the manual's table", () => {
  const rows = readPage("docs/language.md").split("## Limits")[1].split("\n");
  const limits = {
    ...LIMITS,
    inputBytes: LIMITS.inputBytes / 2 ** 20,
    simulatedMemoryBytes: LIMITS.simulatedMemoryBytes / 2 ** 20,
    tracingBytes: LIMITS.tracingBytes / 2 ** 20,
  };
  for (const [name, limit] of Object.entries(limits)) {
    const row = rows.find((it) => it.startsWith(`| ${LIMIT_ROWS[name]}`));
    ok(row?.split("|")[2].match(/\d+(,\d{3})*/g)?.includes(withCommas(limit)), name);
  }
});

Deno.test("the manual names the oldest Deno", () => {
  ok(readPage("docs/running.md").includes(`Deno ${OLDEST_DENO} or later`));
});

Deno.test("no example imports a comparison that is loose", () => {
  const paths = ["docs/*.md", "lib/**", "render/**"].flatMap((it) => expandPattern(it, ROOT));
  const imports = paths.flatMap((path) =>
    Deno.readTextFileSync(path).match(/import \{[^}]*\} from "node:assert.*/g)
      ?.map((line) => `${path}: ${line}`) ?? []
  );
  ok(imports.length > 10);
  deepEqual(
    imports.filter((it) => /[{,]\s*(equal|deepEqual|notEqual|notDeepEqual)\b/.test(it)),
    [],
  );
});

Deno.test("every link leads somewhere, and the index lists every page", () => {
  // The last only leads on from old links.
  const unlisted = ["README.md", "docs/README.md", "docs/simulation.md"];
  for (const path of PAGES) {
    const link = `](${path.replace("docs/", "")})`;
    ok(unlisted.includes(path) || readPage("docs/README.md").includes(link), path);
    for (
      const [, file, heading] of readPage(path).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)
    ) {
      const target = file ? path.replace(/[^/]*$/, file) : path;
      ok(exists(ROOT + target), `${path}: ${file}`);
      const slugs = heading
        ? readPage(target).match(/^#+ .*/gm)!.map((it) =>
          it.toLowerCase().replace(/^#+ |[^\w -]/g, "").replaceAll(" ", "-")
        )
        : [""];
      ok(slugs.includes(heading), `${path}: ${file}#${heading}`);
    }
  }
});

Deno.test("the manual's netlists are clean", () => {
  const examples = PAGES.flatMap((path) => blocksOf(readPage(path), "nl"));
  ok(examples.length >= 2);
  for (const { netlist, diagnostics } of examples.map((it) => readNetlist(it))) {
    deepEqual([...diagnostics, ...lint(netlist!).diagnostics], []);
  }
});

/** A folder that has the fixtures, and `nlconv` on its path. */
function project(files: Record<string, string> = {}) {
  const folder = scratchWithCommand(files);
  Deno.symlinkSync(`${ROOT}fixtures`, folder.path("fixtures"));
  return folder;
}

testWith([findProgram("make")], "the manual's Makefile and task pipeline work", async () => {
  const [[makefile], [tasks]] = ["make", "json"].map((language) =>
    blocksOf(readPage("docs/running.md"), language)
  );
  using folder = project({ "src/chip.nl": DEMO_TEXT, "Makefile": makefile, "deno.json": tasks });
  await succeed(["make"], folder);
  await succeed([Deno.execPath(), "task", "build"], folder);
  deepEqual(
    ["coords.js", "wires.png", "public/index.html", "public/map/wires/0/0/0.png"].filter((it) =>
      !exists(folder.path(it))
    ),
    [],
  );
});

Deno.test("the demo task works where it has never run, and names files that it made", async () => {
  using folder = project({
    "deno.json": readPage("deno.json"),
    "main.ts": `import "${ROOT}main.ts";`,
  });
  match(await succeed([Deno.execPath(), "task", "demo"], folder), /Open \.out\/demo\/index\.html/);
  deepEqual(folder.list(".out/demo"), [
    "chip.png",
    "chip.svg",
    "coords.js",
    "counter.sv",
    "elk.js",
    "index.html",
    "netlist.html",
    "run.js",
  ]);
});

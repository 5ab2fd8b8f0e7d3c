import schema from "../../docs/nlconv.schema.json" with { type: "json" };
import { dispatch } from "../../lib/cli/dispatch.ts";
import { openWorkspace } from "../../lib/workspace/workspace.ts";
import { parseProjectFile, PROJECT_KEYS } from "../../lib/project/project_file.ts";
import { PHOTO_KEYS } from "../../lib/project/photos.ts";
import { SIMULATION_KEYS } from "../../lib/project/simulation.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { printed } from "../support/netlists.ts";
import { NLCONV, nlconv, scratch, serve, testWith, until } from "../support/programs.ts";

const TREE = {
  "b.nl": "",
  "a/z.nl": "",
  "a.txt": "",
  ".git/x.nl": "",
  "core/nlconv.json": "{}",
  "core/c.nl": "",
};

async function expand(files: Record<string, string>, input = "", ...flags: string[]) {
  using folder = scratch(files);
  const { request } = await dispatch([...flags, folder.path(input)]);
  const { paths, settings } = await openWorkspace(request);
  return { ...settings, inputs: paths.map((it) => it.slice(folder.cwd.length + 1)) };
}

Deno.test("a folder means its .nl files, without hidden folders and other projects", async () => {
  deepEqual((await expand(TREE)).inputs, ["a/z.nl", "b.nl"]);
  deepEqual((await expand(TREE, "core")).inputs, ["core/c.nl"]);
  deepEqual((await expand(TREE, "core/nlconv.json")).inputs, ["core/c.nl"]);
});

Deno.test("a file keeps its first place, and only a literal path enters another project", async () => {
  const inputsOf = async (...files: string[]) =>
    (await expand({ ...TREE, "nlconv.json": JSON.stringify({ files }) })).inputs;
  deepEqual(await inputsOf("./b.nl", "**/*.nl", "*/*.nl"), ["b.nl", "a/z.nl"]);
  deepEqual(await inputsOf("core/*.nl"), ["core/c.nl"]);
});

Deno.test("flags add to a project, or win", async () => {
  const project = '{"conditions": ["a"], "defines": {"x": 1.50, "y": "p"}, "allow": ["off-map"],}';
  const { conditions, defines, allowed } = await expand(
    { "a.nl": "", "nlconv.json": project },
    "",
    ..."--cond b --define y=q --allow same-box".split(" "),
  );
  deepEqual([conditions, { ...defines }, [...allowed]], [["a", "b"], { x: "1.50", y: "q" }, [
    "off-map",
    "same-box",
  ]]);
});

const MISTAKES = {
  '{\n "file": []}': /^p:2:2: error: Unknown key "file"[^]*Did you mean "files"/,
  '{"files": "*.nl"}': /^p:1:11: .*Expected a list of paths/,
  '{"files": [1]}': /^p:1:12: .*a path or a pattern in double quotes/,
  '{"files": ["a\\x.nl"]}': /write "\/" in a path/,
  '{"allow": ["off-mpa"]}': /Did you mean "off-map"/,
  '{"allow": [], "allow": []}': /^p:1:15: .*given twice/,
  '{"defines": {"a": true}}': /Expected a number, or text/,
  '{"files": [] "allow": []}': /^p:1:14: .*Expected ","/,
  "[]": /Expected a project/,
  "": /Expected a value/,
  ["[".repeat(100_000)]: /nested too deeply/,
};

for (const [content, message] of Object.entries(MISTAKES)) {
  Deno.test(`the project ${JSON.stringify(content.slice(0, 30))} gets one error`, () => {
    const { diagnostics } = parseProjectFile({ name: "p", content });
    match(printed(diagnostics), message);
    equal(diagnostics.length, 1);
  });
}

Deno.test("the schema has the keys that are read", () => {
  deepEqual(Object.keys(schema.properties), PROJECT_KEYS);
  deepEqual(Object.keys(schema.properties.simulation.properties), SIMULATION_KEYS);
  deepEqual(Object.keys(schema.properties.photos.items.properties), PHOTO_KEYS);
});

/** The text is the code of a warning, since `allow` takes no other. */
const SAMPLES = { string: "open-input", number: 1, boolean: true, array: [], object: {} };

/** Values for each place in a part of the schema, each with whether the schema allows it. */
function* trialsOf(part): Generator<[value: unknown, isAllowed: boolean]> {
  const { type, items, minItems = 0, properties = {}, required = [], additionalProperties } = part;
  for (const [name, sample] of Object.entries(SAMPLES)) {
    yield [sample, [type].flat().includes(name) && minItems + required.length === 0];
  }
  yield [null, false];
  if ([type].flat().includes("string")) yield ["", !part.minLength];
  if ([type].flat().includes("number")) yield [0, part.exclusiveMinimum !== 0];
  for (const [item, isAllowed] of items ? trialsOf(items) : []) {
    yield [Array(minItems || 1).fill(item), isAllowed];
    yield [Array(3).fill(item), isAllowed && !(part.maxItems < 3)];
  }
  if (type !== "object") return;
  const least = Object.fromEntries(required.map((key) => [key, SAMPLES.string]));
  for (const [key, inner] of Object.entries({ ...properties, other: additionalProperties })) {
    for (const [value, isAllowed] of trialsOf(inner)) yield [{ ...least, [key]: value }, isAllowed];
  }
}

Deno.test("the schema and the reader take the same values for every key", () => {
  for (const [project, isAllowed] of trialsOf(schema)) {
    const content = JSON.stringify(project);
    equal(parseProjectFile({ name: "p", content }).diagnostics.length === 0, isAllowed, content);
  }
});

Deno.test("a pattern that matches nothing is an error with its place, also as JSON", async () => {
  using folder = scratch({ "a.nl": "", "nlconv.json": '{"files": ["a.nl",\n"src/*.nl"]}' });
  const { code, stderr } = await nlconv(["."], folder);
  equal(code, 1);
  match(stderr, /^nlconv.json:2:2: error: No file matches "src\/\*.nl"/);
  const [line] = (await nlconv(["--diagnostics", "json", "."], folder)).stderr.split("\n");
  deepEqual(JSON.parse(line).range.start, { line: 2, column: 2 });
});

Deno.test("no output replaces a project file", async () => {
  const project = '{"defines": {"creator": "me"}}';
  using folder = scratch({ "a.nl": "", "nlconv.json": project });
  const { code, stderr } = await nlconv(["--json", "nlconv.json"], folder);
  deepEqual([code, folder.read("nlconv.json")], [2, project]);
  match(stderr, /would overwrite the project file/);
});

Deno.test("no output replaces a photograph or a ROM, even one that it does not read", async () => {
  using folder = scratch({
    "a.nl": "type core;",
    "nlconv.json": '{"photos": [{"path": "die.png"}], "modules": {"core": "core"}}',
    "core/core.nl": "cell port:pins; type pins;",
    "core/nlconv.json": '{"photos": [{"path": "m1.png"}], "simulation": {"load": {"m": "r.bin"}}}',
    "die.png": "mine",
    "core/m1.png": "mine",
    "core/r.bin": "mine",
  });
  const cases = [
    ["--png ./die.png --size 16", /--png would overwrite ".\/die.png", which is a photograph/],
    ["--png-wires core/m1.png --size 16", /which is a photograph/],
    ["simulate --edges 0 --vcd die.png", /which is a photograph/],
    ["--js core/r.bin", /which fills a memory/],
  ] as const;
  await Promise.all(cases.map(async ([line, message]) => {
    const { code, stderr } = await nlconv([...line.split(" "), "."], folder);
    match(stderr, message);
    equal(code, 2);
  }));
  for (const name of ["die.png", "core/m1.png", "core/r.bin"]) equal(folder.read(name), "mine");
});

Deno.test("--serve follows new files, removed files and the project file", async () => {
  using folder = scratch({ "a.nl": "wire a; wire:x x;" });
  await using server = await serve([...NLCONV, "."], folder);
  const shows = (wanted: RegExp) =>
    until(async () => {
      const { chip, live } = await (await fetch(`${server.url}data.json`)).json();
      return wanted.test(live.errors ?? chip.wires.map(({ name }) => name).join());
    });
  folder.write("new/b.nl", "wire b;");
  await shows(/^a,b$/);
  folder.write("nlconv.json", '{"conditions": ["x"]}');
  await shows(/^a,b,x$/);
  folder.write("nlconv.json", '{"files": ["c.nl", "new/*.nl"]}');
  await shows(/No file matches "c.nl"/);
  Deno.renameSync(folder.path("a.nl"), folder.path("c.nl"));
  await shows(/^a,b$/);
  Deno.removeSync(folder.path("nlconv.json"));
  Deno.removeSync(folder.path("new"), { recursive: true });
  await shows(/^a$/);
});

testWith([CHROMIUM], "an open reference page follows saves, and shows errors", async () => {
  using folder = scratch({ "a.nl": "wire" });
  await using server = await serve([...NLCONV, "."], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url);
  await page.goto(`${server.url}netlist.html`);
  match(await page.textContent("#errors"), /Expected the wire's name/);
  folder.write("a.nl", "wire first;");
  await page.waitForSelector("#w_first");
  folder.write("a.nl", "wire second;");
  await page.waitForSelector("#w_second");
  equal(await page.locator("#errors").count(), 0);
});

Deno.test("an unclosed comment in a project file ends with the file", () => {
  const [{ message, span }] = parseProjectFile({ name: "p", content: "{}/*" }).diagnostics;
  deepEqual([message, span.start, span.end], ['This comment has no closing "*/"', 2, 4]);
});

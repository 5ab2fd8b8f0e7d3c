import { Journal } from "../../lib/io/journal.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { openEditor } from "../support/editor.ts";
import { commitAll, GIT } from "../support/git.ts";
import { editClient, NLCONV, nlconv, scratch, serve, testWith } from "../support/programs.ts";

const FILES = {
  "nlconv.json": `{ "modules": { "left": "core", "right": "core/nlconv.json" }, // both
    "simulation": { "clock": "clk", "set": ["l/d=1@2"], "watch": ["l/mid", "r/*"] } }`,
  "board.nl": "type left a y:out;\ntype right a;\ntype src q:out; logic src: q = 1;\n" +
    "cell s:src; cell l:left; cell r:right;\nwire clk s.q -> l.a; wire link l.y -> r.a;\n",
  "core/nlconv.json": `{ "files": ["../lib/gates.nl", "core.nl"] }`,
  "lib/gates.nl": "type inv i o:out; logic inv: o = !i;\n",
  "core/core.nl": "type pins a:out y;\ncell port:pins; cell u:inv; cell v:inv;\n" +
    "wire in port.a -> u.i; wire mid u.o -> v.i; wire out v.o -> port.y;\nwire d[0]; wire d[1];\n",
};

function project(more: Record<string, string> = {}) {
  const files: Record<string, string> = { ...FILES, ...more }, folder = scratch(files);
  return {
    ...folder,
    run: (...args: string[]) => nlconv([...args, "."], folder),
    edit: (name: string, from: string, to: string) =>
      folder.write(name, folder.read(name).replaceAll(from, to)),
    changed: () => Object.keys(files).filter((name) => folder.read(name) !== files[name]),
  };
}

Deno.test("a module is read once, is left out of patterns, and is never overwritten", async () => {
  using chip = project();
  match((await chip.run("lint")).stderr, /fine: 5 types, 6 cells, 7 wires, counting 1 module\./);
  Deno.linkSync(chip.path("lib/gates.nl"), chip.path("link.html"));
  match((await chip.run("--html", "link.html")).stderr, /would overwrite the netlist/);
  match((await chip.run("--json", "core/nlconv.json")).stderr, /would overwrite the project/);
  deepEqual(chip.changed(), []);
});

Deno.test("a module that does not fit is an error, and a wrong direction a finding", async () => {
  const cases = [
    ["board.nl", "right a", "right a yy", /board.nl:2:14: .*has no port "yy"[^]*mean "y"/],
    ["board.nl", "right a;", "right a y:out; logic right: y = a;", /both LOGIC and a module/],
    ["core/nlconv.json", "] }", '], "modules": { "inv": ".." } }', /holds itself/],
    ["core/core.nl", "u:inv", "u:inw", /core.nl:2:24: .*Unknown type "inw"/],
    ["board.nl", "right a", "right a y", /"y" of "right" is "in", but it is an output/],
    ["board.nl", "y:out", "y:tri", /"tri", but the module always drives it/],
  ] as const;
  await Promise.all(cases.map(async ([name, from, to, message]) => {
    using chip = project();
    chip.edit(name, from, to);
    const { code, stderr } = await chip.run("lint", "--strict");
    match(stderr, message);
    equal(code, 1);
  }));
});

Deno.test("formulas and schematics look through modules", async () => {
  using chip = project();
  const { stdout } = await chip.run("explain", "w:r/in", "--explain", "c:l", "--depth", "1");
  equal(
    stdout,
    "r/in is the same wire as link\nlink = !l/mid\n\n" +
      "l holds a module\n  l.a is on clk\n  l.y is on link\n",
  );
  match((await chip.run("explain", "w:mid")).stderr, /Did you mean "l\/mid"\?/);
  match((await chip.run("--schematic", "--around", "w:r/in")).stdout, /l\/v[^]*r\/u|r\/u[^]*l\/v/);
});

Deno.test("a module's port is renamed on both sides, from either", async () => {
  await Promise.all(["p:left.a=x", "p:r/pins.a=x"].map(async (rename) => {
    using chip = project();
    equal((await chip.run("rename", rename)).code, 0);
    equal(chip.read("board.nl"), FILES["board.nl"].replace(/\ba\b/g, "x"));
    equal(chip.read("core/core.nl"), FILES["core/core.nl"].replace(/\ba\b/g, "x"));
  }));
});

Deno.test("renames reach the project file, and each netlist that shares a file", async () => {
  using chip = project();
  chip.edit("nlconv.json", '{ "modules"', '{ "files": ["lib/gates.nl", "board.nl"], "modules"');
  const renames = ["t:left=west", "c:l=w", "w:clk=~ck", "w:r/mid=m", "w:l/d[]=e[]", "t:inv=not"];
  const before = chip.read("nlconv.json");
  const { code, stderr } = await chip.run(...renames.flatMap((it) => ["--rename", it]));
  equal(code, 0, stderr);
  equal(
    chip.read("nlconv.json"),
    before.replace("left", "west").replace("clk", "~ck").replace("l/d", "w/e")
      .replace("l/mid", "w/m"),
  );
  match(chip.read("core/core.nl"), /u:not;/);
});

Deno.test("the map renames a type in a file that a module reads too, and undoes that", async () => {
  using chip = project({
    "nlconv.json": '{ "files": ["lib/gates.nl", "board.nl"], "modules": { "left": "core" } }',
  });
  await using server = await serve([...NLCONV, "--edit", "."], chip);
  const edit = await editClient(server.url);
  const changes = [
    { kind: "rename", of: "type", name: "inv", to: "not" },
    { kind: "describe", of: "type", name: "not", text: "Inverts" },
  ];
  equal(await edit({ kind: "all", changes }), "done");
  equal(chip.read("lib/gates.nl"), 'type not i o:out "Inverts"; logic not: o = !i;\n');
  match(chip.read("core/core.nl"), /u:not;/);
  match(await edit({ kind: "undo" }), /^Undid/);
  deepEqual(chip.changed(), []);
});

Deno.test("a save that was killed in a module's project file is finished from the top", async () => {
  using chip = project();
  const [before, after] = [
    '{ "files": ["../lib/gates.nl", "old_name.nl"] }',
    FILES["core/nlconv.json"],
  ];
  const [from, to] = [before, after].map((text) => new TextEncoder().encode(text));
  {
    using journal = new Journal(chip.path("core"), { createNew: true });
    const files = [{ name: "nlconv.json", before: from, after: to }];
    journal.write({ id: "killed", folders: [""], files });
  }
  chip.write("core/nlconv.json", after + before.slice(after.length));
  match((await chip.run()).stderr, /Finished a save of 1 file[^]*is fine/);
  deepEqual(chip.changed(), []);
});

Deno.test("a module's path may be absolute", async () => {
  using chip = project();
  chip.edit("nlconv.json", '"core"', JSON.stringify(chip.path("core")));
  match((await nlconv([chip.cwd])).stderr, /is fine: .* counting 1 module/);
});

Deno.test("a rename that would break a chip changes nothing", async () => {
  using chip = project();
  const refusals = {
    "p:right.a=y": /core.nl:1:17: .*that name is taken/,
    "c:l/port=pads": /holds the module's ports/,
    "w:l/d[0]=e": /nlconv.json:2:.*would split/,
    "w:s/mid=m": /"s" in "s\/mid" is no cell with a module/,
  };
  await Promise.all(
    Object.entries(refusals).map(async ([rename, message]) =>
      match((await chip.run("rename", rename)).stderr, message)
    ),
  );
  deepEqual(chip.changed(), []);
});

Deno.test("fix mends a module's files", async () => {
  using chip = project();
  chip.edit("core/core.nl", "port.y;", "port.y");
  equal((await chip.run("fix")).code, 0);
  deepEqual(chip.changed(), []);
});

testWith([GIT], "a diff says which module a difference is in", async () => {
  using chip = project();
  await commitAll(chip.cwd);
  chip.edit("core/core.nl", "mid", "m");
  chip.edit("board.nl", "left", "west");
  chip.edit("nlconv.json", "left", "west");
  match(
    (await chip.run("diff", "git:HEAD")).stdout,
    /`left` to `west`\n\n# Module `right`\n[^#]*## Renames\n\n- Renamed wire `mid` to `m`\n$/,
  );
  chip.edit("nlconv.json", ', "right": "core/nlconv.json"', "");
  const { stdout } = await chip.run("--diff-json", "--against", "git:HEAD");
  deepEqual(
    stdout.trim().split("\n").map((line) => JSON.parse(line))
      .map((it) => [it.module, it.new, it.field]),
    [[undefined, "west", undefined], [undefined, "right", "module"], ["west", "m", undefined]],
  );
});

Deno.test("the editor checks a module in its own project, and renames both sides", async () => {
  using chip = project({ "core/nlconv.json": `{ "files": ["../lib/gates.nl", "*.nl"] }` });
  await using editor = await openEditor(chip.cwd);
  await editor.open("lib/gates.nl");
  await editor.open("core/core.nl");
  const { changes } = await editor.ask("rename", "core/core.nl", 0, 10, { newName: "x" });
  deepEqual(
    Object.entries(changes).map(([uri, edits]) => [uri, edits.length]),
    [[editor.uri("core/core.nl"), 2], [editor.uri("board.nl"), 4]],
  );
  await editor.change("core/core.nl", FILES["core/core.nl"].replace(/\by\b/g, "z"));
  await editor.shows("board.nl", "unknown-module-port");
  equal(editor.found("board.nl")[0].relatedInformation[0].location.uri, editor.uri("core/core.nl"));
  deepEqual(editor.found("lib/gates.nl"), []);
  await editor.open("board.nl");
  const [{ uri, range }] = await editor.ask("definition", "board.nl", 0, 10);
  deepEqual([uri, range.start], [editor.uri("core/core.nl"), { line: 0, character: 10 }]);
  const renamed = await editor.ask("rename", "board.nl", 0, 6, { newName: "west" });
  ok(renamed.changes[editor.uri("nlconv.json")]);
});

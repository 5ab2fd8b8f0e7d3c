import { Buffer } from "node:buffer";
import { deepEqual, equal, match } from "../support/assert.ts";
import { editClient, NLCONV, scratch, serve, until } from "../support/programs.ts";

const CHIP = "type inv in y:out;\ncell a:inv;\n\n\ncell b:inv;\n";
const DESCRIBE = { kind: "describe", of: "cell", name: "a", text: "A" };
const adding = (name: string, cell = "chip.nl") => ({
  kind: "add",
  statements: [{ kind: "cell", name, type: "inv" }],
  files: { cell },
});

Deno.test("a write needs the token and our own origin, and reaches only the project's files", async () => {
  using folder = scratch({ "p/chip.nl": CHIP, "other.nl": "", "p/notes.txt": "" });
  await using server = await serve([...NLCONV, "--edit", "."], { cwd: folder.path("p") });
  const edit = await editClient(server.url), { port } = new URL(server.url);
  for (
    const headers of [
      { "x-nlconv-token": "" },
      { "x-nlconv-token": crypto.randomUUID() },
      { origin: "" },
      { origin: "null" },
      { origin: "https://chip.example" },
      { origin: `http://127.0.0.1:${Number(port) + 1}` },
    ]
  ) match(await edit(DESCRIBE, headers), /^403/);
  for (const file of ["../other.nl", folder.path("other.nl"), "notes.txt", "new.nl"]) {
    match(await edit(adding("c", file)), /^409 .* is not one of the netlist's files/);
  }
  for (
    const request of [{ kind: 1 }, { kind: "nope" }, { kind: "add" }, adding("a b"), adding("a")]
  ) {
    match(await edit(request), /^40[09] /);
  }
  deepEqual([folder.read("p/chip.nl"), folder.read("other.nl"), folder.list("p")], [CHIP, "", [
    "chip.nl",
    "notes.txt",
  ]]);
  equal(await edit(DESCRIBE), "done");
  const page = await fetch(server.url);
  await page.body!.cancel();
  equal(page.headers.get("x-frame-options"), "DENY");
});

Deno.test("a plain server writes nothing", async () => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "."], folder);
  match(await (await editClient(server.url))(DESCRIBE), /^405/);
});

Deno.test("neither an edit nor an undo discards what someone has typed", async () => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await editClient(server.url), text = () => folder.read("chip.nl");
  const { revision } = (await (await fetch(`${server.url}data.json`)).json()).live;
  folder.write("chip.nl", `# Mine\n${CHIP}`);
  match(await edit({ ...DESCRIBE, revision }), /^409 The files have just changed/);

  equal(await edit(adding("c")), "done");
  const added = text();
  folder.write("chip.nl", `${added}wire w c.y;\n`);
  match(await edit({ kind: "undo" }), /^409 .*would add an error: Unknown cell "c"/);
  folder.write("chip.nl", added.replace("c:inv;", "c:inv; # Mine too"));
  match(await edit({ kind: "undo" }), /^409 Cannot undo adding the cell "c": those lines/);
  folder.write("chip.nl", `# First\n${added}# Last\n`);
  equal(await edit({ kind: "undo" }), 'Undid adding the cell "c".');
  equal(text(), `# First\n# Mine\n${CHIP}# Last\n`);
  equal(await edit({ kind: "redo" }), 'Redid adding the cell "c".');
  equal(text(), `# First\n${added}# Last\n`);

  folder.write("chip.nl", "cell half");
  match(await edit(DESCRIBE), /^409 The files have errors/);
});

const UNDO = { kind: "undo" };
const PLACED = "type inv in y:out;\ncell a:inv@-12,1,-10,2;\n\ncell b:inv@-22,1,-20,2;\n";
const moving = (cell: string, y: unknown = 1) => ({ kind: "move-cell", cell, by: { y, x: 0 } });

Deno.test("undo keeps what was typed, however the file's lines end", async () => {
  const start = "type inv in y:out;\ncell u1:inv; # note", typed = "cell typed:inv;\n";
  using folder = scratch({ "chip.nl": "" });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await editClient(server.url);
  for (const end of ["\n", "\r", "\r\n"]) {
    for (const encoding of ["utf8", "utf16le"] as const) {
      const bytesOf = (text: string) => Buffer.from(text.replaceAll("\n", end), encoding);
      const now = () => Buffer.from(folder.bytes("chip.nl"));
      folder.write("chip.nl", bytesOf(start));
      // Any request has the files read.
      await edit({ kind: "skip", move: "undo" });
      equal(await edit(adding("c")), "done");
      folder.write("chip.nl", Buffer.concat([bytesOf("# First\n"), now(), bytesOf(typed)]));
      match(await edit(UNDO), /^Undid/);
      deepEqual(now(), bytesOf(`# First\n${start}\n${typed}`));
    }
  }
});

Deno.test("a step that a hand edit blocks can be skipped", async () => {
  using folder = scratch({ "chip.nl": PLACED });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await editClient(server.url), skip = { kind: "skip", move: "undo" };
  for (const cell of ["a", "b"]) equal(await edit(moving(cell)), "done");
  const typed = folder.read("chip.nl").replace(/\n$/, " # Mine\n");
  folder.write("chip.nl", typed);
  match(await edit(UNDO), /^409 Cannot undo moving the cell "b": those lines/);
  match(await edit(skip), /^Skipped moving the cell "b"/);
  match(await edit(skip), /^409 Only a refused undo/);
  equal(await edit(UNDO), 'Undid moving the cell "a".');
  equal(folder.read("chip.nl"), PLACED.split("cell b")[0] + typed.slice(typed.indexOf("cell b")));
});

Deno.test("a broken project file neither lets a write through nor ends the server", async () => {
  using folder = scratch({ "a.nl": PLACED, "nlconv.json": "{}" });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await editClient(server.url);
  equal(await edit(moving("a")), "done");
  const moved = folder.read("a.nl");
  for (
    const [text, complaint] of [
      ['{"files": ', "Cannot use"],
      ['{"files": ["a.nl/"]}', 'No file matches "a.nl/"'],
      [`{"files": ${"[".repeat(100_000)}`, "nlconv: "],
    ]
  ) {
    const seen = server.stderr().length;
    folder.write("nlconv.json", text);
    await until(() => server.stderr().includes(complaint, seen));
    for (const request of [moving("b"), UNDO]) match(await edit(request), /^409 /);
    equal(folder.read("a.nl"), moved);
  }
  folder.write("nlconv.json", "{}");
  match(await edit(UNDO), /^Undid/);
  equal(folder.read("a.nl"), PLACED);
});

Deno.test("a malformed request is refused with the field at fault", async () => {
  using folder = scratch({ "chip.nl": PLACED });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await editClient(server.url);
  for (
    const [request, fault] of [
      [moving("a", "1"), '"by.y" must be a number'],
      [{ kind: "all", changes: [moving("a"), moving("b", null)] }, '"changes.1.by.y" must be'],
      [{ kind: "all", changes: [UNDO] }, '"changes.0.kind" must be'],
      [{ kind: "constructor" }, '"kind" must be'],
      [{ kind: "move-corner", wire: "w", line: 0, corner: -1 }, '"corner" must be a whole number'],
      [{ kind: "align", photo: 0, matches: [[]] }, '"matches.0" must be a list of two'],
    ] as const
  ) match(await edit(request), RegExp(`^400 This edit is malformed: ${fault}`));
  equal(folder.read("chip.nl"), PLACED);
});

Deno.test("a bug is not called a malformed request", async () => {
  using folder = scratch({ "chip.nl": PLACED });
  const bug = 'crypto.randomUUID = () => Error().stack.includes("io/" + "save.ts") ? null.id : "1"';
  const preload = `--preload=data:text/javascript,${encodeURIComponent(bug)}`;
  await using server = await serve([...NLCONV.toSpliced(2, 0, preload), "--edit", "."], folder);
  match(
    await (await editClient(server.url))(moving("a")),
    /^500 This is a bug in nlconv.*TypeError/,
  );
  equal(folder.read("chip.nl"), PLACED);
});

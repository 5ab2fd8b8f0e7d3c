import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { openEditor } from "../support/editor.ts";
import { WAYS_TO_SAVE } from "../support/encodings.ts";
import { NLCONV, scratch } from "../support/programs.ts";

const FILES = {
  "types.nl": "type ff d q:out ~q:out\n  @-4,0,0,4 d@-1,0 q@-1,4 ~q@-3,4;\n",
  "cells.nl": "cell u1:ff rot0 @-14,10,-10,14;\n",
  "wires.nl": "wire w u1.q -> u1.d @-11,14,-11,10;\n",
};
const starts = (places) =>
  places.map(({ uri, range: { start } }) =>
    `${uri?.split("/").at(-1)}:${start.line}:${start.character}`
  );

Deno.test("errors and findings follow unsaved buffers across files, and go when they close", async () => {
  using folder = scratch(FILES);
  await using editor = await openEditor(folder.cwd);
  await editor.open("cells.nl", FILES["cells.nl"].replace("u1", "u2"));
  await editor.shows("wires.nl", "unknown-cell");
  await editor.change("cells.nl", FILES["cells.nl"].replace("rot0", "rot180"));
  await editor.shows("wires.nl", "");
  await editor.shows("cells.nl", "wrong-orientation");

  await editor.open("wires.nl", "wire w u1.");
  await editor.shows("wires.nl", "unexpected-token");
  deepEqual(editor.found("cells.nl").map(({ code }) => code), ["wrong-orientation"]);
  await editor.close("wires.nl");
  await editor.close("cells.nl");
  await editor.shows("cells.nl", "");
});

Deno.test("a finding offers its fix, and a comment that allows it", async () => {
  using folder = scratch({ ...FILES, "wires.nl": "  wire w u1.q @-13,14,-13,20;\r\n" });
  await using editor = await openEditor(folder.cwd);
  await editor.open("wires.nl");
  const actions = await editor.ask("codeAction", "wires.nl", 0, 10);
  const texts = actions.map(({ edit }) => edit.changes[editor.uri("wires.nl")]?.[0].newText);
  deepEqual([texts[0], texts.at(-1)], ["u1.~q", "# nlconv: allow missed-port\r\n  "]);
});

Deno.test("positions count the text as saved, in open and in closed files", async () => {
  using folder = scratch({
    "a.nl": WAYS_TO_SAVE["UTF-16LE"]('\ufefftype t y:out "e\u0301𝔸"; cell u:t;\r\n'),
    "b.nl": '# é\r\nsignal s "e\u0301e\u0301"; wire w u.y;',
  });
  await using editor = await openEditor(folder.cwd);
  await editor.open("b.nl");
  deepEqual(starts(await editor.ask("definition", "b.nl", 1, 24)), ["a.nl:0:26"]);
  const context = { includeDeclaration: false };
  deepEqual(starts(await editor.ask("references", "b.nl", 1, 24, { context })), ["b.nl:1:24"]);
});

Deno.test("a rename reaches closed files and the project's defines, and a clash says why", async () => {
  using folder = scratch({
    ...FILES,
    "more.nl": "cell taken:ff;",
    "nlconv.json": '{"defines": {"hdl-port": "u1"}}',
  });
  await using editor = await openEditor(folder.cwd);
  await editor.open("wires.nl");
  const { changes } = await editor.ask("rename", "wires.nl", 0, 8, { newName: "pins" });
  deepEqual(Object.keys(changes), ["cells.nl", "wires.nl", "nlconv.json"].map(editor.uri));
  equal(changes[editor.uri("wires.nl")].length, 2);
  match((await editor.ask("rename", "wires.nl", 0, 8, { newName: "taken" })).message, /is taken/);
});

Deno.test("each file belongs to its nearest project, and changes on the disk are noticed", async () => {
  using folder = scratch({
    ...FILES,
    "core/nlconv.json": '{"files": ["core.nl", "gone.nl"], "allow": ["open-input"]}',
    "core/core.nl": "type t a; cell u1:t; cell u2:ff;",
    "core/stray.nl": "cell u3:t; cell u4:nope;",
  });
  await using editor = await openEditor(folder.cwd);
  for (const name of ["cells.nl", "core/core.nl", "core/stray.nl"]) await editor.open(name);
  await editor.shows("core/core.nl", "unknown-type");
  await editor.shows("core/stray.nl", "unknown-type");
  await editor.shows("core/nlconv.json", "invalid-project");
  deepEqual(editor.found("cells.nl"), []);
  folder.write("core/gone.nl", "type ff;");
  await editor.shows("core/core.nl", "");
  await editor.shows("core/nlconv.json", "");
  folder.write("core/nlconv.json", '{"files": ["core.nl/"]}');
  await editor.shows("core/nlconv.json", "invalid-project");
});

Deno.test("a file from a diff view has an outline and no errors, and --stdio is accepted", async () => {
  using folder = scratch(FILES);
  await using editor = await openEditor(folder.cwd, [...NLCONV, "--stdio"]);
  const [old, unsaved] = [
    editor.uri("wires.nl").replace("file://", "git:") + "?HEAD",
    "untitled:1",
  ];
  for (const uri of [old, unsaved]) {
    await editor.notify("textDocument/didOpen", { textDocument: { uri, text: FILES["wires.nl"] } });
  }
  await editor.shows(unsaved, "unknown-cell,unknown-cell");
  deepEqual(editor.found(old), []);
  deepEqual((await editor.ask("documentSymbol", old)).map((it) => it.name), ["w"]);
});

const LINKED = {
  "beside its project": { workspace: ".", real: "shared/wires.nl", project: "{}" },
  "outside the workspace": { workspace: "chip", real: "shared/wires.nl" },
  "inside its project": {
    workspace: ".",
    real: "chip/real/wires.nl",
    project: '{"files": ["*.nl"]}',
  },
};

for (const [where, { workspace, real, project }] of Object.entries(LINKED)) {
  Deno.test(`a linked file ${where} is one file under both of its names`, async () => {
    using folder = scratch({
      "chip/a.nl": FILES["types.nl"] + FILES["cells.nl"],
      [real]: FILES["wires.nl"],
      ...project && { "chip/nlconv.json": project },
    });
    Deno.symlinkSync(folder.path(real), folder.path("chip/link.nl"));
    await using editor = await openEditor(folder.path(workspace));
    const [target, link, other] = [real, "chip/link.nl", "chip/a.nl"]
      .map((it) => workspace === "." ? it : `../${it}`);
    await editor.open(other);
    const uses = await editor.ask("references", other, 2, 5, { context: {} });
    deepEqual(uses.map((it) => it.uri), [editor.uri(link), editor.uri(link)]);
    await editor.close(other);

    await editor.open(target, FILES["wires.nl"].replace("u1.q", "u1.~q"));
    await editor.shows(target, "missed-port");
    await editor.open(link, "wire w u1.nope;");
    await editor.shows(link, "unknown-port");
    await editor.close(link);
    await editor.shows(target, "missed-port");
  });
}

Deno.test("the outline, the search and the tokens work in a file with errors", async () => {
  using folder = scratch(FILES);
  await using editor = await openEditor(folder.cwd);
  await editor.open("types.nl", "type ff d ~q:out; # a\nwire x u1.");
  const outline = await editor.ask("documentSymbol", "types.nl");
  deepEqual(outline.map((it) => [it.name, ...it.children.map((it) => it.name)]), [
    ["ff", "d", "~q"],
    ["x"],
  ]);
  const { result } = await editor.request("workspace/symbol", { query: "U1" });
  deepEqual(starts(result.map((it) => it.location)), ["cells.nl:0:5"]);
  const { data } = await editor.ask("semanticTokens/full", "types.nl");
  deepEqual(data.slice(0, 10), [0, 0, 4, 6, 0, 0, 5, 2, 0, 1]);
  equal(data.length, 5 * 9);
});

Deno.test("no message stops the server", async () => {
  using folder = scratch(FILES);
  await using editor = await openEditor(folder.cwd);
  await editor.open("wires.nl");
  for (const body of ["{", "null", "[]", "7", '"x"', "{}", '{"id":{}}', '{"id":999,"result":1}']) {
    await editor.sendText(body);
  }
  const textDocument = { uri: editor.uri("wires.nl") };
  const oddities = [
    undefined,
    null,
    [],
    {},
    { textDocument: {} },
    { textDocument: { uri: 5, text: 5 } },
    { textDocument: { uri: "untitled:1", text: "cell" } },
    { textDocument: { uri: "file:///%00", text: "" } },
    { textDocument, position: { line: -1, character: 1e9 }, range: {} },
    { textDocument, position: { line: 0, character: 8 }, newName: 5 },
    { textDocument: { ...textDocument, version: 1 }, contentChanges: [{ range: 1 }, null] },
  ];
  for (const params of oddities) {
    for (const name of ["didOpen", "didChange", "didSave", "nonsense"]) {
      await editor.notify(`textDocument/${name}`, params);
    }
    for (const name of ["hover", "completion", "rename", "codeAction", "documentSymbol", "x"]) {
      const reply = await editor.request(`textDocument/${name}`, params);
      ok("result" in reply || "error" in reply);
    }
  }
  await editor.open("wires.nl");
  deepEqual(starts(await editor.ask("definition", "wires.nl", 0, 8)), ["cells.nl:0:5"]);
});

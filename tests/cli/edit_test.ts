import { deepEqual, equal, match } from "../support/assert.ts";
import { NLCONV, scratch, serve } from "../support/programs.ts";

const CHIP = "type inv in y:out;\ncell a:inv;\n\n\ncell b:inv;\n";
const DESCRIBE = { kind: "describe", of: "cell", name: "a", text: "A" };
const adding = (name: string, cell = "chip.nl") => ({
  kind: "add",
  statements: [{ kind: "cell", name, type: "inv" }],
  files: { cell },
});

async function client(url: string) {
  const live = async () => (await (await fetch(`${url}data.json`)).json()).live;
  const token = (await live()).editing?.token, origin = new URL(url).origin;
  return async (request: object, headers = {}) => {
    const response = await fetch(`${url}edit`, {
      method: "POST",
      headers: Object.entries({ origin, "x-nlconv-token": token, ...headers }).filter(([, it]) =>
        it
      ),
      body: JSON.stringify({ revision: (await live()).revision, ...request }),
    });
    const text = await response.text();
    return response.ok ? "done" : `${response.status} ${text}`;
  };
}

Deno.test("a write needs the token and our own origin, and reaches only the project's files", async () => {
  using folder = scratch({ "p/chip.nl": CHIP, "other.nl": "", "p/notes.txt": "" });
  await using server = await serve([...NLCONV, "--edit", "."], { cwd: folder.path("p") });
  const edit = await client(server.url), { port } = new URL(server.url);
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
  match(await (await client(server.url))(DESCRIBE), /^405/);
});

Deno.test("neither an edit nor an undo discards what someone has typed", async () => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const edit = await client(server.url), text = () => folder.read("chip.nl");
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
  equal(await edit({ kind: "undo" }), "done");
  equal(text(), `# First\n# Mine\n${CHIP}# Last\n`);
  equal(await edit({ kind: "redo" }), "done");
  equal(text(), `# First\n${added}# Last\n`);

  folder.write("chip.nl", "cell half");
  match(await edit(DESCRIBE), /^409 The files have errors/);
});

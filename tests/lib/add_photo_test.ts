import { applyEdits } from "../../lib/edit/apply.ts";
import { photoAddition } from "../../lib/project/add_photo.ts";
import { parseProjectFile } from "../../lib/project/project_file.ts";
import { receivePhoto } from "../../lib/server/add_photo.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { quartered } from "../support/photos.ts";
import { NLCONV, scratch, serve } from "../support/programs.ts";

const PHOTO = { path: "b.png", place: { corner: { y: 0, x: 0 }, width: 256, rotation: 0 } };
const ENTRY = '{ "path": "b.png", "corner": [0, 0], "width": 256, "rotation": 0 }';
const PNG = await quartered(40, 40).png().toBuffer();

Deno.test("a photograph's entry is only inserted, and comments stay with their lines", () => {
  // What stands between « and » is new, and @ is the entry.
  for (
    const marked of [
      '{«"photos": [@]»}',
      '{«\n  "photos": [@]»\n}\n',
      '{ "allow": []«, "photos": [@]» }',
      '{ "photos": [«@»] }',
      '{ "photos": [{ "path": "a.png" }«, @»,] }',
      '{\r\n\t"allow": []«,» // none«\r\n\t"photos": [@]»\r\n}',
      '{ "photos": [\n    { "path": "a.png" }«,\n    @»\n] }',
      '{ "photos": [\n  { "path": "a.png" }, /* top */«\n  @,»\n] }',
      '{ "photos": [\n  { "path": "a.png" }«, @» /* two\n lines */\n] }',
      '{ "photos": [\n  { "path": "a.png" }«, @» /* a */ , /* b */\n] }',
      '{ "photos": [\n  { "path": "a.png" }«,\n  @»\n  ,] }',
    ]
  ) {
    const file = {
      name: "nlconv.json",
      content: new TextEncoder().encode(marked.replace(/«[^»]*»/g, "")),
    };
    const [edited] = applyEdits([file], photoAddition(file, PHOTO));
    equal(
      new TextDecoder().decode(edited.content),
      marked.replace(/[«»]/g, "").replace("@", ENTRY),
    );
    deepEqual(parseProjectFile(edited).diagnostics, []);
  }
});

Deno.test("a file that is too large, or breaks off, leaves nothing", async () => {
  using folder = scratch();
  const refusal = (content, limit) =>
    receivePhoto({ name: "b.png", content }, folder.path(""), {}, limit).catch((it) => it.message);
  function* broken() {
    yield PNG;
    throw new Error("Connection closed");
  }
  match(await refusal([PNG, PNG], PNG.length), /"b.png" has more than \d+ bytes/);
  equal(await refusal(broken(), 1e6), 'Cannot receive "b.png": connection closed');
  deepEqual(folder.list(), []);
});

Deno.test("the server takes a sound photograph from its own page, and overwrites nothing", async () => {
  using folder = scratch({ "chip.nl": "", "b.png": "mine" });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  const { token } = (await (await fetch(`${server.url}data.json`)).json()).live.editing;
  const post = async (path, body, more = {}) => {
    const headers = { origin: new URL(server.url).origin, "x-nlconv-token": token, ...more };
    const response = await fetch(server.url + path, { method: "POST", headers, body });
    return `${response.status} ${await response.text()}`;
  };
  match(await post("photo?name=c.png", PNG, { "x-nlconv-token": "old" }), /^403/);
  match(await post("photo?name=c.png", PNG, { origin: "null" }), /^403/);
  match(await post("photo?name=sub/c.png", PNG), /^409 .* not a plain file name/);
  match(await post("photo?name=c.svg", "<svg/>"), /^409 .* save it as jpg/);
  match(await post("photo?name=b.png", "text"), /^409 The photograph "b.png" is damaged/);
  match(await post("photo?name=c.png", PNG.subarray(0, -20)), /^409 .* cut short/);
  match(await post("photo?name=c.tif", "text"), /^409 Cannot tile the photograph "c.tif"/);
  deepEqual(folder.list(), ["b.png", "chip.nl"]);

  match(await post("photo?name=b.png", PNG), /^200 .*Added b-2.png/);
  const entered = `{\n  "photos": [${ENTRY.replace("b.png", "b-2.png")}]\n}\n`;
  equal(folder.read("nlconv.json"), entered);
  match(await post("edit", '{"kind":"undo"}'), /^200 .*"photos":\[\].*Undid adding the photograph/);
  deepEqual([folder.read("nlconv.json"), folder.read("b.png")], ["{\n}\n", "mine"]);
  deepEqual(folder.bytes("b-2.png"), new Uint8Array(PNG));
  await post("edit", '{"kind":"redo"}');
  equal(folder.read("nlconv.json"), entered);
});

import { cpSync } from "node:fs";
import { ENTRY_POINTS } from "../../.tasks/bundle.ts";
import { renderHtml, renderSite } from "../../render/mod.ts";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { read, ROOT } from "../support/netlists.ts";
import { run, scratch, succeed } from "../support/programs.ts";

const ONE_WIRE = read("wire w @-1,1,-1,9;");
const BUNDLE = [Deno.execPath(), "task", "--quiet", "bundle"];

const committed = (name: string) => Deno.readTextFileSync(`${ROOT}render/generated/${name}`);
const packagesIn = (code: string) =>
  Array.from(code.matchAll(/^\/\*! (\S+) \d[^*]*Copyright/gm), ([, name]) => name);

function copyOfCheckout() {
  const folder = scratch();
  for (const path of [".tasks", "deno.json", "deno.lock", "lib", "render"]) {
    cpSync(ROOT + path, folder.path(path), { recursive: true });
  }
  return folder;
}

Deno.test("the site of one wire is under 500 KB", async () => {
  const { size } = new Blob((await renderSite(ONE_WIRE)).map(({ bytes }) => bytes.slice()));
  ok(size < 500_000, `${size} bytes`);
});

Deno.test("the map holds its libraries' licences, and the reference needs no library", async () => {
  const map = new TextDecoder().decode((await renderSite(ONE_WIRE))[0].bytes);
  const packages = packagesIn(committed("map.js"));
  ok(["flatbush", "flatqueue", "leaflet"].every((name) => packages.includes(name)), `${packages}`);
  match(map, /Redistributions in binary form must reproduce the above copyright notice/);
  ok(renderHtml(ONE_WIRE).includes(committed("reference.js")));
  deepEqual(packagesIn(committed("reference.js")), []);
});

Deno.test("a bundle says that it is generated, names no cache, and can stand in a <script>", () => {
  for (const name of Object.keys(ENTRY_POINTS)) {
    match(committed(name), /^\/\* Generated from .* Do not edit\. \*\/\n/);
    doesNotMatch(committed(name), /<\/script|<!--|\/npm\/|node_modules|sourceMappingURL/i);
  }
});

Deno.test("a checkout in another place gives the same bundles, and no other file", async () => {
  using folder = copyOfCheckout();
  Deno.removeSync(folder.path("render/generated"), { recursive: true });
  folder.write("render/generated/stray.js", "");
  await succeed(BUNDLE, folder);
  deepEqual(folder.list("render/generated"), Object.keys(ENTRY_POINTS).sort());
  for (const name of Object.keys(ENTRY_POINTS)) {
    ok(folder.read(`render/generated/${name}`) === committed(name), `${name} differs`);
  }
});

Deno.test("a new module, with JSX and all of the library, needs only an import", async () => {
  using folder = copyOfCheckout();
  folder.write(
    "render/html/added.tsx",
    `import * as library from "../../lib/mod.ts";
    console.log(library, <p>An added module</p>);`,
  );
  const entry = ENTRY_POINTS["reference.js"];
  folder.write(entry, `${folder.read(entry)}import "./added.tsx";\n`);

  const { code, stderr } = await run([...BUNDLE, "--check"], folder);
  equal(code, 1);
  match(stderr, /^render\/generated\/reference\.js is out of date\. Run `deno task bundle`\.$/m);
  equal(folder.read("render/generated/reference.js"), committed("reference.js"));

  await succeed(BUNDLE, folder);
  await succeed([...BUNDLE, "--check"], folder);
  const bundle = folder.read("render/generated/reference.js");
  ok(bundle.includes("An added module") && packagesIn(bundle).includes("preact"));
  ok(!bundle.includes(folder.cwd));
});

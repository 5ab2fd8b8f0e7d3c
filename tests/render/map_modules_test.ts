import { cpSync } from "node:fs";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { COMPUTER } from "../support/computer.ts";
import {
  editClient,
  NLCONV,
  scratch,
  serve,
  succeed,
  testWith,
  until,
} from "../support/programs.ts";

const PIXEL = Uint8Array.fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==",
);

function copyOfComputer() {
  const folder = scratch();
  for (const name of ["now", "old"]) cpSync(COMPUTER, folder.path(name), { recursive: true });
  const replace = (name: string, from: string, to: string) =>
    folder.write(name, folder.read(name).replace(from, to));
  return { ...folder, replace };
}

const shows = (page, selector: string, text: string) =>
  page.locator(selector, { hasText: text }).first().waitFor();
const parameter = (page, key: string) => new URL(page.url()).searchParams.get(key);

testWith([CHROMIUM], "a site has a map for each module", async (t) => {
  using folder = copyOfComputer();
  folder.write("now/die.png", PIXEL);
  folder.replace("now/cpu.nlconv.json", '"files"', '"photos": [{ "path": "die.png" }], "files"');
  folder.write("now/cpu.nl", `${folder.read("now/cpu.nl")}cell extra:pins;\n`);
  const command = [...NLCONV, "--site", "site", "--lint", "--against", "old", "--", "now"];
  await succeed(command, folder);
  await using browser = await launch();
  const site = `file://${folder.cwd}/site/`, { page, problems } = await browser.open(site);
  const open = (query: string) => page.goto(`${site}index.html${query}`);

  await t.step("with its own files, which a second run replaces", async () => {
    folder.write("site/photos-cpu/0.png", "an older copy");
    await succeed(command, folder);
    deepEqual(folder.bytes("site/photos-cpu/0.png"), PIXEL);
    deepEqual(folder.list("site"), [
      "elk.js",
      "index.html",
      "netlist-cpu.html",
      "netlist.html",
      "photos-cpu",
      "run.js",
    ]);
  });

  await t.step("Enter goes in, and Back and the breadcrumb lead out", async () => {
    await open("?view=c:cpu");
    equal(await page.locator(".photo").count(), 0);
    await page.click("#enter");
    await shows(page, "#title", "/ cpu");
    equal(parameter(page, "in"), "cpu");
    await page.waitForSelector('#diagram [data-cell="port"]');
    await page.waitForSelector(".photo", { state: "attached" });
    match(await page.textContent("#panel"), /Changes.*extra.*Findings/s);
    equal(await page.getAttribute("header > a", "href"), "netlist-cpu.html");
    await page.goBack();
    await shows(page, "#selection h2", "cpu");
    ok(!(await page.textContent("#panel")).includes("extra"));
    await page.goForward();
    await page.click("#title a");
    await shows(page, "#modules", "cpu");
    equal(parameter(page, "in"), null);
  });

  await t.step("a double click enters", async () => {
    await open("?view=-80,50,4");
    await drawn(page);
    await page.dblclick("#map");
    await shows(page, "#title", "/ cpu");
  });

  await t.step("a wire on the border links to its other side", async () => {
    await open("?view=w:read");
    await shows(page, "#formula", "read = !op[2] & !op[1]");
    await page.click(".other-side a");
    equal(parameter(page, "view"), "w:cpu/read");
    await page.reload();
    await shows(page, ".other-side", "Outside: read");
  });

  await t.step("search finds things in other modules, also by path", async () => {
    for (
      const [typed, view] of [["jump", "c:cpu/jump"], ["cpu/clk", "w:cpu/clk"], ["clk", "w:clk"]]
    ) {
      await open("");
      await page.fill("#search", typed);
      await page.keyboard.press("Enter");
      equal(parameter(page, "view"), view);
    }
  });

  await t.step("a schematic looks through modules, and stays while one is entered", async () => {
    await open("?view=w:read&schematic=w:read&depth=1");
    await page.waitForSelector('#diagram [data-cell="ram"]');
    await page.locator('#diagram .cell[data-cell="cpu/read"]').dispatchEvent("click");
    equal(parameter(page, "view"), "c:cpu/read");
    equal(parameter(page, "schematic"), "w:read");
    await page.waitForSelector('#diagram .current[data-cell="cpu/read"]');
  });

  await t.step("a module's reference leads to its map, and a wrong path is named", async () => {
    await page.goto(`${site}netlist-cpu.html`);
    await page.click('a[href="index.html?in=cpu"]');
    await shows(page, "#title", "/ cpu");
    await open("?in=rom");
    await shows(page, "#message", "in=rom, but there is no such module");
    await open("?view=w:rom/clk");
    await shows(page, "#message", 'Nothing is called "rom/clk"');
  });
  deepEqual(problems, []);
});

testWith([CHROMIUM], "a server follows and edits each module", async (t) => {
  using folder = copyOfComputer();
  await using server = await serve([...NLCONV, "now", "--edit"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url), edit = await editClient(server.url);
  const names = folder.list("old"),
    isAsBefore = (name) => folder.read(`now/${name}`) === folder.read(`old/${name}`);
  const changed = () => names.filter((name) => !isAsBefore(name));
  await page.goto(`${server.url}?view=w:cpu/read`);

  await t.step("a save shows, and an error keeps the last good map", async () => {
    await shows(page, "#source", "read.y -> port.read");
    folder.replace("now/cpu.nl", "-> port.read;", '-> port.read "Typed";');
    await shows(page, "#selection", "Typed");
    folder.replace("now/cpu.nl", "-> port.read", "-> port.reed");
    await shows(page, "#errors", "reed");
    await shows(page, "#selection", "Typed");
    folder.write("now/cpu.nl", folder.read("old/cpu.nl"));
    await page.waitForSelector("#errors", { state: "hidden" });
    match(await (await fetch(`${server.url}netlist-cpu.html`)).text(), /id="c_pc0"/);
  });

  await t.step("an edit goes to the shown module, and there is one history", async () => {
    await page.keyboard.press("Delete");
    await until(() => !isAsBefore("cpu.nl"));
    await page.waitForSelector('#tools[aria-busy="false"]');
    deepEqual(changed(), ["cpu.nl"]);
    equal(await edit({ kind: "rename", of: "cell", name: "cpu", to: "core" }), "done");
    await shows(page, "#title", "/ core");
    match(await edit({ kind: "undo" }), /^Undid/);
    match(await edit({ kind: "undo" }), /^Undid .* in the module "cpu"/);
    deepEqual(changed(), []);
  });

  await t.step("a port is renamed on both sides, as one step", async () => {
    const rename = { kind: "rename-port", type: "pins", port: "show", to: "put", module: "cpu" };
    equal(await edit(rename), "done");
    match(folder.read("now/board.nl"), /cpu\.put/);
    match(await edit({ kind: "undo" }), /^Undid/);
    deepEqual(changed(), []);
  });

  await t.step("a change that would break the fit is refused", async () => {
    const port = {
      kind: "add-port",
      type: "cpu",
      port: "irq",
      direction: "in",
      points: [{ y: -70, x: 20 }],
    };
    match(await edit(port), /^409 .*has no port "irq"/);
    const rename = { kind: "rename", of: "cell", name: "port", to: "pads" };
    match(await edit({ ...rename, module: "cpu" }), /^409 .*module/);
    match(await edit({ ...rename, module: "gpu" }), /^409 .*no module "gpu"/);
    match(await edit({ ...rename, module: 1 }), /^400 .*module/);
    deepEqual(changed(), []);
  });
  deepEqual(problems, []);
});

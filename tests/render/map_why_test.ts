// Why?, inputs and memories on the map, in a browser.

import { pathToFileURL } from "node:url";
import { deepEqual, doesNotMatch, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { COMPUTER } from "../support/computer.ts";
import { NLCONV, scratch, succeed, testWith } from "../support/programs.ts";
import { enter, goTo, rested } from "../support/running.ts";

async function siteOf(project: string, folder) {
  await succeed([...NLCONV, project, "--site", "site"], folder);
  return pathToFileURL(folder.path("site/index.html")).href;
}

const shows = (page, selector: string, text: string | RegExp) =>
  page.locator(selector, { hasText: text }).first().waitFor();
const press = (page, within: string, name: string) =>
  page.locator(within).getByRole("button", { name, exact: true }).first().click();
const parameters = (page, key: string) => new URL(page.url()).searchParams.getAll(key);

testWith([CHROMIUM], "a running computer can be questioned and changed", async (t) => {
  using folder = scratch({ "nine.hex": "49 60 32", "long.bin": new Uint8Array(17) });
  const map = await siteOf(COMPUTER, folder);
  await using browser = await launch();
  const { page, problems } = await browser.open("file:");
  const open = async (query: string) => {
    await page.goto(`${map}?${query}`);
    await rested(page, Number(parameters(page, "edge")[0]));
  };

  await t.step("Last change leads to the causes, and the data leads into a module", async () => {
    await open("view=w:out[0]&edge=12");
    await press(page, "#ask-why", "Last change");
    await rested(page, 9);
    await shows(
      page,
      "#why",
      /out\[0\] rose by register display.*took d\[0\] = 1.*clk rose as the clock/,
    );
    await press(page, "#why .taken", "Last change");
    await shows(page, "#why", /Why d\[0\] rose at edge \d.*by dff cpu\/pc/);
    await page.goBack();
    await shows(page, "#why", /Why out\[0\] rose at edge 9.*took/);
  });

  await t.step("the list stays while its links are followed, and is in the address", async () => {
    await open("view=w:pc[0]&edge=3");
    await press(page, "#ask-why", "Why?");
    await page.locator("#why").getByRole("link", { name: "cpu/pc0" }).click();
    await shows(page, "#selection h2", "pc0");
    await page.waitForURL(/c:cpu\/pc0.*why=pc%5B0%5D=1@3/);
    await page.reload();
    await shows(page, "#why", "pc[0] rose by dff pc0");
    await press(page, "#why", "Close the causes");
    await page.waitForURL((url) => !url.searchParams.has("why"));
  });

  await t.step("on a phone, the list comes into sight", async () => {
    const size = page.viewportSize();
    await page.setViewportSize({ width: 375, height: 500 });
    await open("view=w:out[0]&edge=9");
    await press(page, "#ask-why", "Why?");
    await shows(page, "#why", "took");
    const [panel, heading] = await Promise.all(
      ["#panel", "#why h3"].map((it) => page.locator(it).boundingBox()),
    );
    ok(heading.y >= panel.y && heading.y < panel.y + panel.height, `${heading.y}`);
    await page.setViewportSize(size);
  });

  await t.step("a wire that has never changed says so", async () => {
    await open("view=w:out[3]&edge=12");
    await press(page, "#ask-why", "Last change");
    await shows(page, "#ask-why", "None since edge 0");
  });

  await t.step("a setting holds from its edge, back and forth, and in the link", async () => {
    await open("view=w:out[0]&edge=10");
    await shows(page, "#value", "1");
    await page.getByRole("switch", { name: "~reset" }).click();
    await shows(page, "#value", "0 fell");
    await press(page, "#ask-why", "Why?");
    await shows(page, "#why", "reset fell as an input");
    await goTo(page, 9);
    await shows(page, "#value", "1 rose");
    await goTo(page, 11);
    await page.waitForURL(/edge=11/);
    deepEqual(parameters(page, "set"), ["~reset=0@10"]);
    await page.reload();
    await shows(page, "#value", "0");
    await press(page, "#settings", "Forget this setting");
    await shows(page, "#value", "1");
  });

  await t.step("a memory follows the edge, and takes a file that fits", async () => {
    await open("edge=12");
    await page.locator("#memories").getByRole("link", { name: "ram" }).click();
    await shows(page, "#memory tr", /^010000000$/);
    await goTo(page, 2);
    await shows(page, "#memory tr", /^000000000$/);
    await page.locator("#memories").getByRole("link", { name: "rom" }).click();
    await goTo(page, 12);
    await shows(page, "#memory mark", "11");
    await page.setInputFiles("#load-memory + input", folder.path("long.bin"));
    await shows(page, "#memory [role=alert]", '17 bytes do not fit "rom", which holds 16');
    equal(await page.locator(".loaded-file").count(), 0);
    await page.setInputFiles("#load-memory + input", folder.path("nine.hex"));
    await shows(page, "#memory mark", "32");
    doesNotMatch(await page.innerText("#memory"), /Cannot load/);
    match(await page.innerText(".loaded-file"), /"nine.hex". A link cannot hold that file/);
    await press(page, ".loaded-file", "Unload");
    await shows(page, "#memory mark", "11");
  });
  deepEqual(problems, []);
});

testWith(
  [CHROMIUM],
  "a large memory, a written word and a shared input",
  async () => {
    const address = Array.from({ length: 20 }, (_, bit) => `a${bit}`).join(" ");
    using folder = scratch({
      "chip.nl": `
      type rom ${address} q:out; memory rom: read q, address ${address};
      type pins clk:out io:inout; type pull y:tri; logic pull: y = 1 weak;
      cell port:pins virtual; cell m:rom; cell p:pull; cell r:ram;
      type ram a we d q:out; memory ram: read q, address a, write d if we;
      wire we -> r.we; wire d -> r.d; wire word r.q ->;
      wire clk port.clk -> m.a0 r.a; wire io port.io p.y -> m.a1;`,
      "nlconv.json": '{ "files": ["chip.nl"], "simulation": { "clock": "clk" } }',
      "last.hex": "@fffff 1",
    });
    const map = await siteOf(".", folder);
    await using browser = await launch();
    const { page, problems } = await browser.open("file:");
    await page.goto(`${map}?view=c:m&edge=1`);
    await page.setInputFiles("#load-memory + input", folder.path("last.hex"));
    await enter(page, "#memory-address", "100000");
    await shows(page, "#memory [role=alert]", "from 0 to fffff");
    await enter(page, "#memory-address", "fffff");
    await shows(page, "#memory tr", /^ffff800000001$/);
    equal(await page.locator("#memory td").count(), 128);

    await page.goto(`${map}?edge=7&set=d=1&set=we=1@3&set=we=0@4&why=word=1@7`);
    await shows(page, "#why", "read address 1");
    await press(page, "#why", "Last write");
    await rested(page, 3);
    await shows(page, "#selection h2", "d wire");

    await page.goto(`${map}?view=w:io&edge=1`);
    await press(page, "#selection", "Set to 0");
    await shows(page, "#value", "0 fell");
    await goTo(page, 2);
    await press(page, "#selection", "Let go");
    await shows(page, "#value", "1 rose");
    deepEqual(problems, []);
  },
);

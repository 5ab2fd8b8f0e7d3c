import { cpSync } from "node:fs";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { COMPUTER } from "../support/computer.ts";
import { ROOT } from "../support/netlists.ts";
import { sharp } from "../support/photos.ts";
import { NLCONV, scratch, succeed, testWith, until } from "../support/programs.ts";

const PHONE = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };

/** At edge 1, the four wires are low, high, rising and falling, from the top down. */
const FOUR_WIRES = `
type pins clk:out one:out zero:out;
type inv a y:out;
logic inv: y = !a;
cell port:pins virtual;
cell not:inv;
wire low  port.zero         @-98,0,-98,256;
wire high port.one          @-118,0,-118,256;
wire clk  port.clk -> not.a @-138,0,-138,256;
wire ~clk not.y             @-158,0,-158,256;
`;

async function openSite(folder, project: string, options = {}) {
  await succeed([...NLCONV, "--site", "site", project], folder);
  const browser = await launch(), site = `file://${folder.cwd}/site/`;
  const { page, problems } = await browser.open(site, options);
  const open = (query: string) => page.goto(`${site}index.html?${query}`);
  return { ...browser, page, problems, open };
}

/** Waits for a value, and shows the last one if it never comes. */
async function becomes(read: () => unknown, expected: unknown) {
  const isThere = async () => JSON.stringify(await read()) === JSON.stringify(expected);
  await until(isThere).catch(async () => deepEqual(await read(), expected));
}

/** The bright rows of a wire, as a grey screen shows them. The wires lie 40 pixels apart. */
async function greyShapes(page) {
  const { x, y, width, height } = await page.locator("#map").boundingBox();
  const clip = { x: x + width / 2, y: Math.round(y + height / 2) - 80, width: 1, height: 160 };
  const greys = await sharp(await page.screenshot({ clip })).greyscale().raw().toBuffer();
  const rows = Array.from(greys, (grey) => grey > 190 ? "#" : grey > 130 ? "+" : " ").join("");
  return rows.match(/.{40}/g).map((it) => it.trim());
}

const levelsIn = (page, selector: string) =>
  page.$$eval(
    `${selector} .level`,
    (levels) => levels.map((it) => `${it.previousSibling.textContent}=${it.textContent}`),
  );

testWith([CHROMIUM], "the die lights up, even over a white photograph", async (t) => {
  const white = { create: { width: 64, height: 64, channels: 3, background: "white" } };
  using folder = scratch({
    "chip/chip.nl": FOUR_WIRES,
    "chip/die.png": await sharp(white).png().toBuffer(),
    "chip/nlconv.json": JSON.stringify({
      photos: [{ path: "die.png" }],
      simulation: { clock: "clk", set: ["high=1"] },
    }),
  });
  await using site = await openSite(folder, "chip");
  const { page, problems, open } = site, shapes = () => greyShapes(page);

  await t.step("high wires are wide and bright, and follow each step", async () => {
    await open("edge=1&view=-128,128,1");
    await page.waitForSelector(".photo", { state: "attached" });
    await becomes(shapes, ["", "####", "####", ""]);
    match(await page.textContent("#lights"), /10$/);
    await page.click("#run-step");
    await becomes(shapes, ["", "####", "", "####"]);
  });

  await t.step("another view shows what changed, and is kept in the address", async () => {
    await page.selectOption("#lights select", "changes");
    await becomes(shapes, ["", "", "++  ++", "####"]);
    match(await page.textContent("#lights"), /rosefellsame$/);
    await page.click("#run-back");
    await becomes(shapes, ["", "", "####", "++  ++"]);
    await until(() => /lights=changes/.test(page.url()) && /edge=1\b/.test(page.url()));
    await page.reload();
    await becomes(shapes, ["", "", "####", "++  ++"]);
  });

  await t.step("the lights go off when asked, and when the run ends", async () => {
    const lit = () => page.locator("#map.lit, canvas.lights").count();
    await page.selectOption("#lights select", "off");
    await becomes(lit, 0);
    await page.selectOption("#lights select", "levels");
    await becomes(lit, 2);
    await page.getByLabel("End the run").click();
    await becomes(lit, 0);
  });
  deepEqual(problems, []);
});

testWith([CHROMIUM], "the demo counts after one tap on a phone", async () => {
  using folder = scratch();
  await using site = await openSite(folder, `${ROOT}fixtures/demo`, PHONE);
  const { page, problems, open } = site, count = page.locator("#bus-values b");
  await open("");
  await drawn(page);
  await page.getByRole("button", { name: "Run" }).tap();
  const seen = new Set();
  await until(async () => seen.add(await count.textContent()).size > 2);
  await page.tap("#run-pause");
  const { x, y, width, height } = await count.boundingBox();
  ok(x >= 0 && y >= 0 && x + width <= 360 && y + height <= 640);
  equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  await open("edge=23");
  await becomes(() => page.textContent("#bus-values"), "q11 hex b");
  deepEqual(problems, []);
});

testWith([CHROMIUM], "panels and schematics show the command line's values", async (t) => {
  using folder = scratch();
  cpSync(COMPUTER, folder.path("computer"), { recursive: true });
  await using site = await openSite(folder, "computer");
  const { page, problems, open } = site;
  const watches = ["clk", "cpu/pc", "cpu/next_pc"].flatMap((it) => ["--watch", it]);
  const table = await succeed(
    [...NLCONV, "simulate", "computer", "--edges", "12", "--table", ...watches],
    folder,
  );
  const [names, ...rows] = table.trim().split("\n").map((line) => line.split("\t"));
  const valueAt = (edge, bus) => parseInt(rows[edge][names.indexOf(`cpu/${bus}`)], 16);
  const bitAt = (edge, bus) => valueAt(edge, bus) & 1;
  const marked = (wire) =>
    page.$$eval(`#diagram [data-wire="${wire}"][data-level]`, ([it]) => it?.dataset.level);
  ok(bitAt(8, "pc") !== bitAt(9, "pc"));

  await t.step("in the pins, formulas and schematic of a module without a drawing", async () => {
    await open("edge=8&view=c:cpu/pc0&schematic=c:cpu/pc0");
    for (const edge of [8, 9]) {
      const pc = bitAt(edge, "pc"), next = bitAt(edge, "next_pc");
      await becomes(() => marked("pc[0]"), String(pc));
      await becomes(() => marked("cpu/next_pc[0]"), String(next));
      await becomes(
        async () => (await levelsIn(page, "#selection table")).sort(),
        [`clk=${edge % 2}`, `next_pc[0]=${next}`, `pc[0]=${pc}`, "reset=1"],
      );
      ok((await levelsIn(page, "#formula")).includes(`pc0.q=${pc}`));
      await page.click("#run-step");
    }
  });

  await t.step("a wire has the same value on both sides of the border", async () => {
    const pc = valueAt(9, "pc"), change = pc & 1 ? "1 rose" : "0 fell";
    for (const wire of ["cpu/pc[0]", "pc[0]"]) {
      await open(`edge=9&view=w:${wire}`);
      await becomes(() => page.textContent("#value"), change);
      equal(await page.textContent(".bus-value"), `pc = ${pc} hex ${pc.toString(16)}`);
    }
  });

  await t.step("the values follow into the module and back, and leave with the run", async () => {
    const pc = bitAt(9, "pc");
    await open("edge=9&view=c:cpu");
    await page.click("#enter");
    await becomes(() => marked("pc[0]"), String(pc));
    await page.goBack();
    await until(async () => (await levelsIn(page, "#selection table")).includes(`pc[0]=${pc}`));
    await page.waitForSelector("canvas.lights");
    await page.goForward();
    await becomes(() => marked("pc[0]"), String(pc));
    await page.getByLabel("End the run").click();
    await becomes(() => page.locator(".level, [data-level]").count(), 0);
  });
  deepEqual(problems, []);
});

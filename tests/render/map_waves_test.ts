import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { COMPUTER } from "../support/computer.ts";
import { ROOT } from "../support/netlists.ts";
import {
  findProgram,
  NLCONV,
  scratch,
  serve,
  succeed,
  testWith,
  until,
} from "../support/programs.ts";
import { readWaveform } from "../support/waveforms.ts";

const GTKWAVE = ["vcd2fst", "fst2vcd"].map((it) => findProgram(it));

/** The computer's site on a disk, and what a user sees of its waveforms. */
async function openStrip(browser, folder, query, options = {}) {
  await succeed([...NLCONV, COMPUTER, "--site", "site"], folder);
  const site = `file://${folder.path("site")}/`;
  const { page, problems } = await browser.open(site, options);
  await page.goto(`${site}index.html?${query}`);
  const parameters = () => new URL(page.url()).searchParams;
  const names = () => page.$$eval("#wave-names li", (all) => all.map((it) => it.title).join(" "));
  return {
    page,
    problems,
    parameters,
    hasRows: (wanted) => until(async () => await names() === wanted),
    isAt: (edge) => until(() => parameters().get("edge") === `${edge}`),
    shows: (first, last) =>
      page.waitForSelector(`#wave-pane[aria-label="Edges ${first} to ${last}"][aria-busy=false]`),
    async placeOf(fraction) {
      const { x, y, width } = await page.locator("#wave-pane").boundingBox();
      return [x + fraction * width, y + 36];
    },
    async type(text) {
      await page.fill("#watch-path", text);
      await page.keyboard.press("Enter");
    },
  };
}

testWith([CHROMIUM, ...GTKWAVE], "waveforms", async (t) => {
  using folder = scratch();
  await using browser = await launch();
  const { page, problems, parameters, hasRows, isAt, shows, placeOf, type } = await openStrip(
    browser,
    folder,
    "edge=40&watch=clk&view=w:out[0]",
  );
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  await t.step("rows come from the selection and by name, with their past", async () => {
    await shows(0, 40);
    await page.click(".watch-bus");
    await page.click(".watch-wire");
    await hasRows("clk out out[0]");
    await page.click(".watch-wire");
    await type("cpu/pc");
    await hasRows("clk out cpu/pc");
    const flags = "--edges 40 --watch cpu/pc --table".split(" ");
    const table = await succeed([...NLCONV, "simulate", COMPUTER, ...flags]);
    const values = table.trim().split("\n").slice(1).map((row) => row.split("\t")[1]).join();
    await until(async () =>
      `${await page.locator(".wave.current text").allTextContents()}` === values
    );
    await type("cpu/nonesuch");
    equal(await page.textContent("#completions"), "Nothing found");
    await page.fill("#watch-path", "");
  });

  await t.step("a click goes to its edge, and a drag only scrolls", async () => {
    await page.mouse.click(...await placeOf(12.5 / 48));
    await isAt(12);
    await page.mouse.move(...await placeOf(0.5));
    await page.mouse.down();
    await page.mouse.move(...await placeOf(0.5 - 6.5 / 48), { steps: 3 });
    await page.mouse.up();
    await shows(6, 40);
    equal(parameters().get("edge"), "12");
  });

  await t.step("keys zoom, scroll, find changes and arrange the rows", async () => {
    await press("ArrowLeft", "+");
    await shows(6, 29);
    await press("ArrowRight");
    await shows(12, 35);
    await press("Enter");
    await isAt(24);
    await press("Shift+ArrowRight");
    await isAt(25);
    await press("Shift+ArrowLeft");
    await isAt(24);
    await press("Shift+ArrowDown");
    await hasRows("out clk cpu/pc");
    await press("ArrowUp", "Delete", "a");
    await hasRows("clk cpu/pc");
    await shows(0, 40);
  });

  await t.step("the link brings the rows back, and one that is unknown says so", async () => {
    await until(() => parameters().getAll("watch").join() === "clk,cpu/pc");
    await page.goto(`${page.url()}&watch=cpu/pcc`);
    await hasRows("clk cpu/pc cpu/pcc");
    await shows(0, 24);
    match(await page.textContent(".wave p"), /^Unknown wire "cpu\/pcc"/);
  });

  await t.step("the saved VCD is the command line's, and GTKWave reads it", async () => {
    const save = async (first, last) => {
      await page.fill("#vcd-first", first);
      await page.fill("#vcd-last", last);
      await page.click("#vcd-save");
    };
    const saved = async (first, last) => {
      const [download] = await Promise.all([page.waitForEvent("download"), save(first, last)]);
      await download.saveAs(folder.path("run.vcd"));
      await succeed([GTKWAVE[0], "run.vcd", "run.fst"], folder);
      const text = folder.read("run.vcd");
      deepEqual(readWaveform(await succeed([GTKWAVE[1], "run.fst"], folder)), readWaveform(text));
      return text;
    };
    await page.click("#wave-vcd");
    await save("9", "3");
    await page.waitForSelector("#vcd :text('The last edge lies before the first')");
    await save("0", "soon");
    await page.waitForSelector("#vcd :text('is no edge')");
    const flags = "--edges 3000 --watch clk --watch cpu/pc --vcd".split(" ");
    equal(await saved("0", "3,000"), await succeed([...NLCONV, "simulate", COMPUTER, ...flags]));
    deepEqual(readWaveform(await saved("7", "9")).get("top/clk"), ["7:1", "8:0", "9:1"]);
    equal(parameters().get("edge"), "24");
  });

  await t.step("a pattern adds no more rows than fit", async () => {
    await page.goto(page.url() + Array.from({ length: 50 }, (_, i) => `&watch=gone${i}`).join(""));
    await shows(0, 24);
    await type("*");
    await page.waitForSelector(":text('The waveforms hold 64 rows')");
    equal(await page.locator("#wave-names li").count(), 64);
  });

  deepEqual(problems, []);
});

testWith(
  [CHROMIUM],
  "on a phone the waveforms start folded, and a tap goes to its edge",
  async () => {
    using folder = scratch();
    await using browser = await launch();
    const phone = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };
    const { page, problems, shows, isAt, placeOf } = await openStrip(
      browser,
      folder,
      "edge=40",
      phone,
    );
    await page.tap("#wave-fold[aria-expanded=false]");
    await shows(19, 40);
    await page.touchscreen.tap(...await placeOf(5.5 / 24));
    await isAt(24);
    const { x, width } = await page.locator("#wave-vcd").boundingBox();
    deepEqual([x + width <= 360, problems], [true, []]);
  },
);

testWith([CHROMIUM], "under edit, waveforms follow a save, and keep their keys", async () => {
  using folder = scratch();
  const demo = `${ROOT}fixtures/demo`;
  for (const { name, isFile } of Deno.readDirSync(demo)) {
    if (isFile) folder.write(name, Deno.readFileSync(`${demo}/${name}`));
  }
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const counts = (wanted) =>
    until(async () => (await page.locator(".wave text").allTextContents()).join("") === wanted);
  await page.goto(`${server.url}?edge=10&watch=clk&watch=q&view=w:count[0]`);
  await counts("01234");
  const wires = folder.read("wires.nl");
  await page.press("#wave-pane", "Delete");
  await until(async () => await page.locator("#wave-names li").count() === 1);
  folder.write("nlconv.json", folder.read("nlconv.json").replace("~rst=1@2", "~rst=1@6"));
  await counts("012");
  deepEqual([folder.read("wires.nl"), problems], [wires, []]);
});

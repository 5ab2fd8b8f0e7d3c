import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { sharp } from "../support/photos.ts";
import { NLCONV, scratch, succeed, testWith } from "../support/programs.ts";

const times = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

/** A divider, a tall bus with a cell behind each driver, and a category. */
const CHIP = `
type dff clk d q:out nq:out; type inv a y:out; type drv a y:tri; type load a;
category many;
${times(20, (i) => `cell f${i}:dff; cell tap${i}:inv; wire q${i} f${i}.q -> tap${i}.a;`)}
${times(19, (i) => `wire n${i} f${i}.nq -> f${i}.d f${i + 1}.clk;`)}
${times(40, (i) => `cell d${i}:drv; cell e${i}:inv; wire x${i} e${i}.y -> d${i}.a;`)}
cell reader:load; wire bus ${times(40, (i) => `d${i}.y`)} -> reader.a;
cell extra:inv; wire more extra.y -> m100.a;
${times(15, (i) => `cell m${100 + i}:load -> many;`)}
`;

testWith([CHROMIUM], "the map's schematic", async (t) => {
  using folder = scratch({ "chip.nl": CHIP });
  await succeed([...NLCONV, "--site", "site", "chip.nl"], folder);
  await using browser = await launch();
  const site = `file://${folder.cwd}/site/`;
  const { page, problems } = await browser.open(site, { hasTouch: true });
  const open = async (query: string) => {
    await page.goto(`${site}index.html?${query}`);
    await page.waitForSelector("#diagram .cell");
  };
  const cell = (name: string) => `#diagram [data-cell="${name}"]`;
  const boxOf = async (selector: string) => (await page.locator(selector).first().boundingBox())!;
  const placeOf = (name: string) => boxOf(`${cell(name)} rect`);
  const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2] as const;
  const scale = async () =>
    (await boxOf("#diagram svg")).width / Number(await page.getAttribute("#diagram svg", "width"));
  const near = (a: number, b: number) => ok(Math.abs(a - b) < 0.5, `${a} is not ${b}`);
  const cellsInSight = () =>
    page.$$eval("#diagram .cell", (cells) =>
      cells.filter((it) => {
        const { x, y, width, height } = it.getBoundingClientRect();
        return it.contains(document.elementFromPoint(x + width / 2, y + height / 2));
      }).map((it) => it.dataset.cell));
  const drag = async ([x, y]: readonly number[], right: number, down: number) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + right, y + down, { steps: 2 });
    await page.mouse.up();
  };
  const focused = () => page.evaluate(() => document.activeElement!.ariaLabel);

  await t.step(
    "a drag pans and selects nothing, and the wheel zooms about the pointer",
    async () => {
      await open("schematic=c:f5&depth=1");
      const start = await placeOf("f5");
      await drag(middleOf(start), 30, 50);
      const dragged = await placeOf("f5");
      near(dragged.x, start.x + 30), near(dragged.y, start.y + 50);
      equal(await page.locator("#selection h2").count(), 0);
      const before = await scale();
      await page.mouse.wheel(0, -240);
      await page.waitForFunction(
        (width) =>
          document.querySelector('[data-cell="f5"] rect')!.getBoundingClientRect().width >
            1.9 * width,
        start.width,
      );
      near(10 * await scale(), 20 * before);
      ok(Math.abs(middleOf(await placeOf("f5"))[0] - middleOf(dragged)[0]) < 2);
    },
  );

  await t.step("keys pan, zoom and fit, and two fingers pinch", async () => {
    await page.keyboard.press("0");
    const start = await placeOf("f5"), fitted = await scale();
    await page.keyboard.press("ArrowRight");
    near((await placeOf("f5")).x, start.x - 80);
    await page.keyboard.press("+");
    near(100 * await scale(), 150 * fitted);
    const [x, y] = middleOf(await boxOf("#diagram"));
    const session = await page.context().newCDPSession(page);
    for (const [type, gap] of [["touchStart", 90], ["touchMove", 30], ["touchEnd", 0]] as const) {
      const touchPoints = gap ? [{ x: x - gap, y }, { x: x + gap, y }] : [];
      await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    }
    near(100 * await scale(), 50 * fitted);
  });

  await t.step("growing keeps the clicked place still, and marks what is new", async () => {
    await open("schematic=c:f5&depth=0");
    // The first stub of a wire is at a pin. Once its cell reads the wire too, the stub is shared.
    for (
      const [from, wire, flow, added] of [
        ["f5", "n4", "in", "f4"],
        ["f4", "q4", "out", "tap4"],
        ["f4", "n3", "in", "f3"],
        ["f5", "n5", "out", "f6"],
      ]
    ) {
      const stub = `#diagram .stub[data-wire="${wire}"][data-grow="${flow}"]`;
      const centre = middleOf(await boxOf("#diagram"));
      await drag(centre, centre[0] - (await boxOf(stub)).x, 7);
      const before = await placeOf(from);
      await page.mouse.click(...middleOf(await boxOf(stub)));
      await page.waitForSelector(`${cell(added)}.added`);
      const after = await placeOf(from);
      near(after.x, before.x), near(after.y, before.y);
      equal(await page.locator("#diagram .cell.added").count(), 1);
      equal((await page.textContent("#added"))!.trim(), `Added 1 cell: ${added}`);
    }
  });

  await t.step("it opens readable on its subject, with one level of a bus", async () => {
    await open("schematic=c:f17&depth=20");
    ok(await scale() > 0.79);
    ok((await cellsInSight()).includes("f17"));
    await open("schematic=w:bus");
    equal(await page.locator("#diagram .cell").count(), 41);
    ok(await scale() > 0.79 && (await cellsInSight()).length > 8);
    const inSight = await cellsInSight();
    const hidden = ["d0", "d20", "d39"].find((it) => !inSight.includes(it))!;
    await page.fill("#search", hidden);
    await page.keyboard.press("Enter");
    await page.waitForSelector(`${cell(hidden)}.current`);
    ok((await cellsInSight()).includes(hidden));
  });

  await t.step("the keyboard alone opens it, grows a stub and selects a cell", async () => {
    await page.goto(`${site}index.html?view=c:e0`);
    await page.press("#open-schematic", "Enter");
    await page.waitForSelector("#diagram .pane:focus");
    await page.keyboard.press("Enter");
    equal(await focused(), "Select cell e0");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    equal(await focused(), "Show the drains of bus");
    await page.keyboard.press("Enter");
    await page.waitForSelector(`${cell("reader")}:focus`);
    await page.keyboard.press("Enter");
    await page.waitForSelector(`${cell("reader")}.current:focus`);
    await page.keyboard.press("PageDown");
    ok(await focused() !== "Select cell reader");
  });

  await t.step("cells past the limit are named in sight, and can be reached", async () => {
    await open("schematic=f:many&max-cells=10&grow-in=more");
    equal(await page.locator(cell("extra")).count(), 1);
    match((await page.textContent("#left-out"))!, /Left out: 5 cells\. m110 m111/);
    const { y, height } = await boxOf("#left-out");
    ok(y + height <= page.viewportSize()!.height + 1);
    await page.click("text=Draw 5 more");
    await page.waitForSelector(`${cell("m114")}.added`);
    equal(await page.locator("#left-out").count(), 0);
    match(page.url(), /max-cells=310/);
  });
  deepEqual(problems, []);
});

testWith(
  [CHROMIUM],
  "cells show on dark and light photographs, and name no ports from afar",
  async () => {
    const plain = (background: string) =>
      sharp({ create: { width: 256, height: 256, channels: 3, background } }).png().toBuffer();
    using folder = scratch({
      "chip.nl": `type dark:black a @-90,10,-10,90 a@-80,20; type light:white a;
      cell u:dark rot0 @-168,88,-88,168; cell v:light rot0 @-250,88,-180,168;`,
      "black.png": await plain("black"),
      "white.png": await plain("white"),
    });
    const photos = ["--photo", "Dark=black.png", "--photo", "Light=white.png"];
    await succeed([...NLCONV, "--site", "site", ...photos, "chip.nl"], folder);
    await using browser = await launch();
    const site = `file://${folder.cwd}/site/`, { page } = await browser.open(site);
    const show = async (query: string) => {
      await page.goto(`${site}index.html?${query}`);
      await drawn(page);
      await page.waitForFunction(() => [...document.images].every((it) => it.complete));
    };
    /** The range of brightness in the middle of the map. */
    const contrast = async (query: string) => {
      await show(query);
      const { x, y, width, height } = (await page.locator("#map").boundingBox())!;
      const clip = { x: x + width / 2 - 10, y: y + height / 2 - 10, width: 20, height: 20 };
      const { channels: [{ min, max }] } = await sharp(await page.screenshot({ clip })).stats();
      return max - min;
    };
    ok(await contrast("view=-128,88,1&shot=0") > 180, "a black outline on black");
    ok(await contrast("view=-128,128,2&shot=0") > 150, "a black name on black");
    ok(await contrast("view=-215,88,1&shot=1") > 180, "a white outline on white");
    equal(await page.locator(".port").count(), 0);
    await show("view=-128,128,3");
    equal(await page.locator(".port").count(), 1);
  },
);

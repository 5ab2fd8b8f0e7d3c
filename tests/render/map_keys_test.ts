import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { ROOT } from "../support/netlists.ts";
import { NLCONV, scratch, succeed, testWith } from "../support/programs.ts";
import { goTo, rested } from "../support/running.ts";

testWith([CHROMIUM], "a run, its waveforms and a schematic share one page", async (t) => {
  using folder = scratch();
  await succeed([...NLCONV, `${ROOT}/fixtures/demo/nlconv.json`, "--site", "site"], folder);
  await using browser = await launch();
  const site = `file://${folder.path("site")}/`, { page, problems } = await browser.open(site);
  await page.goto(`${site}index.html?edge=9&schematic=w:clk`);
  await page.waitForSelector(".diagram svg");
  await rested(page, 9);

  await t.step("signal classes have no colours in the legend while the die is lit", async () => {
    const swatches = (list: number) =>
      page.locator("#legend ul").nth(list).locator(".swatch:visible").count();
    deepEqual([await swatches(0), await swatches(1)], [0, 5]);
    await page.selectOption("#lights select", "off");
    deepEqual([await swatches(0), await swatches(1)], [6, 5]);
  });

  await t.step("the layer switches fold away beside the schematic", async () => {
    equal(await page.isVisible("#layer-wires"), false);
    await page.click("#unfold-layers");
    ok(await page.isVisible("#layer-wires"));
  });

  await t.step("in the schematic, 0 leaves the run alone", async () => {
    await page.focus(".diagram .pane");
    for (const key of ["0", ".", "Enter", "0", "."]) await page.keyboard.press(key);
    await page.waitForURL(/edge=(?!9|10)/);
    await rested(page);
    equal(new URL(page.url()).searchParams.get("edge"), "11");
  });

  await t.step("in the schematic, Space runs and pauses, and does nothing else", async () => {
    await page.focus(".diagram .pane");
    await page.keyboard.press("Space");
    equal(await page.evaluate(() => document.activeElement.getAttribute("class")), "pane");
    await page.waitForSelector("#run-pause:text('Pause')");
    await page.keyboard.press("Space");
    await rested(page);
  });

  await t.step("a row with no earlier change says so, until the chip moves", async () => {
    await goTo(page, 20);
    await page.click('#wave-names li[title="en"] b');
    await page.click("#wave-previous");
    await page.waitForSelector("#wave-status:text('en does not change before edge 20')");
    await page.click("#run-step");
    await page.waitForSelector("#wave-status:empty", { state: "attached" });
  });

  await t.step("? lists the keys of each, within the window", async () => {
    await page.keyboard.press("?");
    match(
      await page.innerText("#keys"),
      /Search.*Run, or pause.*Shift\+←.*previous change.*Fit the/s,
    );
    for (const size of [{ width: 1280, height: 500 }, { width: 360, height: 640 }]) {
      await page.setViewportSize(size);
      const { x, y, width, height } = await page.locator("#keys").boundingBox();
      ok(x >= 0 && y >= 0 && x + width <= size.width && y + height <= size.height);
    }
    await page.click("#keys .close");
    await page.waitForSelector("#keys", { state: "detached" });
  });
  deepEqual(problems, []);
});

import { renderSite } from "../../render/mod.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { read } from "../support/netlists.ts";
import { scratch, testWith } from "../support/programs.ts";

const CHIP = "type t; cell a:t rot0 @-20,10,-10,30; cell b:t rot0 @-40,10,-30,30;";

/** Runs in the page. It counts the history calls, and refuses them on request as WebKit does. */
function watchHistory() {
  const spy = globalThis.spy = { calls: 0, refuses: false };
  for (const name of ["pushState", "replaceState"]) {
    const call = history[name].bind(history);
    history[name] = (...rest) => {
      spy.calls++;
      if (spy.refuses) throw new DOMException("Too many calls", "SecurityError");
      call(...rest);
    };
  }
}

testWith([CHROMIUM], "the map spares the browser's history", async (t) => {
  const [map] = await renderSite(read(CHIP), { photos: [{ name: "Top", url: "data:," }] });
  using folder = scratch({ "index.html": map.bytes });
  await using browser = await launch();
  const site = `file://${folder.cwd}/`, { page, problems } = await browser.open(site);
  await page.addInitScript(watchHistory);
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(60_000);
  const calls = () => page.evaluate(() => spy.calls);
  const choose = async (name: string) => {
    await page.fill("#search", name);
    await page.keyboard.press("Enter");
  };

  await t.step("200 moves of the opacity slider make few calls, and the last is kept", async () => {
    await page.goto(`${site}index.html`);
    await page.$eval("#opacity", (slider) => {
      for (let i = 1; i <= 200; i++) {
        slider.value = (i % 21) / 20;
        slider.dispatchEvent(new Event("input"));
      }
    });
    equal(await page.$eval(".photo", (photo) => photo.style.opacity), "0.55");
    await page.clock.runFor(1000);
    ok(await calls() < 40, `${await calls()} calls`);
    match(page.url(), /opacity=0\.55$/);
  });

  await t.step("30 s of rapid changes make under 100 calls, and the last is not lost", async () => {
    await page.goto(`${site}index.html`);
    for (let second = 0; second < 30; second++) {
      await page.$eval("#layer-wires", (box) => {
        for (let i = 0; i < 21; i++) box.click();
      });
      await page.clock.runFor(1000);
    }
    ok(await calls() < 100, `${await calls()} calls`);
    await page.$eval("#layer-labels", (box) => {
      for (let i = 0; i < 21; i++) box.click();
    });
    await page.clock.runFor(1000);
    match(page.url(), /\?view=[^&]+&labels=0$/);
  });

  await t.step("the map works while calls throw, and the address catches up", async () => {
    await page.goto(`${site}index.html?view=c:a`);
    await page.evaluate(() => spy.refuses = true);
    await choose("b");
    equal(await page.textContent("#selection h2"), "b cell");
    deepEqual([await calls() > 0, new URL(page.url()).search], [true, "?view=c:a"]);
    await page.evaluate(() => spy.refuses = false);
    await page.clock.runFor(1000);
    match(page.url(), /\?view=c:b&at=/);
    await page.goBack();
    equal(await page.textContent("#selection h2"), "a cell");
  });
  deepEqual(problems, []);
});

import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch, type Page } from "../support/browser.ts";
import { NLCONV, scratch, serve, start, testWith, until } from "../support/programs.ts";

const chip = (description: string) => `type t; cell u:t rot0 @-20,10,-10,30 "${description}";`;
const shows = (page: Page, text: string) => page.waitForSelector(`#selection >> text=${text}`);

/** The place under one pixel of the screen, which changes if the map moves or zooms. */
async function placeAtPixel(page: Page) {
  await page.mouse.move(205, 600);
  await page.mouse.move(200, 600);
  return await page.textContent("#position");
}

testWith([CHROMIUM], "more tabs follow a save than a browser has connections for", async () => {
  using folder = scratch({ "chip.nl": chip("First.") });
  await using server = await serve([...NLCONV, "chip.nl"], folder);
  await using browser = await launch();
  // The tabs must share a context, as that is what shares the connections.
  const { page } = await browser.open(server.url), tabs = [page];
  await page.goto(`${server.url}?view=c:u`);
  while (tabs.length < 10) {
    const opened = page.waitForEvent("popup");
    await page.evaluate(() => void open("?view=c:u"));
    tabs.push(await opened);
    await shows(tabs.at(-1)!, "First.");
  }
  folder.write("chip.nl", chip("Second."));
  for (const tab of tabs) await shows(tab, "Second.");
});

testWith([CHROMIUM], "mending a netlist that was broken from the start", async (t) => {
  await using browser = await launch();
  const mend = async (query: string, meanwhile: (page: Page) => Promise<unknown>) => {
    using folder = scratch({ "chip.nl": "cell u:nope;" });
    await using server = await serve([...NLCONV, "chip.nl"], folder);
    const { page, problems } = await browser.open(server.url);
    await page.goto(server.url + query);
    await meanwhile(page);
    const before = await placeAtPixel(page);
    folder.write("chip.nl", chip("Mended."));
    await page.waitForSelector("#errors", { state: "hidden" });
    await drawn(page);
    deepEqual(problems, []);
    return { page, hasMoved: await placeAtPixel(page) !== before };
  };
  const zoomAndHide = async (page: Page) => {
    const before = await placeAtPixel(page);
    await page.locator(".leaflet-control-zoom-in").dispatchEvent("click");
    await until(async () => await placeAtPixel(page) !== before);
    await page.waitForSelector(".leaflet-zoom-anim", { state: "detached" });
    await page.locator("#layer-labels").dispatchEvent("click");
  };

  for (const query of ["", "?view=c:u", "?view=c:u&at=-50,50,3"]) {
    await t.step(`keeps the view and the layers that were chosen, at "${query}"`, async () => {
      const { page, hasMoved } = await mend(query, zoomAndHide);
      deepEqual([hasMoved, await page.isChecked("#layer-labels")], [false, false]);
      match(page.url(), query ? /\?view=c:u&at=[^&]+&labels=0$/ : /\?view=[^&]+&labels=0$/);
    });
  }

  await t.step("goes to what the address names, if the map was left alone", async () => {
    const { page, hasMoved } = await mend("?view=U", drawn);
    await shows(page, "Mended.");
    deepEqual([hasMoved, new URL(page.url()).search], [true, "?view=U"]);
  });
});

testWith([CHROMIUM], "a page says that its server has stopped, and follows the next", async () => {
  using folder = scratch({ "chip.nl": chip("First.") });
  await using browser = await launch();
  let page: Page, port: string;
  {
    await using server = await serve([...NLCONV, "chip.nl"], folder);
    ({ page } = await browser.open(server.url));
    await page.goto(`${server.url}?view=c:u`);
    port = new URL(server.url).port;
  }
  await page.waitForSelector("#stale >> text=The server has stopped");
  await page.fill("#search", "t");
  await page.keyboard.press("Enter");
  await shows(page, "1 cell");
  equal(await page.isVisible("#stale"), true);
  await page.goBack();
  folder.write("chip.nl", chip("Second."));
  const next = start([...NLCONV, "--serve", "--port", port, "chip.nl"], folder);
  try {
    await shows(page, "Second.");
    equal(await page.isHidden("#stale"), true);
  } finally {
    next.kill();
    await next.output();
  }
});

testWith(
  [CHROMIUM],
  "the reference keeps its entry at a save, and says when it is stale",
  async () => {
    const cells = (stem, length) =>
      Array.from({ length }, (_, i) => `cell ${stem}${100 + i}:t;`).join("\n");
    const text = `type t a:out b:out;\n${cells("m", 300)}`;
    using folder = scratch({ "chip.nl": text });
    await using browser = await launch();
    let page: Page;
    {
      await using server = await serve([...NLCONV, "chip.nl"], folder);
      ({ page } = await browser.open(server.url));
      await page.goto(`${server.url}netlist.html#c_m200`);
      const topOf = async (id) => Math.round((await page.locator(id).boundingBox())!.y);
      // The second time, the reader has moved on from the entry that the address names.
      for (const [id, added] of [["#c_m200", 3], ["#c_m300", 50]] as const) {
        await page.locator(id).evaluate((entry) => entry.scrollIntoView());
        const before = await topOf(id), loaded = page.waitForEvent("load");
        folder.write("chip.nl", text.replace("\n", `\n${cells("a", added)}\n`));
        await loaded;
        await page.waitForFunction(() => history.state === null);
        deepEqual([await topOf(id), await page.isHidden("#stale")], [before, true]);
      }
    }
    await page.waitForSelector("#stale >> text=The server has stopped");
  },
);

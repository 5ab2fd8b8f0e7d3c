import { lint } from "../../lib/mod.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, drawn, launch, type Page } from "../support/browser.ts";
import { DEMO_TEXT, edited, fixture, read } from "../support/netlists.ts";
import { decodePng, pixelAt, pngBytes } from "../support/pictures.ts";
import { NLCONV, scratch, serve, succeed, testWith, until } from "../support/programs.ts";

/** Where a point of the map is on the screen, by the view that the address gives. */
async function screenPoint(page: Page, y: number, x: number): Promise<[number, number]> {
  const parameters = new URL(page.url()).searchParams;
  const [centreY, centreX, zoom] = (parameters.get("at") ?? parameters.get("view"))!.split(",").map(
    Number,
  );
  const box = (await page.locator("#map").boundingBox())!;
  return [
    box.x + box.width / 2 + (x - centreX) * 2 ** zoom,
    box.y + box.height / 2 - (y - centreY) * 2 ** zoom,
  ];
}

const clickAt = async (page: Page, y: number, x: number) =>
  page.mouse.click(...await screenPoint(page, y, x));
const selected = async (page: Page) =>
  (await page.locator("#selection h2").allTextContents()).join();

async function colourAt(page: Page, y: number, x: number) {
  await drawn(page);
  return pixelAt(
    decodePng(await page.screenshot()),
    ...(await screenPoint(page, y, x)).map(Math.floor) as [number, number],
  ).slice(0, 3);
}

/** The place in the middle of the map, as the pointer's readout gives it. */
async function centre(page: Page) {
  const box = (await page.locator("#map").boundingBox())!;
  await page.mouse.move(box.x + box.width / 2 + 5, box.y + box.height / 2);
  await page.mouse.move(box.x + box.width / 2, box.y + box.height / 2);
  return (await page.textContent("#position"))!.split(",").map((it) => Math.round(Number(it)));
}

const BACKGROUND = [236, 236, 231];
const UNFINISHED = edited(
  DEMO_TEXT,
  "wire next[0]:state\n\tsum0.y -> ff0.d\n\t@-75,66,-75,96;",
  "",
  "@-125,184,-125,196",
  "@-125,186,-125,196",
);

testWith([CHROMIUM], "the site, opened from a disk", async (t) => {
  const photo = (background: string) => pngBytes(read(""), { size: 256, background });
  using folder = scratch({
    "chip.nl": UNFINISHED,
    "awkward.nl": fixture("awkward_names.nl"),
    "empty.nl": "",
    "undrawn.nl": "wire w;",
    "die.png": await photo("brown"),
    "tiles/0/0/0.png": await photo("navy"),
  });
  await succeed([
    ...NLCONV,
    "--site",
    "site",
    "--lint",
    "--photo",
    "Top=die.png",
    "--photo",
    "Etched=tiles",
    "--photo",
    "Linked=photos/1/{z}/{y}/{x}.png",
    "chip.nl",
  ], folder);
  for (const name of ["awkward", "empty", "undrawn"]) {
    await succeed([...NLCONV, "--site", `site/${name}`, `${name}.nl`], folder);
  }
  await using browser = await launch();
  const site = `file://${folder.cwd}/site/`;
  const { page, problems } = await browser.open(site, {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const open = async (query: string, shot = "&shot=-1") => {
    await page.goto(`${site}index.html?${query}${shot}`);
    await drawn(page);
  };

  await t.step("each layer is drawn, and has a switch that the address follows", async () => {
    await open("view=-83,140,3");
    deepEqual([await colourAt(page, -75, 150), await colourAt(page, -98, 130)], [
      [0, 0, 255],
      BACKGROUND,
    ]);
    await page.uncheck("#layer-wires");
    match(page.url(), /&wires=0/);
    deepEqual(await colourAt(page, -75, 150), BACKGROUND);
    await open("view=-83,140,3&floorplan=0&cells=0&labels=0");
    deepEqual([await colourAt(page, -90, 110), await colourAt(page, -75, 150)], [BACKGROUND, [
      0,
      0,
      255,
    ]]);
    match((await page.textContent("#legend"))!, /carry chain.*Bond pads/);
  });

  await t.step("it stays sharp past zoom 6", async () => {
    await open("view=-75,150,10");
    const edge = -75 - 15 / 64;
    deepEqual([await colourAt(page, edge + 0.003, 150), await colourAt(page, edge - 0.003, 150)], [[
      0,
      0,
      255,
    ], BACKGROUND]);
  });

  await t.step("search, the panel, and Back", async () => {
    await open("view=c:ff0");
    await page.keyboard.press("/");
    await page.keyboard.type("MSB");
    await page.keyboard.press("Enter");
    equal(await selected(page), "ff3 cell");
    match(page.url(), /\?view=c:ff3&at=-209,111,/);
    match(
      (await page.textContent("#selection"))!,
      /Most significant bit.*dff.*chip\.nl:\d+.*clk inphi← ckb\.y/,
    );
    await page.click("#selection >> text=ckb.y");
    equal(await selected(page), "ckb cell");
    await page.goBack();
    await page.goBack();
    deepEqual([await selected(page), await centre(page)], ["ff0 cell", [-83, 111]]);
    await page.fill("#search", "complement of");
    equal(await page.textContent("#results b"), "show_down");
  });

  await t.step(
    "hover names a thing or a port, and a click selects, with a choice where several lie",
    async () => {
      await open("view=-83,111,4");
      await page.mouse.move(...await screenPoint(page, -90, 110));
      equal(await page.textContent("#tip"), "ff0 dff");
      await page.mouse.move(...await screenPoint(page, -85, 96));
      equal(await page.textContent("#tip"), "ff0.clk in, on phi");
      await clickAt(page, -90, 110);
      deepEqual([await selected(page), await page.locator("path.selected").count()], [
        "ff0 cell",
        1,
      ]);
      await clickAt(page, -85, 88);
      deepEqual((await page.locator(".choices button").allTextContents()).sort(), [
        "clear wire",
        "phi wire",
      ]);
      await page.click(".choices >> text=phi");
      equal(await selected(page), "phi wire");
      await clickAt(page, -100, 110);
      equal(await selected(page), "");
    },
  );

  await t.step("a cone grows and shrinks a level at a time", async () => {
    await open("view=c:p_clk");
    const count = () => page.textContent("#cone h3");
    await page.click("#fan-out");
    equal(await count(), "1 cell, 1 wire");
    await page.click("#more");
    deepEqual([await count(), await page.locator("#cone .end").allTextContents()], [
      "5 cells, 2 wires",
      ["ckb.in buf", ...[0, 1, 2, 3].map((bit) => `ff${bit}.clk dff`)],
    ]);
    equal(await page.locator("path.in-cone").count(), 2);
    await page.click("#less");
    equal(await count(), "1 cell, 1 wire");
    await open("view=c:ob0");
    await page.click("#fan-in");
    deepEqual(await page.locator("#cone .end").allTextContents(), ["tu0.y tbuf", "td0.y tbuf"]);
    await page.click("#cone >> text=td0.y");
    await page.reload();
    deepEqual([await selected(page), await page.textContent("#cone .current")], [
      "td0 cell",
      "td0.y tbuf",
    ]);
  });

  await t.step("the panel has the formula, with links", async () => {
    await open("view=w:next[1]");
    equal(await page.textContent("#formula"), "next[1] = (count[0] & en) ^ count[1]");
    await page.click("#formula >> text=count[0]");
    match((await page.textContent("#formula"))!, /flip-flop.*clock: rising edge of clk/);
  });

  await t.step(
    "the schematic loads late, shares the selection, grows, and is in the address",
    async () => {
      const cells = async () => {
        await page.waitForSelector('#schematic[aria-busy="false"]');
        return await page.locator("#diagram .cell").count();
      };
      await open("view=c:ob0");
      equal(await page.locator("script[src]").count(), 0);
      await page.click("#open-schematic");
      await page.click("#shallower");
      await page.waitForURL(/depth=1/);
      equal(await cells(), 4);
      await page.click('#diagram [data-cell="tu0"]');
      equal(await selected(page), "tu0 cell");
      await page.click('#diagram .stub[data-wire="count[0]"]');
      await page.waitForURL(/schematic=c:ob0&depth=1&grow-in=count/);
      await page.reload();
      equal(await cells(), 5);
      await page.goBack();
      await page.waitForFunction(() => document.querySelectorAll("#diagram .cell").length === 4);
      await page.fill("#search", "ff3");
      await page.keyboard.press("Enter");
      await page.waitForSelector('#diagram .current[data-cell="ff3"]');
    },
  );

  await t.step("a fitted view is fitted again when the schematic takes its room", async () => {
    // The address has the zoom only once the map has moved, so each view is zoomed in by one.
    const zoomOf = async (address: string) => {
      await open(address);
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      const before = page.url();
      await page.click(".leaflet-control-zoom-in");
      await page.waitForURL((url) => url.href !== before && url.href.includes("at="));
      return Number(/at=[^&]*,([\d.]+)/.exec(page.url())![1]) - 1;
    };
    ok(await zoomOf("view=w:count[1]&schematic=c:ff1") < await zoomOf("view=w:count[1]"));
    // The demo's lines are six times as wide as usual, so a small cell is shown less closely.
    equal(await zoomOf("view=c:ob0"), 3.5);
  });

  await t.step("cells far from the first view are drawn when the map comes to them", async () => {
    await open("view=-210,100,5");
    const wanted = await colourAt(page, -210, 100);
    await open("view=-20,20,5");
    await page.evaluate(() => {
      history.pushState(null, "", "?view=-210,100,5&shot=-1");
      dispatchEvent(new PopStateEvent("popstate"));
    });
    ok(wanted.join() !== BACKGROUND.join());
    deepEqual(await colourAt(page, -210, 100), wanted);
  });

  await t.step("Escape closes a choice, and the same click opens it again", async () => {
    await open("view=-83,111,4");
    for (const _ of [1, 2]) {
      await clickAt(page, -85, 88);
      equal(await page.locator(".choices button").count(), 2);
      await page.focus("#map");
      await page.keyboard.press("Escape");
      equal(await page.locator(".choices button").count(), 0);
    }
  });

  await t.step("an address stays as it was typed, and only a selection is a step", async () => {
    await open("view=LSB", "");
    const steps = () => page.evaluate(() => history.length);
    const before = await steps();
    await centre(page);
    match(page.url(), /\?view=LSB$/);
    await page.selectOption("#photo", "Etched");
    match(page.url(), /\?view=c:ff0&at=[^&]*&shot=1$/);
    equal(await steps(), before);
    await page.click("#selection >> text=ckb.y");
    equal(await steps(), before + 1);
  });

  await t.step("every form of view", async () => {
    const views = {
      "view=c:lsb": ["ff0 cell", -83, 111],
      "view=w:~%7Bcount%7D%5B1%5D": ["count[1] wire", -133, 141],
      "view=SYSCLK": ["phi wire", -134.5, 82],
      "view=p:-120,110": ["ff1 cell", -120, 110],
      "view=-30,40": ["", -30, 40],
      "view=-30,40,2": ["", -30, 40],
      "view=-10,20,-50,80": ["", -30, 50],
      "view=line[1]&line[0]=-1,1,-2,2&line[1]=-10,20,-30,20": ["", -20, 20],
      "view=line[]&line[0]=-10,10,-20,20&line[1]=-30,40,-50,50": ["", -30, 30],
      "view=mark[0]&mark[0]=-60,70": ["", -60, 70],
    };
    for (const [query, [name, y, x]] of Object.entries(views)) {
      await open(query);
      const [actualY, actualX] = await centre(page);
      ok(
        Math.abs(actualY - +y) < 1 && Math.abs(actualX - +x) < 1,
        `${query} shows ${actualY},${actualX}`,
      );
      deepEqual([await selected(page), await page.isHidden("#message")], [name, true], query);
    }
  });

  await t.step("markers and lines are shown, their titles as text", async () => {
    await open(
      "view=c:ff0&mark[0]=-80,100,<img src=x onerror=alert(1)>, too&mark[3]=-82,100&line[0]=-80,105,-90,105",
    );
    deepEqual([await page.locator(".url-mark").count(), await page.locator(".url-line").count()], [
      2,
      1,
    ]);
    equal(await page.textContent(".leaflet-tooltip"), "<img src=x onerror=alert(1)>, too");
  });

  await t.step("a wrong address gives a message on a working map", async () => {
    const messages = {
      "view=c:f0f": /Nothing is called "f0f". Did you mean "ff0"/,
      "view=c:<b>": /called "<b>"/,
      "view=1,2,3,4,5": /view=1,2,3,4,5, but view takes/,
      "view=line[7]": /view takes/,
      "mark[0]=x": /mark\[0\] takes Y,X/,
      "line[0]=1,2,3&wires=no": /line\[0\] takes.*wires takes 0 or 1/,
      "shot=9": /no such photograph/,
      "view=%E0%A4%A": /Nothing is called/,
    };
    for (const [query, message] of Object.entries(messages)) {
      await open(query, "");
      match((await page.textContent("#message"))!, message);
      ok(await page.locator(".scene canvas").count() > 0);
    }
  });

  await t.step("the tracing tool's statement converts, and passes the lint", async () => {
    await open("view=-80,81,4");
    await page.click("#draw-line");
    for (const [y, x] of [[-75.2, 66.3], [-75.4, 72], [-90, 72.3]]) await clickAt(page, y, x);
    await page.click("#undo");
    for (const [y, x] of [[-70, 72.2], [-70.3, 90], [-74.8, 95.7]]) await clickAt(page, y, x);
    await page.click("#copy-points");
    const copied = () => page.evaluate(() => navigator.clipboard.readText());
    const numbers = (await copied()).slice(1).split(",").map((it) => Math.round(Number(it)));
    deepEqual(numbers, [-75, 66, -75, 72, -70, 72, -70, 90, -70, 96, -75, 96]);
    match((await page.textContent("#measure"))!, /^Length (39\.[89]|40\.[01])/);
    await page.click("#copy-statement");
    match(await copied(), /^wire sum0\n\tsum0.y -> ff0.d\n\t@-75,66,/);
    deepEqual(lint(read(UNFINISHED + await copied())).diagnostics.map((it) => it.code), [
      "wire-in-pieces",
    ]);
    equal(lint(read(UNFINISHED + await copied())).compared, 95);

    await page.click("#draw-box");
    for (const [y, x] of [[-70, 70], [-80, 90]]) await clickAt(page, y, x);
    match(await page.inputValue("#points"), /^@-(69\.9|70).*,(89\.9|90)[\d.]*$/);
  });

  await t.step("photographs lie beneath the layers", async () => {
    await open("view=-83,140,3", "");
    deepEqual([await colourAt(page, -98, 130), await colourAt(page, -75, 150)], [[165, 42, 42], [
      0,
      0,
      255,
    ]]);
    await page.fill("#opacity", "0");
    deepEqual(await colourAt(page, -98, 130), BACKGROUND);
    for (const query of ["view=-83,140,3&shot=1", "view=-83,140,0&shot=2"]) {
      await open(query, "");
      await until(async () =>
        String(
          await colourAt(page, -250, 250).then((it) =>
            query.endsWith("2") ? it : colourAt(page, -98, 130)
          ),
        ) === "0,0,128"
      );
    }
  });

  await t.step("a finding flies to its place", async () => {
    await open("view=c:ff0");
    await page.click("#findings >> text=is in 2 pieces");
    await page.waitForURL(/view=-125,186,4\.5/);
  });

  await t.step("the map and the reference link to each other", async () => {
    await open("view=c:ff1");
    await page.click("#selection >> text=reference");
    await page.click(":target >> text=show on map");
    await drawn(page);
    equal(await selected(page), "ff1 cell");
  });

  await t.step("awkward text stays text, and a netlist with nothing to draw says so", async () => {
    await page.goto(`${site}awkward/index.html?view=c:__proto__`);
    match(
      (await page.textContent("#selection"))!,
      /^__proto__ cell\]\]> &amp;.*<\/script> and <-->/s,
    );
    for (const [name, notice] of [["empty", /is empty/], ["undrawn", /no coordinates/]] as const) {
      await page.goto(`${site}${name}/index.html`);
      match(await page.innerText("#notice"), notice);
    }
  });
  deepEqual(problems, []);
});

testWith([CHROMIUM], "the served site follows saves", async (t) => {
  using folder = scratch({ "chip.nl": `${DEMO_TEXT}wire oops:nope;` });
  await using server = await serve([...NLCONV, "chip.nl"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const described = (text: string) => edited(DEMO_TEXT, "Least significant bit.", text);
  const shows = (text: string) => page.waitForSelector(`#selection >> text=${text}`);

  await t.step(
    "it starts on a broken netlist, and shows what the address names once that is mended",
    async () => {
      await page.goto(`${server.url}?view=c:ff0&at=-83,111,3`);
      match(await page.innerText("#errors"), /chip\.nl:\d+:11: error: Unknown signal "nope"/);
      folder.write("chip.nl", DEMO_TEXT);
      await shows("Least significant bit.");
      ok(await page.isHidden("#errors"));
    },
  );

  await t.step("a save keeps the view, the selection and a half-drawn line", async () => {
    await page.click("#draw-line");
    for (const x of [100, 120]) await clickAt(page, -100, x);
    const [url, points] = [page.url(), await page.inputValue("#points")];
    folder.write("chip.nl", `${described("Saved.")} wire new @-110,100,-110,120;`);
    await shows("Saved.");
    deepEqual([
      page.url(),
      await page.inputValue("#points"),
      await page.locator("path.sketch").count(),
    ], [url, points, 1]);
    deepEqual(await colourAt(page, -110, 110), [0, 0, 255]);
  });

  await t.step("saving by renaming, and twice in a row", async () => {
    for (const text of ["First.", "Second."]) {
      folder.write("chip.nl~", described(text));
      Deno.renameSync(folder.path("chip.nl~"), folder.path("chip.nl"));
    }
    await shows("Second.");
  });

  await t.step(
    "a broken save keeps the last good chip under its errors, until it is repaired",
    async () => {
      folder.write("chip.nl", `${described("Broken.")}cell x:dfff;`);
      await page.waitForSelector("#errors >> text=dfff");
      await shows("Second.");
      await until(() => server.stderr().includes('Unknown type "dfff"'));
      Deno.removeSync(folder.path("chip.nl"));
      await page.waitForSelector("#errors >> text=no such file");
      folder.write("chip.nl", `${described("Mended.")} wire cut @-1,1,-1,2 @-1,3,-1,4;`);
      await shows("Mended.");
      deepEqual([await page.isHidden("#errors"), await page.textContent("#finding-count")], [
        true,
        "(2)",
      ]);
    },
  );
  deepEqual(problems, []);
});
